#include "base/catch.h"

#include <exception>
#include <new>

bool catch_lack_of_memory(Errand errand) {
    try {
        // A thread's first use of exceptions may itself allocate, and aborts if it cannot.
        static_cast<void>(std::current_exception());
        errand.run(errand.context);
        return true;
    } catch (const std::bad_alloc &) {
        return false;
    }
}

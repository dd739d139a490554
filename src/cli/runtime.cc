#include "cli/runtime.h"

#include <new>

void runtime_on_exhaustion(void (*handler)(void)) {
    std::set_new_handler(handler);
}

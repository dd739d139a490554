#include "base/ambience.h"

/* Puts the settings in force, and leaves those that were in their place. */
static void exchange(Ambience *settings) {
    fenv_t arithmetic;
    fegetenv(&arithmetic);
    fesetenv(&settings->arithmetic);
    *settings = (Ambience){arithmetic, uselocale(settings->locale)};
}

bool ambience_run(Ambience *host, Errand errand) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (plain == (locale_t)0)
        return false;
    fegetenv(&host->arithmetic);
    fesetenv(FE_DFL_ENV);
    host->locale = uselocale(plain);
    errand.run(errand.context);
    exchange(host);
    freelocale(plain);
    return true;
}

void ambience_call_back(Ambience *host, Errand errand) {
    exchange(host);
    errand.run(errand.context);
    exchange(host);
}

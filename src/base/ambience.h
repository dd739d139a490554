/* The settings of a host's thread that would change our results. Its locale may write a decimal
 * comma into a drawing. It may round upward, or flush tiny doubles to zero, as code built with
 * -ffast-math makes a whole process do; the error bounds of the intervals allow for neither. */
#ifndef BELAY_BASE_AMBIENCE_H
#define BELAY_BASE_AMBIENCE_H

#include <fenv.h>
#include <locale.h>
#include <stdbool.h>
#ifdef HAVE_XLOCALE_H
#include <xlocale.h>
#endif

#include "base/errand.h"

typedef struct {
    fenv_t arithmetic;
    locale_t locale;
} Ambience;

/* Runs the errand with the settings that a C program starts with; `host` has the thread's own
 * meanwhile. False if there is no memory for that. */
bool ambience_run(Ambience *host, Errand errand);
/* From within such an errand, on the same thread: runs another with the host's settings. */
void ambience_call_back(Ambience *host, Errand errand);

#endif

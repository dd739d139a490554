/* The solvers are written in C++, and throw an exception when memory runs out. */
#ifndef BELAY_BASE_CATCH_H
#define BELAY_BASE_CATCH_H

#include <stdbool.h>

#include "base/errand.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Runs the errand. False if that exception ended it. */
bool catch_lack_of_memory(Errand errand);

#ifdef __cplusplus
}
#endif

#endif

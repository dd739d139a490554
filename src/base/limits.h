/* A limit is named once, beside the code that keeps it, and its message takes it from there.
 * docs/limits.md lists them all.
 *
 * A message that must be a constant string quotes a macro that holds plain digits:
 *
 *     #define MAX_FILE_MIB 256
 *     if (size > MAX_FILE_MIB * MIB)
 *         return "the file is larger than " QUOTED(MAX_FILE_MIB) " MiB";
 */
#ifndef BELAY_BASE_LIMITS_H
#define BELAY_BASE_LIMITS_H

#include <stddef.h>

#define MIB ((size_t)1 << 20)
#define MILLION ((size_t)1000000)

#define QUOTED(limit) QUOTED_AS_WRITTEN(limit)
#define QUOTED_AS_WRITTEN(digits) #digits
#define QUOTED_MILLIONS(millions) QUOTED(millions) ",000,000"

#endif

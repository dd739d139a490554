/* The values of the language, for whoever reads what a program defined. Except for a measure, they
 * never change once made. They live as long as their program. */
#ifndef BELAY_LANG_VALUE_H
#define BELAY_LANG_VALUE_H

#include "lang/values/curve.h"
#include "lang/values/format.h"
#include "lang/values/scope.h"
#include "lang/values/slice.h"
#include "lang/values/value.h"

#endif

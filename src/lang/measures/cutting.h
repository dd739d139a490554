/* The greatest Fréchet distance of a piece and its partner, in a written cutting. */
#ifndef BELAY_LANG_MEASURES_CUTTING_H
#define BELAY_LANG_MEASURES_CUTTING_H

#include "lang/builtins/builtin.h"
#include "measure/cut.h"

/* Takes over the cutting. */
bool cutting_measure(Value *result, const Call *call, const Curve *const curves[2],
                     Cutting cutting);

#endif

/* Moving and reversing shapes. */
#ifndef BELAY_LANG_EVAL_MOTION_H
#define BELAY_LANG_EVAL_MOTION_H

#include "lang/eval/state.h"

/* The map p -> turn * p + shift of complex numbers. With `mirror`, p is first reflected in the
 * x-axis. */
typedef struct {
    Point turn, shift;
    bool mirror;
} Motion;

Motion motion_shift(Point shift);
/* Replaces the curve with a moved one. */
bool move_curve(const Curve **curve, Program *program, Place place, const Motion *motion);
/* These act on points and curves, and on all of them in a list or a record. */
bool shape_move(Value *result, Program *program, Operand shape, const Motion *motion);
bool shape_reverse(Value *result, Program *program, Operand shape);

#endif

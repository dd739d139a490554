/* The values that stand for others, and the limits on numbers. */
#ifndef BELAY_LANG_EVAL_CONVERT_H
#define BELAY_LANG_EVAL_CONVERT_H

#include "lang/eval/state.h"

/* Turns the operand into the kind if it stands for one, as a position stands for a point. */
bool convert(Program *program, Operand *operand, ValueKind kind);
/* Reports that the operand is not of the kind. Returns false. */
bool fail_to_convert(Program *program, const Operand *operand, ValueKind kind);
/* Reports that a cover which does not exist is used as one. Returns false. */
bool fail_for_no_cover(Program *program, Place place);
bool convert_integer(slong *result, Program *program, Operand *operand);
/* A parameter, a position of the curve, or a point that lies on it once. */
bool convert_position(Position *result, Program *program, const Curve *curve, Operand *operand);
/* Checks a freshly computed number against the limits. */
bool number_result(Value *result, Program *program, Place place, Real number);
bool point_result(Value *result, Program *program, Place place, Point point);

#endif

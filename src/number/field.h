/* Number fields, for src/number. A pool owns its fields until it is freed. */
#ifndef BELAY_NUMBER_FIELD_H
#define BELAY_NUMBER_FIELD_H

#include "number/node.h"

/* The greatest n for which 2*cos(180/n) is looked at. Its degree is far too high by then. */
enum { MAX_HALF_TURN = 4096 };

/* For qqbar's root finders. FLINT can take hours to sort complex roots, and 2.9 sorts those of each
 * factor unless it has both flags. */
enum { UNSORTED_CONJUGATES = QQBAR_ROOTS_IRREDUCIBLE | QQBAR_ROOTS_UNSORTED };

/* Records the fault of a degree above REAL_MAX_DEGREE, and returns an arbitrary number. */
Real field_too_large(RealPool *pool);
/* The pool's field with this generator, which is made if need be. */
Field *field_for(RealPool *pool, const qqbar_t generator, ulong half_turn);
/* The field of 2*cos(180/n) for n > 3, or NULL if it is too large. */
Field *field_of_cosine(RealPool *pool, ulong n);
/* A field that contains both, of which either may be NULL for the rationals. If that would be too
 * large, the pool gets a fault and the result need not contain `g`. */
Field *field_join(RealPool *pool, Field *f, Field *g);
/* Writes a leaf in the generator of a field that field_join made from the leaf's own. If that join
 * failed, the result is arbitrary, like any other after a fault. */
void field_lift(fmpq_poly_t result, Real leaf, const Field *field);
void field_enclose(arb_t result, Field *field, const fmpq_poly_t polynomial, slong precision);
/* The generator is this real root of its polynomial, counting from 1 at the least. */
slong field_root_index(const Field *field);
/* 2*cos(n*t) as a polynomial in 2*cos(t). */
void field_multiple_angle(fmpq_poly_t result, ulong n);
void field_free_all(RealPool *pool);

#endif

/* Exact real algebraic numbers.
 *
 * A Real is an immutable value owned by a pool, so expressions nest: real_add(a, real_mul(b, c)).
 * Memory is reclaimed by scopes. Closing a scope frees every number made since it was opened,
 * except those passed to real_keep, which move to the enclosing scope. Scopes nest: closing one
 * also ends all that were opened after it. A scope that has just been closed may be used again, and
 * then has the numbers that it kept.
 *
 * An operation that is undefined or past a limit records a fault in the pool and gives an
 * arbitrary number, as does everything after it. Test real_pool_fault before trusting a result.
 * A pool and its numbers belong to one thread at a time. */
#ifndef BELAY_NUMBER_REAL_H
#define BELAY_NUMBER_REAL_H

#include "base/text.h"
#include "number/interval.h"
#include "number/libs.h"

typedef struct RealPool RealPool;
typedef struct RealNode *Real;
typedef VEC(Real) Reals;

typedef struct {
    size_t nodes, kept; /* how many of each the pool had when it was opened */
} RealScope;

enum {
    REAL_MAX_EXPONENT = 9999, /* after the e of a decimal */
    REAL_MAX_DIGITS = 100000, /* of a decimal */
};

#define REAL_MAX_DEGREE 128    /* of the field that roots and cosines generate */
#define REAL_MAX_INPUT_MIB 640 /* that reading one file may take */

/* pool.c */
RealPool *real_pool_new(void);
void real_pool_free(RealPool *pool);
RealPool *real_pool(Real x);
const char *real_pool_fault(const RealPool *pool);
/* Clears the fault of an undefined operation, but not that of a limit. Numbers made since then are
 * still arbitrary. */
void real_pool_forgive(RealPool *pool);
/* Roughly the memory that its numbers take. */
size_t real_pool_bytes(const RealPool *pool);
/* For whoever reads a file: NULL, or the end of a message if the pool has grown too much since it
 * had `bytes_before`. `other_bytes` is what the file takes besides. */
const char *real_pool_excess(const RealPool *pool, size_t bytes_before, size_t other_bytes);
RealScope real_scope_open(const RealPool *pool);
Real real_keep(Real x);
void real_scope_close(RealPool *pool, RealScope scope);
/* Keeps `result`, closes the scope and returns `result`. */
Real real_scope_return(RealScope scope, Real result);

Real real_int(RealPool *pool, slong value);
/* The denominator must not be 0. */
Real real_ratio(RealPool *pool, slong numerator, ulong denominator);
Real real_from_fmpz(RealPool *pool, const fmpz_t value);
Real real_from_fmpq(RealPool *pool, const fmpq_t value);
/* The double must be finite. */
Real real_from_double(RealPool *pool, double value);
Interval real_interval(Real x);
/* Roughly the bytes that x takes to write down. */
size_t real_weight(Real x);
/* How many square roots nest in x. */
size_t real_depth(Real x);

/* copy.c */
/* Whether the pool's numbers can be copied: those of a number field cannot. */
bool real_pool_can_copy(const RealPool *pool);
/* This only reads x, so another thread may be using its pool. */
Real real_copy(RealPool *pool, Real x);
/* Gives the pool the fault of the other, if that has one. */
void real_pool_share_fault(RealPool *pool, const RealPool *other);

/* arithmetic.c */
Real real_add(Real x, Real y);
Real real_sub(Real x, Real y);
Real real_mul(Real x, Real y);
Real real_div(Real x, Real y);
Real real_neg(Real x);
Real real_abs(Real x);
Real real_square(Real x);
Real real_half(Real x);
Real real_pow(Real x, ulong exponent);

/* sqrt.c */
Real real_sqrt(Real x);

/* cosine.c */
Real real_cos_degrees(RealPool *pool, const fmpq_t degrees);

/* roots.c */
/* The distinct real roots of a non-zero polynomial, in rising order. */
void real_roots(Reals *roots, RealPool *pool, const fmpz_poly_t polynomial);
/* A number from `low` to `high`, of at most this degree, that is far simpler than chance would make
 * it; or NULL. */
Real real_guess(Real low, Real high, slong degree);

/* order.c */
int real_sign(Real x);
int real_cmp(Real x, Real y);
int real_cmp_int(Real x, slong y);
Real real_min(Real x, Real y);
Real real_max(Real x, Real y);
/* An enclosure with `bits` of relative accuracy. */
void real_get_arb(arb_t result, Real x, slong bits);
/* The nearest double; infinite if x is out of range. */
double real_get_double(Real x);
void real_floor(fmpz_t result, Real x);
/* False unless x is an integer that fits. */
bool real_get_int(slong *result, Real x);
/* False unless x is a rational. One that x hides behind roots is found up to 64-bit terms. */
bool real_get_fmpq(fmpq_t result, Real x);
/* The simplest rational in the middle half of x < y. */
Real real_between(Real x, Real y);

/* decimal.c */
/* Reads [sign] digits [. digits] [e [sign] digits], exactly. NULL if that is not what it is, or
 * it is past REAL_MAX_DIGITS or REAL_MAX_EXPONENT. */
Real real_parse_decimal(RealPool *pool, const char *text, size_t length);
/* A decimal with `digits` significant digits or fewer, rounded down for -1 and up for 1. */
void real_format_decimal(Text *out, Real x, int way, slong digits);

/* format.c */
/* An expression of the language with the value x, such as sqrt(3)/2. */
void real_format(Text *out, Real x);
/* The expression, followed by " (about 0.866025)" unless x is an integer. */
void real_describe(Text *out, Real x);

#endif

/* The insides of numbers, and the libraries beneath them. */
#ifndef BELAY_CHECK_EXACT_H
#define BELAY_CHECK_EXACT_H

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/ulong_extras.h>
#if __FLINT_VERSION >= 3
#include <flint/acb_poly.h>
#include <flint/arb.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/qqbar.h>
#else
#include <acb_poly.h>
#include <arb.h>
#include <arb_fmpz_poly.h>
#include <calcium/qqbar.h>
#endif

#include "check/number/number.h"

/* Intervals, in doubles and in Arb, filter out the signs that are plain. The tests compare with a
 * build that has none, and uses Arb only for a polynomial in t, whose sign needs it. */
#ifdef CHECK_WITHOUT_FILTERS
#define HAS_FILTERS false
#else
#define HAS_FILTERS true
#endif

/* The bits with which Arb tries first. More are taken for as long as they do not suffice. */
enum { FIRST_PRECISION = 64 };

typedef const struct Exact *Exact;

/* The positive root of a positive number, in which only earlier roots occur. */
typedef struct {
    Exact square;
    const char *word; /* the square, as it was written */
    size_t nesting;   /* 1 if no root occurs in the square */
    bool needed;      /* by what is being printed */
    arb_t value;      /* the best enclosure so far */
    slong precision;  /* of `value`, or 0 while there is none */
} Root;

struct Definitions {
    slong degree; /* of t; it does not change once there is a number */
    qqbar_t t;
    fmpq_poly_t modulus; /* t's minimal polynomial */
    size_t t_index;      /* t is this real root of the modulus, counted from 1 */
    bool t_needed;
    size_t root_count;
    Root *roots; /* from index 1 */
};

/* Those in use. */
extern Definitions *defined;

/* exact.c */
Exact exact_integer(slong value);
/* The coefficient times a power of t below the degree. */
Exact exact_monomial(const fmpq_t coefficient, size_t power);
Exact exact_root(size_t index);
Exact exact_add(Exact x, Exact y);
Exact exact_subtract(Exact x, Exact y);
Exact exact_multiply(Exact x, Exact y);
int exact_sign(Exact x);
void exact_enclose(arb_t result, Exact x, slong precision);
/* A copy that outlives `exact_forget`, until it is freed under the same definitions. */
Exact exact_copy(Exact x);
void exact_free(Exact copy);
void exact_forget(void);

/* notation.c */
/* Reads [sign] digits [/ digits], and returns what follows. */
const char *parse_rational(fmpq_t value, const char *at);
Exact parse_exact(const char *word);
/* These two take a part of a word that has been parsed. */
Root *root_named(const char *name);
/* How deep the roots in it nest. */
size_t nesting_of(const char *word);

#endif

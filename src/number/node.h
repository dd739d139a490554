/* How a Real is stored, for src/number and for code that translates numbers term by term.
 *
 * A number is a tree. A leaf is a rational, or a polynomial in the generator of a number field;
 * only root() and most cosines make the second kind. An inner node is a + b*sqrt(c), where a, b
 * and c use only radicals that come before sqrt(c) in one fixed order.
 *
 * Radicals are shared, and roots of small integers are split into roots of primes. The numbers in
 * gadgets therefore have one tree each, and a tie cancels to the rational 0. In general the
 * radicals need not be independent: signs follow from squaring, which assumes nothing. */
#ifndef BELAY_NUMBER_NODE_H
#define BELAY_NUMBER_NODE_H

#include "number/real.h"

typedef struct {
    qqbar_t generator; /* real, of degree 2 or more */
    fmpq_poly_t modulus;
    ulong half_turn; /* n if the generator is 2*cos(180/n), else 0 */
} Field;

/* `image` writes the generator of `sub` in that of `super`. */
typedef struct {
    Field *sub, *super;
    fmpq_poly_t image;
} Embedding;

/* A newer radical has a greater serial. The enclosure is a cache: it only ever gets tighter, and
 * what is worked out from it, such as real_between, may depend on how tight it is. */
typedef struct {
    size_t serial, hash;
    Real next; /* in the same bucket */
    arb_t value;
    slong precision; /* at which `value` was computed */
} RadicalData;

typedef enum { NODE_RATIONAL, NODE_FIELD, NODE_SURD, NODE_RADICAL } NodeKind;

struct RealNode {
    Interval interval;
    RealPool *pool;
    uint32_t weight; /* see real_weight */
    uint16_t depth;  /* see real_depth */
    uint8_t kind;    /* a NodeKind */
    bool kept;       /* it is in the pool's list of that name */
    union {
        fmpq rational;
        struct { /* NODE_FIELD: never a constant */
            Field *field;
            fmpq_poly_struct *polynomial;
        };
        struct { /* NODE_SURD: b is never the rational 0 */
            Real a, b, radical;
        };
        struct { /* NODE_RADICAL, found only as a surd's `radical`: the radicand is positive */
            Real radicand;
            RadicalData *data;
        };
    };
};

struct RealPool {
    Reals nodes; /* oldest first */
    Reals kept;  /* those marked by real_keep, in that order */
    Reals spare; /* freed nodes, for reuse */
    size_t bytes;
    const char *fault;
    bool fault_is_passing; /* real_pool_forgive may clear it */
    Real zero, one;
    Real *buckets; /* the live radicals, by the hash of their radicands */
    size_t bucket_count, radical_count, serial;
    VEC(Field *) fields;
    slong field_effort; /* that went into them */
    VEC(Embedding) embeddings;
};

/* pool.c */
Real node_fault(RealPool *pool, const char *cause);
/* A fault of one operation, which leaves the pool as good as it was. */
Real node_undefined(RealPool *pool, const char *cause);
/* These two take over the contents of their last argument, and leave it 0. */
Real node_rational(RealPool *pool, fmpq_t value);
Real node_field(RealPool *pool, Field *field, fmpq_poly_t polynomial);
Real node_surd(Real a, Real b, Real radical);
Real node_radical(Real radicand);
/* Whether two trees are the same. Different trees may still be equal numbers. */
bool node_same(Real x, Real y);
/* Orders two radicals. */
int node_radical_order(Real r, Real s);

/* Whether every radical in x comes before this one. */
static inline bool node_is_below(Real x, Real radical) {
    return x->kind != NODE_SURD || node_radical_order(x->radical, radical) < 0;
}

/* arithmetic.c: a*a - b*b*c for the surd a + b*sqrt(c). */
Real node_norm(Real x);

/* order.c: an enclosure, computed at a working precision. */
void node_enclose(arb_t result, Real x, slong precision);

static inline bool node_is_zero(Real x) {
    return x->kind == NODE_RATIONAL && fmpq_is_zero(&x->rational);
}

#endif

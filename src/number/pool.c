/* The nodes of numbers: making them, sharing radicals, and freeing them by scope. */
#include <assert.h>

#include "number/field.h"
#include "number/node.h"

#define MAX_DEPTH 200 /* of square roots inside each other */
#define MAX_POOL_GIB 2
#define MAX_POOL_BYTES (1024 * MIB * MAX_POOL_GIB)

enum { MAX_LEAF_WEIGHT = 1 << 20 }; /* about a million digits */

/* For the estimate of a pool's memory, which its limits rest on. */
enum {
    NODE_OVERHEAD = 24,   /* bytes: the allocator's, and the node's place in the pool */
    PARTS_OVERHEAD = 128, /* bytes for a node that allocates parts of its own */
    SMALL_WEIGHT = 37,    /* about the most that a rational of two machine words weighs */
};

/* The table of radicals starts with this many buckets, and grows so as to have one for each. */
enum { FIRST_BUCKETS = 61 };

/* Freed nodes that are held for reuse. More save calls of the allocator, and hold on to memory.
 * AddressSanitizer must see every node freed. */
#ifdef BELAY_SANITIZE
enum { MAX_SPARE = 0 };
#else
enum { MAX_SPARE = 4096 };
#endif

static bool is_leaf(Real x) {
    return x->kind == NODE_RATIONAL || x->kind == NODE_FIELD;
}

/* An estimate. It depends only on the kind and the weight, so it is the same when x is freed. */
static size_t node_bytes(Real x) {
    size_t bytes = sizeof *x + NODE_OVERHEAD;
    if (x->kind == NODE_RADICAL)
        return bytes + PARTS_OVERHEAD;
    if (is_leaf(x) && x->weight > SMALL_WEIGHT)
        return bytes + PARTS_OVERHEAD + x->weight;
    return bytes;
}

size_t real_pool_bytes(const RealPool *pool) {
    return pool->bytes;
}

Real node_fault(RealPool *pool, const char *cause) {
    if (!pool->fault)
        pool->fault = cause;
    return pool->zero;
}

Real node_undefined(RealPool *pool, const char *cause) {
    if (!pool->fault)
        pool->fault_is_passing = true;
    return node_fault(pool, cause);
}

void real_pool_forgive(RealPool *pool) {
    if (pool->fault_is_passing)
        pool->fault = NULL;
    pool->fault_is_passing = false;
}

/* Past a limit the node is made all the same, so that no caller has a failure to handle. */
static Real node_new(RealPool *pool, NodeKind kind, size_t weight) {
    Real x = NULL;
    if (pool->spare.len > 0)
        x = pool->spare.at[--pool->spare.len];
    else
        x = mem_alloc_raw(1, sizeof *x);
    *x = (struct RealNode){
        .pool = pool, .kind = (uint8_t)kind, .weight = (uint32_t)MIN_OF(weight, UINT32_MAX)};
    VEC_PUSH(pool->nodes, x);
    pool->bytes += node_bytes(x);
    if (is_leaf(x) && x->weight > MAX_LEAF_WEIGHT)
        node_fault(pool, "a number has too many digits");
    if (pool->bytes > MAX_POOL_BYTES)
        node_fault(pool, "the exact numbers need more than " QUOTED(MAX_POOL_GIB) " GiB of memory");
    return x;
}

static Real *bucket_of(const RealPool *pool, size_t hash) {
    return &pool->buckets[hash % pool->bucket_count];
}

static void unlink_radical(Real radical) {
    Real *link = bucket_of(radical->pool, radical->data->hash);
    while (*link != radical)
        link = &(*link)->data->next;
    *link = radical->data->next;
}

static void node_free(Real x) {
    RealPool *pool = x->pool;
    assert(pool->bytes >= node_bytes(x));
    pool->bytes -= node_bytes(x);
    if (x->kind == NODE_RATIONAL) {
        fmpq_clear(&x->rational);
    } else if (x->kind == NODE_FIELD) {
        fmpq_poly_clear(x->polynomial);
        mem_free(x->polynomial);
    } else if (x->kind == NODE_RADICAL) {
        unlink_radical(x);
        pool->radical_count--;
        arb_clear(x->data->value);
        mem_free(x->data);
    }
    if (pool->spare.len + 1 <= MAX_SPARE)
        VEC_PUSH(pool->spare, x);
    else
        mem_free(x);
}

RealPool *real_pool_new(void) {
    RealPool *pool = mem_alloc(1, sizeof *pool);
    pool->bucket_count = FIRST_BUCKETS;
    pool->buckets = mem_alloc(pool->bucket_count, sizeof(Real));
    pool->zero = real_ratio(pool, 0, 1);
    pool->one = real_ratio(pool, 1, 1);
    return pool;
}

void real_pool_free(RealPool *pool) {
    while (pool->nodes.len > 0)
        node_free(pool->nodes.at[--pool->nodes.len]);
    assert(pool->bytes == 0 && pool->radical_count == 0);
    while (pool->spare.len > 0)
        mem_free(pool->spare.at[--pool->spare.len]);
    VEC_CLEAR(pool->spare);
    VEC_CLEAR(pool->nodes);
    VEC_CLEAR(pool->kept);
    field_free_all(pool);
    mem_free(pool->buckets);
    mem_free(pool);
}

RealPool *real_pool(Real x) {
    return x->pool;
}

const char *real_pool_fault(const RealPool *pool) {
    return pool->fault;
}

const char *real_pool_excess(const RealPool *pool, size_t bytes_before, size_t other_bytes) {
    if (real_pool_bytes(pool) + other_bytes <= bytes_before + REAL_MAX_INPUT_MIB * MIB)
        return NULL;
    return "need more than " QUOTED(REAL_MAX_INPUT_MIB) " MiB of memory";
}

RealScope real_scope_open(const RealPool *pool) {
    return (RealScope){.nodes = pool->nodes.len, .kept = pool->kept.len};
}

/* The parts of a kept node are kept, so there is no need to go below one. */
Real real_keep(Real x) {
    if (x->kept)
        return x;
    x->kept = true;
    VEC_PUSH(x->pool->kept, x);
    if (x->kind == NODE_SURD) {
        real_keep(x->a);
        real_keep(x->b);
        real_keep(x->radical);
    } else if (x->kind == NODE_RADICAL) {
        real_keep(x->radicand);
    }
    return x;
}

/* The kept nodes close ranks, and so belong to the scope around this one. Marks that were made in
 * this scope are then cleared, so that a node is freed with that scope unless it is kept again. */
void real_scope_close(RealPool *pool, RealScope scope) {
    assert(scope.nodes <= pool->nodes.len); /* or else a scope around it was closed first */
    size_t end = scope.nodes;
    for (size_t i = scope.nodes; i < pool->nodes.len; i++) {
        Real x = pool->nodes.at[i];
        if (x->kept)
            pool->nodes.at[end++] = x;
        else
            node_free(x);
    }
    pool->nodes.len = end;
    while (pool->kept.len > scope.kept)
        pool->kept.at[--pool->kept.len]->kept = false;
}

Real real_scope_return(RealScope scope, Real result) {
    real_keep(result);
    real_scope_close(result->pool, scope);
    return result;
}

static Interval rational_interval(const fmpq_t q) {
    const fmpz *top = fmpq_numref(q), *bottom = fmpq_denref(q);
    if (!COEFF_IS_MPZ(*top) && !COEFF_IS_MPZ(*bottom))
        return interval_rounded((double)*top / (double)*bottom, 0);
    /* Each of the two may be beyond the range of doubles, so their exponents are kept apart. Past
     * this one, the result is 0 or infinite anyway. */
    const slong far = 2000;
    slong up = 0, down = 0;
    double ratio = fmpz_get_d_2exp(&up, top) / fmpz_get_d_2exp(&down, bottom);
    double mid = ldexp(ratio, (int)MAX_OF(MIN_OF(up - down, far), -far));
    return interval_rounded(mid, fabs(mid) * 0x1p-50);
}

/* fmpz_bits of a number that is not 0, without a call for a small one. */
static size_t bits_of(const fmpz_t n) {
    if (COEFF_IS_MPZ(*n))
        return fmpz_bits(n);
    return 64 - (size_t)__builtin_clzll((uint64_t)FLINT_ABS(*n) | 1);
}

/* About, since 2^10 is about 10^3. */
static size_t digits_for(size_t bits) {
    return bits * 3 / 10;
}

Real node_rational(RealPool *pool, fmpq_t value) {
    if (pool->zero && fmpq_is_zero(value)) /* a new pool has no zero yet */
        return pool->zero;
    size_t bits = bits_of(fmpq_numref(value)) + bits_of(fmpq_denref(value));
    Real x = node_new(pool, NODE_RATIONAL, 1 + digits_for(bits));
    x->interval = rational_interval(value);
    fmpq_init(&x->rational);
    fmpq_swap(&x->rational, value);
    return x;
}

Real node_field(RealPool *pool, Field *field, fmpq_poly_t polynomial) {
    slong length = fmpq_poly_length(polynomial);
    assert(length < fmpq_poly_length(field->modulus)); /* so if it is not constant, it is not 0 */
    if (length <= 1) {
        fmpq_t constant;
        fmpq_init(constant);
        fmpq_poly_get_coeff_fmpq(constant, polynomial, 0);
        Real x = node_rational(pool, constant);
        fmpq_clear(constant);
        return x;
    }
    size_t bits = fmpz_bits(fmpq_poly_denref(polynomial));
    for (slong i = 0; i < length; i++)
        bits += fmpz_bits(fmpq_poly_numref(polynomial) + i);
    Real x = node_new(pool, NODE_FIELD, 8 * (size_t)length + digits_for(bits));
    x->field = field;
    x->polynomial = mem_alloc(1, sizeof *x->polynomial);
    fmpq_poly_init(x->polynomial);
    fmpq_poly_swap(x->polynomial, polynomial);

    arb_t value;
    arb_init(value);
    field_enclose(value, field, x->polynomial, 64 + 2 * length);
    x->interval =
        interval_rounded(arf_get_d(arb_midref(value), ARF_RND_NEAR), mag_get_d(arb_radref(value)));
    arb_clear(value);
    return x;
}

Real node_surd(Real a, Real b, Real radical) {
    assert(radical->kind == NODE_RADICAL);
    assert(a->pool->fault || (node_is_below(a, radical) && node_is_below(b, radical)));
    if (node_is_zero(b))
        return a;
    Real x = node_new(a->pool, NODE_SURD, (size_t)a->weight + b->weight + radical->weight);
    x->a = a;
    x->b = b;
    x->radical = radical;
    uint16_t of_parts = MAX_OF(a->depth, b->depth);
    x->depth = MAX_OF(of_parts, radical->depth);
    x->interval = interval_add(a->interval, interval_mul(b->interval, radical->interval));
    return x;
}

bool node_same(Real x, Real y) {
    if (x == y)
        return true;
    if (x->kind != y->kind)
        return false;
    if (x->kind == NODE_RATIONAL)
        return fmpq_equal(&x->rational, &y->rational);
    if (x->kind == NODE_FIELD)
        return x->field == y->field && fmpq_poly_equal(x->polynomial, y->polynomial);
    return x->radical == y->radical && node_same(x->a, y->a) && node_same(x->b, y->b);
}

/* Trees that are the same have the same hash. */
static size_t node_hash(Real x) {
    const size_t mix = 1000003;
    const ulong prime = 4294967291U;
    if (x->kind == NODE_RATIONAL)
        return fmpz_fdiv_ui(fmpq_numref(&x->rational), prime);
    if (x->kind == NODE_FIELD)
        return fmpz_fdiv_ui(fmpq_poly_numref(x->polynomial) + 1, prime);
    return (node_hash(x->a) * mix + node_hash(x->b)) * mix + x->radical->data->hash;
}

static void link_radical(Real radical) {
    Real *bucket = bucket_of(radical->pool, radical->data->hash);
    radical->data->next = *bucket;
    *bucket = radical;
}

static void grow_buckets(RealPool *pool) {
    Real *old = pool->buckets;
    size_t count = pool->bucket_count;
    pool->bucket_count = 4 * count + 3;
    pool->buckets = mem_alloc(pool->bucket_count, sizeof(Real));
    for (size_t i = 0; i < count; i++)
        while (old[i]) {
            Real radical = old[i];
            old[i] = radical->data->next;
            link_radical(radical);
        }
    mem_free(old);
}

Real node_radical(Real radicand) {
    RealPool *pool = radicand->pool;
    assert(pool->fault || interval_sign(radicand->interval) >= 0);
    size_t hash = node_hash(radicand);
    for (Real known = *bucket_of(pool, hash); known; known = known->data->next)
        if (known->data->hash == hash && node_same(known->radicand, radicand))
            return known;
    if (++pool->radical_count > pool->bucket_count)
        grow_buckets(pool);
    Real radical = node_new(pool, NODE_RADICAL, (size_t)radicand->weight + 8);
    radical->radicand = radicand;
    radical->depth = (uint16_t)(radicand->depth + 1);
    radical->interval = interval_sqrt(radicand->interval);
    radical->data = mem_alloc(1, sizeof *radical->data);
    radical->data->serial = ++pool->serial;
    radical->data->hash = hash;
    arb_init(radical->data->value);
    link_radical(radical);
    if (radical->depth > MAX_DEPTH)
        node_fault(pool, "square roots nest more than " QUOTED(MAX_DEPTH) " deep");
    return radical;
}

/* Roots of integers come first, by size, so that printing does not depend on history. The rest
 * follow by age, which puts each after the radicals inside it. */
int node_radical_order(Real r, Real s) {
    if (r == s)
        return 0;
    bool r_plain = r->radicand->kind == NODE_RATIONAL, s_plain = s->radicand->kind == NODE_RATIONAL;
    if (r_plain && s_plain)
        return fmpq_cmp(&r->radicand->rational, &s->radicand->rational);
    if (r_plain != s_plain)
        return r_plain ? -1 : 1;
    return r->data->serial < s->data->serial ? -1 : 1;
}

Real real_ratio(RealPool *pool, slong numerator, ulong denominator) {
    assert(denominator > 0);
    fmpq_t value;
    fmpq_init(value);
    fmpq_set_si(value, numerator, denominator);
    Real x = node_rational(pool, value);
    fmpq_clear(value);
    return x;
}

Real real_int(RealPool *pool, slong value) {
    if (value == 0)
        return pool->zero;
    if (value == 1)
        return pool->one;
    return real_ratio(pool, value, 1);
}

Real real_from_fmpq(RealPool *pool, const fmpq_t value) {
    fmpq_t copy;
    fmpq_init(copy);
    fmpq_set(copy, value);
    Real x = node_rational(pool, copy);
    fmpq_clear(copy);
    return x;
}

Real real_from_fmpz(RealPool *pool, const fmpz_t value) {
    const fmpq view = {.num = *value, .den = 1}; /* it borrows the digits, and is not cleared */
    return real_from_fmpq(pool, &view);
}

Real real_from_double(RealPool *pool, double value) {
    assert(isfinite(value));
    arf_t exact;
    fmpq_t rational;
    arf_init(exact);
    fmpq_init(rational);
    arf_set_d(exact, value);
    arf_get_fmpq(rational, exact);
    Real x = node_rational(pool, rational);
    arf_clear(exact);
    fmpq_clear(rational);
    return x;
}

Interval real_interval(Real x) {
    return x->interval;
}

size_t real_weight(Real x) {
    return x->weight;
}

size_t real_depth(Real x) {
    return x->depth;
}

/* Number fields, for the roots of polynomials and the cosines that square roots do not reach.
 *
 * Each such number starts in its own field. When two fields meet they are joined, and the pool
 * remembers how every field sits inside every larger one made from it. */
#include "number/field.h"

#include <assert.h>

#include "number/isolate.h"

/* The product of the degrees of two fields that are joined by a sum, which is the size of the
 * linear system that this takes. */
enum { MAX_JOIN_DIMENSION = 320 };

/* Fields are never freed, and are searched one by one. So each costs this much, and the square of
 * its degree, out of a total that allows about 500 small ones. */
enum { FIELD_EFFORT = 1000, MAX_FIELD_EFFORT = 500000 };

/* Up to here one field is first looked for inside the other. Raising these makes a try that fails
 * slower. Lowering them sends more pairs to the join by a sum, which may be past its limit. */
enum { MAX_SUBFIELD_DEGREE = 32, MAX_SUBFIELD_BITS = 1 << 14 };

Real field_too_large(RealPool *pool) {
    return node_fault(
        pool,
        "the roots and cosines here need a number field of degree above " QUOTED(REAL_MAX_DEGREE));
}

static slong degree_of(const Field *field) {
    return qqbar_degree(field->generator);
}

static const Embedding *find_embedding(const RealPool *pool, const Field *sub, const Field *super) {
    for (size_t i = 0; i < pool->embeddings.len; i++)
        if (pool->embeddings.at[i].sub == sub && pool->embeddings.at[i].super == super)
            return &pool->embeddings.at[i];
    return NULL;
}

/* p(image), reduced at every step of Horner's rule. */
static void substitute(fmpq_poly_t result, const fmpq_poly_t p, const fmpq_poly_t image,
                       const Field *field) {
    fmpq_t coefficient;
    fmpq_init(coefficient);
    fmpq_poly_zero(result);
    for (slong i = fmpq_poly_degree(p); i >= 0; i--) {
        fmpq_poly_mul(result, result, image);
        fmpq_poly_rem(result, result, field->modulus);
        fmpq_poly_get_coeff_fmpq(coefficient, p, i);
        fmpq_poly_add_fmpq(result, result, coefficient);
    }
    fmpq_clear(coefficient);
}

/* Records that `sub`, and so every field known to lie in it, lies in `super`. */
static void embed(RealPool *pool, Field *sub, Field *super, const fmpq_poly_t image) {
    size_t known = pool->embeddings.len; /* they include that of `sub` in itself */
    for (size_t i = 0; i < known; i++) {
        Embedding inner = pool->embeddings.at[i];
        if (inner.super != sub || find_embedding(pool, inner.sub, super))
            continue;
        Embedding outer = {.sub = inner.sub, .super = super};
        fmpq_poly_init(outer.image);
        substitute(outer.image, inner.image, image, super);
        VEC_PUSH(pool->embeddings, outer);
    }
}

Field *field_for(RealPool *pool, const qqbar_t generator, ulong half_turn) {
    for (size_t i = 0; i < pool->fields.len; i++) {
        Field *known = pool->fields.at[i];
        if (known->half_turn == half_turn && qqbar_equal(known->generator, generator))
            return known;
    }
    pool->field_effort += FIELD_EFFORT + qqbar_degree(generator) * qqbar_degree(generator);
    if (pool->field_effort > MAX_FIELD_EFFORT)
        node_fault(pool, "the roots and cosines here need too many different number fields");
    Field *field = mem_alloc(1, sizeof *field);
    qqbar_init(field->generator);
    qqbar_set(field->generator, generator);
    fmpq_poly_init(field->modulus);
    fmpq_poly_set_fmpz_poly(field->modulus, QQBAR_POLY(generator));
    field->half_turn = half_turn;
    VEC_PUSH(pool->fields, field);

    Embedding identity = {.sub = field, .super = field};
    fmpq_poly_init(identity.image);
    fmpq_poly_set_coeff_si(identity.image, 1, 1);
    VEC_PUSH(pool->embeddings, identity);
    return field;
}

/* That is 2*T(x/2), for Chebyshev's polynomial T of degree n. */
void field_multiple_angle(fmpq_poly_t result, ulong n) {
    fmpz_poly_t chebyshev;
    fmpq_t half;
    fmpz_poly_init(chebyshev);
    fmpq_init(half);
    fmpz_poly_chebyshev_t(chebyshev, n);
    fmpq_set_si(half, 1, 2);
    fmpq_poly_set_fmpz_poly(result, chebyshev);
    fmpq_poly_rescale(result, result, half);
    fmpq_poly_scalar_mul_si(result, result, 2);
    fmpz_poly_clear(chebyshev);
    fmpq_clear(half);
}

Field *field_of_cosine(RealPool *pool, ulong n) {
    assert(n > 3); /* or else the cosine is rational */
    for (size_t i = 0; i < pool->fields.len; i++)
        if (pool->fields.at[i]->half_turn == n)
            return pool->fields.at[i];
    if (n > MAX_HALF_TURN || n_euler_phi(2 * n) / 2 > REAL_MAX_DEGREE)
        return NULL;
    qqbar_t generator;
    qqbar_init(generator);
    qqbar_cos_pi(generator, 1, n);
    qqbar_mul_2exp_si(generator, generator, 1);
    Field *field = field_for(pool, generator, n);
    qqbar_clear(generator);
    return field;
}

/* Both angles are multiples of 180/n, for the least common multiple n of their half turns. */
static Field *join_cosines(RealPool *pool, Field *const parts[2]) {
    ulong m = parts[0]->half_turn, n = parts[1]->half_turn;
    Field *joined = field_of_cosine(pool, m / n_gcd(m, n) * n);
    fmpq_poly_t image;
    fmpq_poly_init(image);
    for (int i = 0; joined && i < 2; i++) {
        field_multiple_angle(image, joined->half_turn / parts[i]->half_turn);
        fmpq_poly_rem(image, image, joined->modulus);
        embed(pool, parts[i], joined, image);
    }
    fmpq_poly_clear(image);
    return joined;
}

/* A quick try at finding `sub` inside `super`. FLINT proves the relation that it guesses. */
static bool join_as_subfield(RealPool *pool, Field *sub, Field *super) {
    slong degree = degree_of(super);
    if (degree % degree_of(sub) != 0 || degree > MAX_SUBFIELD_DEGREE)
        return false;
    slong bits = 64 + degree * (16 + qqbar_height_bits(super->generator));
    fmpq_poly_t image;
    fmpq_poly_init(image);
    bool found = bits < MAX_SUBFIELD_BITS &&
                 qqbar_express_in_field(image, super->generator, sub->generator, bits, 0, bits);
    if (found)
        embed(pool, sub, super, image);
    fmpq_poly_clear(image);
    return found;
}

/* Adds `factor` times the multiplication by one generator to a matrix that acts on the products
 * of powers of both. A step of that generator's exponent is `stride` basis elements. */
static void add_multiplication(fmpq_mat_t matrix, const Field *field, slong stride, slong factor) {
    slong degree = degree_of(field);
    const fmpz *coefficients = QQBAR_COEFFS(field->generator);
    fmpq_t term;
    fmpq_init(term);
    for (slong column = 0; column < fmpq_mat_ncols(matrix); column++) {
        slong exponent = column / stride % degree;
        if (exponent + 1 < degree) {
            fmpq *entry = fmpq_mat_entry(matrix, column + stride, column);
            fmpq_add_si(entry, entry, factor);
            continue;
        }
        /* The power reaches the degree, and the generator's equation brings it down. */
        for (slong i = 0; i < degree; i++) {
            fmpq *entry = fmpq_mat_entry(matrix, column + (i - exponent) * stride, column);
            fmpq_set_fmpz_frac(term, coefficients + i, coefficients + degree);
            fmpq_mul_si(term, term, factor);
            fmpq_sub(entry, entry, term);
        }
    }
    fmpq_clear(term);
}

/* Writes u as a polynomial in u + factor*v, using only the equations of the generators u and v.
 * This fails for finitely many factors. */
static bool express_in_sum(fmpq_poly_t result, Field *const parts[2], slong factor) {
    slong size = degree_of(parts[0]) * degree_of(parts[1]);
    fmpq_mat_t times, powers, vector, next;
    fmpq_mat_init(times, size, size);
    fmpq_mat_init(powers, size, size);
    fmpq_mat_init(vector, size, 1);
    fmpq_mat_init(next, size, 1);
    add_multiplication(times, parts[0], 1, 1);
    add_multiplication(times, parts[1], degree_of(parts[0]), factor);
    /* The columns of `powers` are the powers of the sum. Basis element 0 is 1, and 1 is u. */
    fmpq_one(fmpq_mat_entry(vector, 0, 0));
    for (slong power = 0; power < size; power++) {
        for (slong i = 0; i < size; i++)
            fmpq_set(fmpq_mat_entry(powers, i, power), fmpq_mat_entry(vector, i, 0));
        fmpq_mat_mul(next, times, vector);
        fmpq_mat_swap(vector, next);
    }
    fmpq_mat_zero(vector);
    fmpq_one(fmpq_mat_entry(vector, 1, 0));
    bool solved = fmpq_mat_solve(next, powers, vector);
    for (slong i = 0; solved && i < size; i++)
        fmpq_poly_set_coeff_fmpq(result, i, fmpq_mat_entry(next, i, 0));
    fmpq_mat_clear(times);
    fmpq_mat_clear(powers);
    fmpq_mat_clear(vector);
    fmpq_mat_clear(next);
    return solved;
}

/* For all but finitely many factors, u + factor*v generates a field that has both u and v. */
static Field *join_by_sum(RealPool *pool, Field *const parts[2]) {
    if (degree_of(parts[0]) * degree_of(parts[1]) > MAX_JOIN_DIMENSION)
        return NULL;
    fmpq_poly_t first, second;
    qqbar_t sum;
    fmpq_poly_init(first);
    fmpq_poly_init(second);
    qqbar_init(sum);
    Field *joined = NULL;
    for (slong factor = 1; !joined; factor++) {
        qqbar_mul_si(sum, parts[1]->generator, factor);
        qqbar_add(sum, sum, parts[0]->generator);
        if (qqbar_degree(sum) > REAL_MAX_DEGREE)
            break;
        if (!express_in_sum(first, parts, factor))
            continue;
        isolate_roots(pool, QQBAR_POLY(sum)); /* as field_root_index will have to */
        joined = field_for(pool, sum, 0);
        fmpq_poly_rem(first, first, joined->modulus);
        /* v = (the sum - u) / factor */
        fmpq_poly_set_coeff_si(second, 1, 1);
        fmpq_poly_sub(second, second, first);
        fmpq_poly_scalar_div_si(second, second, factor);
        embed(pool, parts[0], joined, first);
        embed(pool, parts[1], joined, second);
    }
    fmpq_poly_clear(first);
    fmpq_poly_clear(second);
    qqbar_clear(sum);
    return joined;
}

/* The index of the known field of least degree that has both, or NONE. */
static size_t find_common(const RealPool *pool, const Field *f, const Field *g) {
    size_t least = NONE;
    for (size_t i = 0; i < pool->fields.len; i++) {
        const Field *known = pool->fields.at[i];
        bool is_less = least == NONE || degree_of(known) < degree_of(pool->fields.at[least]);
        if (is_less && find_embedding(pool, f, known) && find_embedding(pool, g, known))
            least = i;
    }
    return least;
}

/* NULL if the field would be too large. */
static Field *join_anew(RealPool *pool, Field *f, Field *g) {
    Field *const parts[2] = {f, g};
    if (f->half_turn > 0 && g->half_turn > 0)
        return join_cosines(pool, parts);
    if (join_as_subfield(pool, g, f))
        return f;
    if (join_as_subfield(pool, f, g))
        return g;
    return join_by_sum(pool, parts);
}

Field *field_join(RealPool *pool, Field *f, Field *g) {
    if (!f)
        return g;
    if (!g || f == g)
        return f;
    size_t known = find_common(pool, f, g);
    if (known != NONE)
        return pool->fields.at[known];
    Field *joined = join_anew(pool, f, g);
    if (!joined) {
        field_too_large(pool);
        return f;
    }
    assert(find_embedding(pool, f, joined) && find_embedding(pool, g, joined));
    return joined;
}

void field_lift(fmpq_poly_t result, Real leaf, const Field *field) {
    if (leaf->kind == NODE_RATIONAL) {
        fmpq_poly_set_fmpq(result, &leaf->rational);
    } else if (leaf->field == field) {
        fmpq_poly_set(result, leaf->polynomial);
    } else {
        const Embedding *embedding = find_embedding(leaf->pool, leaf->field, field);
        assert(embedding || leaf->pool->fault);
        if (embedding)
            substitute(result, leaf->polynomial, embedding->image, field);
        else
            fmpq_poly_zero(result);
    }
}

void field_enclose(arb_t result, Field *field, const fmpq_poly_t polynomial, slong precision) {
    arb_srcptr generator = acb_realref(QQBAR_ENCLOSURE(field->generator));
    if (arb_rel_accuracy_bits(generator) < precision)
        qqbar_cache_enclosure(field->generator, precision + 8);
    _arb_fmpz_poly_evaluate_arb(result, fmpq_poly_numref(polynomial), fmpq_poly_length(polynomial),
                                generator, precision);
    arb_div_fmpz(result, result, fmpq_poly_denref(polynomial), precision);
}

slong field_root_index(const Field *field) {
    slong degree = degree_of(field), index = 0;
    qqbar_ptr conjugates = _qqbar_vec_init(degree);
    qqbar_roots_fmpq_poly(conjugates, field->modulus, UNSORTED_CONJUGATES);
    for (slong i = 0; i < degree; i++)
        if (qqbar_is_real(conjugates + i) && qqbar_cmp_re(conjugates + i, field->generator) <= 0)
            index++;
    assert(index >= 1); /* the generator is among them */
    _qqbar_vec_clear(conjugates, degree);
    return index;
}

void field_free_all(RealPool *pool) {
    for (size_t i = 0; i < pool->embeddings.len; i++)
        fmpq_poly_clear(pool->embeddings.at[i].image);
    for (size_t i = 0; i < pool->fields.len; i++) {
        qqbar_clear(pool->fields.at[i]->generator);
        fmpq_poly_clear(pool->fields.at[i]->modulus);
        mem_free(pool->fields.at[i]);
    }
    VEC_CLEAR(pool->embeddings);
    VEC_CLEAR(pool->fields);
}

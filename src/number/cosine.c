/* Cosines of rational angles. Those of multiples of 15 degrees are written with square roots, so
 * that they cancel with the numbers in gadgets. The others lie in the field of some 2*cos(180/n).
 */
#include "number/field.h"

/* cos(15n) for 0 <= n <= 12, from cos(15) and the formula for multiple angles. */
static Real cos_of_fifteens(RealPool *pool, ulong n) {
    /* 2 cos(15) = sqrt(2 + sqrt(3)), and cos(a + 15) = 2 cos(15) cos(a) - cos(a - 15). */
    Real twice = real_sqrt(real_add(real_int(pool, 2), real_sqrt(real_int(pool, 3))));
    Real current = pool->one, next = real_half(twice);
    for (ulong i = 0; i < n; i++) {
        Real after = real_sub(real_mul(twice, next), current);
        current = next;
        next = after;
    }
    return current;
}

Real real_cos_degrees(RealPool *pool, const fmpq_t degrees) {
    fmpq_t half_turns;
    fmpq_init(half_turns);
    fmpq_set_si(half_turns, 1, 180);
    fmpq_mul(half_turns, half_turns, degrees);
    /* The angle is p/n half turns. Too large an n only needs to stay too large. */
    bool small = fmpz_cmp_ui(fmpq_denref(half_turns), MAX_HALF_TURN) <= 0;
    ulong n = small ? fmpz_get_ui(fmpq_denref(half_turns)) : MAX_HALF_TURN + 1;
    ulong p = fmpz_fdiv_ui(fmpq_numref(half_turns), 2 * n);
    fmpq_clear(half_turns);
    p = MIN_OF(p, 2 * n - p); /* the cosine is even, so p <= n will do */

    RealScope scope = real_scope_open(pool);
    if (12 % n == 0)
        return real_scope_return(scope, cos_of_fifteens(pool, p * (12 / n)));
    Field *field = field_of_cosine(pool, n);
    if (!field)
        return field_too_large(pool);
    fmpq_poly_t value;
    fmpq_poly_init(value);
    field_multiple_angle(value, p);
    fmpq_poly_rem(value, value, field->modulus);
    Real twice = node_field(pool, field, value);
    fmpq_poly_clear(value);
    return real_scope_return(scope, real_half(twice));
}

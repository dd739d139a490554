#include "tiling/tiling.h"

#include <assert.h>

Point isometry_apply(const Isometry *isometry, Point point) {
    if (isometry->is_mirrored)
        point.y = real_neg(point.y);
    return point_add(isometry->move, point_turn(point, isometry->turn));
}

void tiling_init(Tiling *tiling, const Chain given[2], Real eps) {
    *tiling = (Tiling){0};
    instance_init(&tiling->instance, given[SIDE_P], given[SIDE_Q], eps);
    tiling->eps = tiling->instance.eps;
    for (int side = 0; side < 2; side++)
        tiling->chains[side] = tiling->instance.chains[side];
}

void tiling_clear(Tiling *tiling) {
    instance_clear(&tiling->instance);
    tiles_clear(&tiling->tiles);
    VEC_CLEAR(tiling->copies);
    VEC_CLEAR(tiling->cores);
    VEC_CLEAR(tiling->ranks);
}

/* A product of a count and a budget may not fit a word. */
Real tiling_budget(const Tiling *tiling) {
    fmpz_t total, count;
    fmpz_init(total);
    fmpz_init(count);
    for (size_t i = 0; i < tiling->copies.len; i++) {
        fmpz_set_ui(count, tiling->copies.at[i].count);
        fmpz_addmul_ui(total, count, tiling_tile(tiling, i)->budget);
    }
    Real budget = real_from_fmpz(real_pool(tiling->eps.length), total);
    fmpz_clear(total);
    fmpz_clear(count);
    return budget;
}

void tiling_describe(Text *out, const Tiling *tiling) {
    size_t count = 0;
    for (size_t i = 0; i < tiling->copies.len; i++)
        count += tiling->copies.at[i].count;
    text_printf(out,
                "%zu tiles fit, each with its keep-out zone clear, and their budgets add up to ",
                count);
    real_format(out, tiling_budget(tiling));
}

bool tiling_has_budget(const Tiling *tiling, Real k, Fault *fault) {
    bool has_budget = real_cmp(tiling_budget(tiling), k) == 0;
    if (!has_budget)
        tiling_describe(&fault->message, tiling);
    return has_budget;
}

size_t tiling_rank_at(const Tiling *tiling, Position position) {
    assert(tiling->cores.len > 0);
    size_t low = 0, high = tiling->cores.len;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (position_cmp(tiling->cores.at[middle].starts[SIDE_P], position) <= 0)
            low = middle;
        else
            high = middle;
    }
    return low;
}

Point tiling_copy_start(const Tiling *tiling, size_t copy) {
    return chain_point(tiling->chains[SIDE_P], tiling_core(tiling, copy, 0)->starts[SIDE_P]);
}

void tiling_name_copy(Text *out, const Tiling *tiling, size_t copy) {
    text_printf(out, "the tile \"%s\" that starts at ", tiling_tile(tiling, copy)->name);
    point_format(out, tiling_copy_start(tiling, copy));
}

void fault_introduce(Fault *fault, const char *words) {
    Text message = {0};
    text_printf(&message, "%s%s", words, text_string(&fault->message));
    text_clear(&fault->message);
    fault->message = message;
}

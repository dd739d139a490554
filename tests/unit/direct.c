#include "unit/direct.h"

/* A station: its parameter and its coordinates. */
typedef struct {
    Z3_ast t, x, y;
} Station;

typedef VEC(Z3_ast) Terms;

static Z3_ast whole(Smt *smt, size_t n) {
    return smt_number(smt, real_int(smt->pool, (slong)n));
}

static Station vertex_of(Smt *smt, Chain chain, size_t v) {
    return (Station){whole(smt, v), smt_number(smt, chain.at[v].x), smt_number(smt, chain.at[v].y)};
}

static Z3_ast minus(Smt *smt, Z3_ast a, Z3_ast b) {
    return Z3_mk_sub(smt->z3, 2, (Z3_ast[]){a, b});
}

static Z3_ast times(Smt *smt, Z3_ast a, Z3_ast b) {
    return Z3_mk_mul(smt->z3, 2, (Z3_ast[]){a, b});
}

/* Combines the terms with Z3_mk_and or Z3_mk_or, and clears them. */
static Z3_ast combine(Smt *smt, Z3_ast (*how)(Z3_context, unsigned, const Z3_ast *), Terms *terms) {
    Z3_ast result = how(smt->z3, (unsigned)terms->len, terms->at);
    VEC_CLEAR(*terms);
    return result;
}

static Station free_station(Smt *smt, Chain chain) {
    Z3_context z3 = smt->z3;
    Station s = {smt_unknown(smt), smt_unknown(smt), smt_unknown(smt)};
    Terms edges = {0};
    for (size_t e = 0; e < chain_edge_count(chain); e++) {
        Station a = vertex_of(smt, chain, e),
                b = vertex_of(smt, chain, MIN_OF(e + 1, chain.len - 1));
        Z3_ast fraction = minus(smt, s.t, a.t);
        Z3_ast on_edge[] = {
            Z3_mk_le(z3, a.t, s.t), Z3_mk_le(z3, s.t, b.t),
            Z3_mk_eq(z3, minus(smt, s.x, a.x), times(smt, fraction, minus(smt, b.x, a.x))),
            Z3_mk_eq(z3, minus(smt, s.y, a.y), times(smt, fraction, minus(smt, b.y, a.y)))};
        VEC_PUSH(edges, Z3_mk_and(z3, COUNT_OF(on_edge), on_edge));
    }
    smt_assert(smt, combine(smt, Z3_mk_or, &edges));
    return s;
}

static Z3_ast within(Smt *smt, Station a, Station b, Z3_ast eps_squared) {
    Z3_ast dx = minus(smt, a.x, b.x), dy = minus(smt, a.y, b.y);
    Z3_ast squared = Z3_mk_add(smt->z3, 2, (Z3_ast[]){times(smt, dx, dx), times(smt, dy, dy)});
    return Z3_mk_le(smt->z3, squared, eps_squared);
}

static Z3_ast holds(Smt *smt, Chain chain, const Station ends[2], Station centre,
                    Z3_ast eps_squared) {
    Z3_context z3 = smt->z3;
    Terms all = {0};
    VEC_PUSH(all, within(smt, ends[0], centre, eps_squared));
    VEC_PUSH(all, within(smt, ends[1], centre, eps_squared));
    for (size_t v = 1; v + 1 < chain.len; v++) {
        Station vertex = vertex_of(smt, chain, v);
        Z3_ast ways[] = {Z3_mk_le(z3, vertex.t, ends[0].t), Z3_mk_le(z3, ends[1].t, vertex.t),
                         within(smt, vertex, centre, eps_squared)};
        VEC_PUSH(all, Z3_mk_or(z3, COUNT_OF(ways), ways));
    }
    return combine(smt, Z3_mk_and, &all);
}

static Z3_lbool decide_split(const Chain chains[2], Real eps, const size_t pitches[2],
                             double seconds) {
    Smt smt;
    smt_init(&smt, real_pool(eps));
    Z3_ast eps_squared = smt_number(&smt, real_square(eps));
    VEC(Station) stations[2] = {{0}, {0}};
    for (int side = 0; side < 2; side++) {
        Chain chain = chains[side];
        VEC_PUSH(stations[side], vertex_of(&smt, chain, 0));
        for (size_t i = 1; i <= pitches[side]; i++) {
            Station next = i < pitches[side] ? free_station(&smt, chain)
                                             : vertex_of(&smt, chain, chain.len - 1);
            smt_assert(&smt, Z3_mk_le(smt.z3, VEC_LAST(stations[side]).t, next.t));
            VEC_PUSH(stations[side], next);
        }
    }
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < pitches[side]; i++) {
            Terms centres = {0};
            for (size_t j = 0; j < stations[!side].len; j++)
                VEC_PUSH(centres, holds(&smt, chains[side], stations[side].at + i,
                                        stations[!side].at[j], eps_squared));
            smt_assert(&smt, combine(&smt, Z3_mk_or, &centres));
        }
    Z3_lbool answer = smt_solve(&smt, seconds, &(Deadline){0});
    VEC_CLEAR(stations[0]);
    VEC_CLEAR(stations[1]);
    smt_clear(&smt);
    return answer;
}

Z3_lbool direct_decide(const Chain chains[2], Real eps, size_t k, double seconds) {
    double end = deadline_clock() + seconds;
    Z3_lbool answer = Z3_L_FALSE;
    for (size_t p = 1; p < k && answer != Z3_L_TRUE; p++) {
        Z3_lbool split = decide_split(chains, eps, (size_t[]){p, k - p}, end - deadline_clock());
        answer = split == Z3_L_FALSE ? answer : split;
    }
    return answer;
}

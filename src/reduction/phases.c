#include "reduction/phases.h"

#include <stdlib.h>

#include "reduction/formula.h"

static int compare_phases(const void *left, const void *right) {
    return ((const Phase *)left)->variable - ((const Phase *)right)->variable;
}

static Phase *find_phase(const Phases *phases, int variable) {
    return phases->marks.len == 0 ? NULL
                                  : bsearch(&(Phase){.variable = variable}, phases->marks.at,
                                            phases->marks.len, sizeof(Phase), compare_phases);
}

static int variable_named(const char *name) {
    char *end = NULL;
    long number =
        name[0] == 'x' && name[1] >= '1' && name[1] <= '9' ? strtol(name + 1, &end, 10) : 0;
    return end && !*end && number <= MAX_FORMULA_VARIABLES ? (int)number : 0;
}

void phases_init(Phases *phases, Program *program) {
    *phases = (Phases){0};
    for (int side = 0; side < 2; side++) {
        const Curve *curve =
            program_curve(program, scope_own(program_names(program), side_name(side))->value);
        phases->chains[side] = curve_chain(curve);
        for (size_t i = 0; i < curve->marks.len; i++) {
            const Mark *mark = (const Mark *)curve->marks.at + i;
            int variable = variable_named(mark->name);
            Phase *known = side ? find_phase(phases, variable) : NULL;
            if (known)
                known->on[1] = mark->position;
            if (variable && side == 0)
                VEC_PUSH(phases->marks, (Phase){variable, {mark->position, {0}}});
        }
        VEC_SORT(phases->marks, compare_phases);
    }
    size_t kept = 0;
    for (size_t i = 0; i < phases->marks.len; i++)
        if (phases->marks.at[i].on[1].fraction)
            phases->marks.at[kept++] = phases->marks.at[i];
    phases->marks.len = kept;
    RealPool *pool = real_pool(phases->chains[0].at[0].x);
    instance_init(&phases->instance, phases->chains[0], phases->chains[1], real_int(pool, 1));
}

void phases_clear(Phases *phases) {
    VEC_CLEAR(phases->marks);
    instance_clear(&phases->instance);
}

/* Moves the stations from chains that were cut at some positions back to the whole ones. */
static void restore_positions(Cover *cover, const Instance *cut, const Instance *whole) {
    for (int side = 0; side < 2; side++) {
        Chain pieces = cut->chains[side], chain = whole->chains[side];
        for (size_t i = 0, piece = 0, vertex = 0; i < cover->stations[side].len; i++) {
            Position *station = &cover->stations[side].at[i];
            for (; piece < station->vertex; piece++)
                vertex += vertex + 1 < chain.len &&
                          point_equal(pieces.at[piece + 1], chain.at[vertex + 1]);
            Real fraction =
                segment_nearest(chain_edge(chain, vertex), chain_point(pieces, *station));
            *station = chain_position(chain, vertex, fraction);
        }
    }
}

void phases_solve(Solution *solution, const Phases *phases, const Literals *literals, Goal goal,
                  const SolveOptions *options) {
    Points vertices[2] = {{0}, {0}};
    Terms terms[2] = {{0}, {0}};
    for (int side = 0; side < 2; side++) {
        Zones zones = {0};
        for (size_t i = 0; i < literals->len; i++) {
            const Phase *phase = find_phase(phases, abs(literals->at[i]));
            uint8_t flag = (literals->at[i] > 0) == side ? TERM_FORCED : TERM_FORBIDDEN;
            if (phase)
                VEC_PUSH(zones, (Zone){phase->on[side], phase->on[side], true, true, flag});
        }
        terms_apply(&vertices[side], &terms[side], phases->chains[side], &zones);
        VEC_CLEAR(zones);
    }
    Instance instance;
    instance_init(&instance, (Chain){vertices[0].at, vertices[0].len},
                  (Chain){vertices[1].at, vertices[1].len}, phases->instance.eps.length);
    *solution = (Solution){.impossible = true, .upper = NONE};
    if (instance_set_terms(&instance, terms))
        solve(solution, &instance, goal, options);
    restore_positions(&solution->cover, &instance, &phases->instance);
    instance_clear(&instance);
    for (int side = 0; side < 2; side++) {
        VEC_CLEAR(vertices[side]);
        VEC_CLEAR(terms[side]);
    }
}

Verdict phases_verdict(const Phases *phases, const Solution *solution, size_t budget) {
    if (solution->stopped || real_pool_fault(phases->instance.pool))
        return VERDICT_UNKNOWN;
    return solution_within(solution, &phases->instance, budget);
}

int phases_decode(Literals *literals, const Phases *phases, const Cover *cover, int count) {
    int unclear = 0;
    for (int variable = 1; variable <= count; variable++) {
        const Phase *phase = find_phase(phases, variable);
        bool held[2] = {true, false};
        for (int side = 0; phase && side < 2; side++) {
            Position mark = instance_from_given(&phases->instance, side, phase->on[side]);
            held[side] =
                position_cmp(cover->stations[side].at[positions_find(&cover->stations[side], mark)],
                             mark) == 0;
        }
        unclear = !unclear && held[0] == held[1] ? variable : unclear;
        VEC_PUSH(*literals, held[1] ? variable : -variable);
    }
    return unclear;
}

#include "reduction/phases.h"

#include <stdlib.h>

#include "reduction/formula/formula.h"

static int compare_phases(const void *left, const void *right) {
    return ((const Phase *)left)->variable - ((const Phase *)right)->variable;
}

static Phase *find_phase(const Phases *phases, int variable) {
    if (phases->marks.len == 0)
        return NULL;
    return bsearch(&(Phase){.variable = variable}, phases->marks.at, phases->marks.len,
                   sizeof(Phase), compare_phases);
}

/* 12 for "x12", and 0 for a name that is no variable's. */
static int variable_named(const char *name) {
    if (name[0] != 'x' || name[1] < '1' || name[1] > '9')
        return 0;
    char *end = NULL;
    long number = strtol(name + 1, &end, 10);
    return *end == '\0' && number <= MAX_FORMULA_VARIABLES ? (int)number : 0;
}

static void list_marks_of_p(Phases *phases, const Curve *p) {
    for (size_t i = 0; i < p->marks.len; i++) {
        const Mark *mark = curve_mark(p, i);
        int variable = variable_named(mark->name);
        if (variable != 0)
            VEC_PUSH(phases->marks, (Phase){.variable = variable, .on[SIDE_P] = mark->position});
    }
    VEC_SORT(phases->marks, compare_phases);
}

/* Drops the variables that Q has no mark for. */
static void pair_with_marks_of_q(Phases *phases, const Curve *q) {
    for (size_t i = 0; i < q->marks.len; i++) {
        const Mark *mark = curve_mark(q, i);
        Phase *phase = find_phase(phases, variable_named(mark->name));
        if (phase)
            phase->on[SIDE_Q] = mark->position;
    }
    size_t kept = 0;
    for (size_t i = 0; i < phases->marks.len; i++)
        if (phases->marks.at[i].on[SIDE_Q].fraction)
            phases->marks.at[kept++] = phases->marks.at[i];
    phases->marks.len = kept;
}

Real phases_stated_eps(const Program *program) {
    const Binding *stated = scope_own(program_names(program), INSTANCE_EPS);
    if (!stated || stated->value.kind != VALUE_NUMBER || real_sign(stated->value.number) <= 0)
        return NULL;
    return stated->value.number;
}

void phases_init(Phases *phases, Program *program) {
    const Curve *p = program_side(program, SIDE_P), *q = program_side(program, SIDE_Q);
    *phases = (Phases){.chains = {curve_chain(p), curve_chain(q)}};
    list_marks_of_p(phases, p);
    pair_with_marks_of_q(phases, q);
    Real eps = phases_stated_eps(program);
    if (!eps)
        eps = real_int(real_pool(phases->chains[SIDE_P].at[0].x), 1);
    instance_init(&phases->instance, phases->chains[SIDE_P], phases->chains[SIDE_Q], eps);
}

void phases_clear(Phases *phases) {
    VEC_CLEAR(phases->marks);
    instance_clear(&phases->instance);
}

/* Moves stations from a chain that was cut at some positions back to the whole one, whose vertices
 * are among those of the pieces, in order. */
static void restore_positions(Positions *stations, Chain pieces, Chain whole) {
    size_t piece = 0, edge = 0; /* the piece lies on this edge of the whole chain */
    for (size_t i = 0; i < stations->len; i++) {
        Position *station = &stations->at[i];
        while (piece < station->vertex) {
            piece++;
            if (edge + 1 < whole.len && point_equal(pieces.at[piece], whole.at[edge + 1]))
                edge++;
        }
        Real fraction = segment_nearest(chain_edge(whole, edge), chain_point(pieces, *station));
        *station = chain_position(whole, edge, fraction);
    }
}

/* Cuts a chain at the marks of the literals. Each forces a station on one side, and forbids one on
 * the other. */
static void impose_phases(Points *vertices, Terms *terms, const Phases *phases,
                          const Literals *literals, int side) {
    Zones zones = {0};
    for (size_t i = 0; i < literals->len; i++) {
        const Phase *phase = find_phase(phases, abs(literals->at[i]));
        if (!phase)
            continue;
        int holder = literals->at[i] > 0 ? SIDE_Q : SIDE_P;
        uint8_t flag = side == holder ? TERM_FORCED : TERM_FORBIDDEN;
        VEC_PUSH(zones, (Zone){.from = phase->on[side],
                               .to = phase->on[side],
                               .closed_from = true,
                               .closed_to = true,
                               .flag = flag});
    }
    terms_apply(vertices, terms, phases->chains[side], &zones);
    VEC_CLEAR(zones);
}

void phases_solve(Solution *solution, const Phases *phases, const Literals *literals, Goal goal,
                  const SolveOptions *options) {
    Points vertices[2] = {{0}, {0}};
    Terms terms[2] = {{0}, {0}};
    Chain cut[2];
    for (int side = 0; side < 2; side++) {
        impose_phases(&vertices[side], &terms[side], phases, literals, side);
        cut[side] = (Chain){vertices[side].at, vertices[side].len};
    }
    Instance instance;
    instance_init(&instance, cut[SIDE_P], cut[SIDE_Q], phases->instance.eps.length);
    if (instance_set_terms(&instance, terms))
        solve(solution, &instance, goal, options);
    else
        *solution = (Solution){.impossible = true, .upper = NONE};
    for (int side = 0; side < 2; side++) {
        restore_positions(&solution->cover.stations[side], instance.chains[side],
                          phases->instance.chains[side]);
        VEC_CLEAR(vertices[side]);
        VEC_CLEAR(terms[side]);
    }
    instance_clear(&instance);
}

Verdict phases_verdict(const Phases *phases, const Solution *solution, size_t budget) {
    if (solution->stopped || real_pool_fault(phases->instance.pool))
        return VERDICT_UNKNOWN;
    return solution_within(solution, &phases->instance, budget);
}

static bool has_station_at_mark(const Phases *phases, const Cover *cover, const Phase *phase,
                                int side) {
    const Positions *stations = &cover->stations[side];
    Position mark = instance_from_given(&phases->instance, side, phase->on[side]);
    return position_cmp(stations->at[positions_find(stations, mark)], mark) == 0;
}

int phases_decode(Literals *literals, const Phases *phases, const Cover *cover, int count) {
    int unclear = 0;
    for (int variable = 1; variable <= count; variable++) {
        const Phase *phase = find_phase(phases, variable);
        if (!phase) {
            VEC_PUSH(*literals, -variable);
            continue;
        }
        bool on_p = has_station_at_mark(phases, cover, phase, SIDE_P);
        bool on_q = has_station_at_mark(phases, cover, phase, SIDE_Q);
        if (on_p == on_q && unclear == 0)
            unclear = variable;
        VEC_PUSH(*literals, on_q ? variable : -variable);
    }
    return unclear;
}

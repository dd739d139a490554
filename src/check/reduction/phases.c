/* The literals on the spots. A cover within the budget is tight on every copy, so the contracts
 * apply to it. Going along the chains, they show that each spot has a station of the colour of its
 * literal, where a variable takes its value from the first spot that has it. */
#include "check/reduction/reduction.h"

#define MAX_COPY_VARIABLES 12 /* on one copy, all of whose assignments are tried */

/* The literals of one copy; of a run, those of its first copy. */
typedef struct {
    const Contract *contract;
    size_t *literals; /* by spot */
    List variables;   /* the distinct ones among them */
    Spots known;      /* that have been passed, and so have a station of their colour */
} Phasing;

typedef struct {
    const Reduction *reduction;
    Phasing *phasings;  /* by copy */
    bool *has_value;    /* by variable */
    bool *is_mark_used; /* by mark */
} Phases;

/* An assignment has a bit for each of the phasing's variables. */
static size_t assignment_count(const Phasing *p) {
    return (size_t)1 << p->variables.count;
}

static size_t find_variable(const Phasing *p, size_t variable) {
    for (size_t i = 0; i < p->variables.count; i++)
        if (p->variables.at[i] == variable)
            return i;
    return NONE;
}

static bool is_true_under(const Phasing *p, size_t assignment, size_t literal) {
    size_t index = find_variable(p, variable_of(literal));
    require(index != NONE, "copy-clause", "a clause has a variable that is on no spot of its copy");
    return index != NONE && (((assignment >> index) & 1) != 0) == is_positive(literal);
}

static Spots red_spots(const Phasing *p, size_t assignment) {
    Spots red = 0;
    for (size_t spot = 0; spot < p->contract->spot_count; spot++)
        if (is_true_under(p, assignment, p->literals[spot]))
            red |= spot_bit(spot);
    return red;
}

static bool satisfies(const Phasing *p, size_t assignment, const Clauses *clauses) {
    bool all_hold = true;
    for (size_t c = 0; c < clauses->count; c++) {
        bool holds = false;
        for (size_t i = 0; i < clauses->at[c].count; i++) /* each is looked at, for its rule */
            if (is_true_under(p, assignment, clauses->at[c].at[i]))
                holds = true;
        all_hold = all_hold && holds;
    }
    return all_hold;
}

/* The copy can be covered with these colours exactly if they satisfy its clauses. */
static void check_assignments(const Phasing *p, const Clauses *clauses) {
    for (size_t assignment = 0; assignment < assignment_count(p); assignment++) {
        Spots red = red_spots(p, assignment);
        if (satisfies(p, assignment, clauses))
            require(glues(p->contract, red), "glues",
                    "no cover glues for an assignment that the copy's clauses allow");
        else
            require(exceeds(p->contract, coloured(all_spots(p->contract), red)), "exceeds",
                    "nothing rules out an assignment that falsifies a clause of the copy");
    }
}

/* Returns the mark's variable, as a literal. */
static size_t read_mark(Phases *phases, const Copy *copy, const Spot *spot) {
    const Reduction *r = phases->reduction;
    expect_word("mark");
    size_t index = read_index(r->mark_count);
    phases->is_mark_used[index] = true;
    size_t start = mark();
    for (int side = SIDE_P; side <= SIDE_Q; side++) {
        const Position *stated = &r->marks[index].on[side];
        Place *places = follow_strand(copy, spot->strand, side, &r->tiling->pair->chains[side]);
        size_t first = copy->tile->strands[spot->strand].on[side].first;
        require(is_same_place(&places[spot->vertices[side] - first],
                              &(Place){stated->vertex, stated->point}),
                "mark", "a mark is not where its spot is");
        discard(places);
    }
    release(start);
    return positive_literal(r->marks[index].variable);
}

static void read_literals(Phases *phases, Phasing *p, const Copy *copy) {
    p->literals = allocate(p->contract->spot_count, sizeof(size_t));
    for (size_t i = 0; i < p->contract->spot_count; i++) {
        const Spot *spot = &p->contract->spots[i];
        if (spot->kind == SPOT_MARK)
            p->literals[i] = read_mark(phases, copy, spot);
        else
            p->literals[i] = read_literal(phases->reduction->variables);
        if (find_variable(p, variable_of(p->literals[i])) == NONE)
            list_add(&p->variables, variable_of(p->literals[i]));
    }
    if (p->variables.count > MAX_COPY_VARIABLES)
        give_up("a copy has more than " QUOTED(MAX_COPY_VARIABLES) " variables");
}

static void read_phasing(Phases *phases, size_t index, Clauses *all) {
    const Reduction *r = phases->reduction;
    const Copy *copy = &r->tiling->copies[index];
    Phasing *p = &phases->phasings[index];
    p->contract = &r->contracts[read_index(r->contract_count)];
    require(p->contract->tile == copy->tile, "copy-contract", "the contract is of another tile");
    expect_word(":");
    read_literals(phases, p, copy);
    Clauses own = {0};
    if (accept_word("clauses"))
        read_clauses(&own, r->variables);
    /* Then the later copies of a run have the colours that the first has under some assignment. */
    bool is_wire = p->contract->spot_count == 2 && p->variables.count == 1 && own.count == 0;
    require(copy->count == 1 || is_wire, "run-phase",
            "a run has a mark, a clause, or two variables");
    check_assignments(p, &own);
    add_clauses(all, &own);
}

/* The spot has a station of its literal's colour. If the variable has no value yet, either colour
 * will do, and gives it one. */
static void check_spot(Phases *phases, const Phasing *p, size_t spot) {
    bool *has_value = &phases->has_value[variable_of(p->literals[spot])];
    for (size_t assignment = 0; assignment < assignment_count(p); assignment++) {
        Spots red = red_spots(p, assignment);
        Conditions otherwise = coloured(p->known, red);
        Conditions wanted = coloured(spot_bit(spot), red);
        for (int side = SIDE_P; side <= SIDE_Q; side++)
            otherwise.lacks[side] = *has_value ? wanted.has[side] : spot_bit(spot);
        require(exceeds(p->contract, otherwise), "phase",
                "nothing shows that a spot has a station of its literal's colour");
    }
    *has_value = true;
}

/* Takes the literal on the port before a core, and returns that on the port after it. The chains'
 * two ends have none. */
static size_t pass_core(Phases *phases, const Core *core, size_t before) {
    Phasing *p = &phases->phasings[core->copy];
    size_t after = NONE;
    for (size_t spot = 0; spot < p->contract->spot_count; spot++) {
        if (p->contract->spots[spot].strand != core->strand)
            continue;
        SpotKind kind = p->contract->spots[spot].kind;
        if (kind == SPOT_ENTRY)
            require(p->literals[spot] == before, "port-phase",
                    "the two copies at a port give it different literals");
        else
            check_spot(phases, p, spot);
        if (kind == SPOT_EXIT)
            after = p->literals[spot];
        p->known |= spot_bit(spot);
    }
    /* Each copy of a run keeps the colour, or each changes it. Either way, two keep it. */
    bool is_even_run = phases->reduction->tiling->copies[core->copy].count % 2 == 0;
    return is_even_run ? before : after;
}

Clauses check_phases(const Reduction *reduction) {
    const Tiling *tiling = reduction->tiling;
    Phases phases = {.reduction = reduction,
                     .phasings = allocate(tiling->copy_count, sizeof(Phasing)),
                     .has_value = allocate(reduction->variables, sizeof(bool)),
                     .is_mark_used = allocate(reduction->mark_count, sizeof(bool))};
    Clauses all = {0};
    expect_word("phases");
    for (size_t i = 0; i < tiling->copy_count; i++)
        read_phasing(&phases, i, &all);
    for (size_t i = 0; i < reduction->mark_count; i++)
        require(phases.is_mark_used[i], "mark", "a mark is on no spot");
    size_t literal = NONE;
    for (size_t rank = 0; rank < tiling->core_count; rank++)
        literal = pass_core(&phases, &tiling->cores[rank], literal);
    return all;
}

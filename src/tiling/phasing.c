/* The phases are first numbered as they come, and are then renamed after the marks that show them.
 */
#include "tiling/phasing.h"

#include <assert.h>
#include <stdlib.h>

/* A mark, on the copy whose core holds it. */
typedef struct {
    size_t copy, mark;
    Spot spot;
} PlacedMark;

typedef struct {
    Phasing *phasing;
    const Tiling *tiling;
    const SolveOptions *options;
    Fault *fault;
    VEC(PlacedMark) marks; /* by copy, and then in the order of its spots */
    Indices freed_by;      /* by phase, less 1: the copy on which it is first free */
} Tracer;

static Point point_of_mark(const Tracer *t, size_t mark) {
    return chain_point(t->tiling->chains[SIDE_P], t->phasing->marks.at[mark].on[SIDE_P]);
}

/* The vertex of a core that is at a position of the chain, or NONE. */
static size_t find_vertex(const Tiling *tiling, const Core *core, int side, Position position) {
    const Tile *tile = tiling_tile(tiling, core->copy);
    StrandVertices strand = tile->strands.at[core->strand].on[side];
    Position at = core->starts[side];
    for (size_t v = strand.entry; v < strand.exit; v++) {
        Point point =
            isometry_apply(&tiling->copies.at[core->copy].isometry, tile->vertices[side].at[v]);
        at = chain_go_straight(tiling->chains[side], at, point);
        if (position_cmp(at, position) == 0)
            return v;
    }
    return NONE;
}

static bool place_mark(Tracer *t, size_t index) {
    const VariableMark *mark = &t->phasing->marks.at[index];
    const Core *core = &t->tiling->cores.at[tiling_rank_at(t->tiling, mark->on[SIDE_P])];
    PlacedMark placed = {core->copy, index, {.kind = SPOT_MARK, .strand = core->strand}};
    for (int side = 0; side < 2; side++) {
        placed.spot.vertices[side] = find_vertex(t->tiling, core, side, mark->on[side]);
        if (placed.spot.vertices[side] != NONE)
            continue;
        t->fault->place = point_of_mark(t, index);
        text_printf(&t->fault->message, "the mark %s.%s is on no vertex or mark of ",
                    side_name(side), mark->name);
        tiling_name_copy(&t->fault->message, t->tiling, core->copy);
        return false;
    }
    VEC_PUSH(t->marks, placed);
    return true;
}

static int compare_marks(const void *left, const void *right) {
    const PlacedMark *a = left, *b = right;
    if (a->copy != b->copy)
        return a->copy < b->copy ? -1 : 1;
    if (a->spot.vertices[SIDE_P] != b->spot.vertices[SIDE_P])
        return a->spot.vertices[SIDE_P] < b->spot.vertices[SIDE_P] ? -1 : 1;
    return a->mark < b->mark ? -1 : 1;
}

static void add_spot(Phasing *p, Spots *spots, Spot spot, size_t mark) {
    VEC_PUSH(*spots, spot);
    VEC_PUSH(p->literals, 0);
    VEC_PUSH(p->mark_of, mark);
}

/* The copy's marks start at `*next`, which is moved past them. */
static Spots list_spots(Tracer *t, size_t copy, size_t *next) {
    const Tile *tile = tiling_tile(t->tiling, copy);
    Spots spots = {0};
    for (size_t s = 0; s < tile->strands.len; s++) {
        StrandVertices p = tile->strands.at[s].on[SIDE_P], q = tile->strands.at[s].on[SIDE_Q];
        if (strand_has_entry(p))
            add_spot(t->phasing, &spots, (Spot){SPOT_ENTRY, s, {p.entry, q.entry}}, NONE);
        for (; *next < t->marks.len; (*next)++) {
            const PlacedMark *mark = &t->marks.at[*next];
            if (mark->copy != copy || mark->spot.strand != s)
                break;
            add_spot(t->phasing, &spots, mark->spot, mark->mark);
        }
        if (strand_has_exit(p))
            add_spot(t->phasing, &spots, (Spot){SPOT_EXIT, s, {p.exit, q.exit}}, NONE);
    }
    return spots;
}

/* The ports of one tile are the same, so only the marks can differ. */
static bool are_same_spots(const Spots *a, const Spots *b) {
    if (a->len != b->len)
        return false;
    for (size_t i = 0; i < a->len; i++)
        if (a->at[i].vertices[SIDE_P] != b->at[i].vertices[SIDE_P] ||
            a->at[i].vertices[SIDE_Q] != b->at[i].vertices[SIDE_Q])
            return false;
    return true;
}

/* Gives the copy the contract of its tile and spots, which is found when it is first needed. */
static Verdict add_copy(Tracer *t, size_t copy, size_t *next_mark) {
    Phasing *p = t->phasing;
    VEC_PUSH(p->copies, (CopyPhases){.first_spot = p->literals.len});
    Contract contract = {.tile = tiling_tile(t->tiling, copy)};
    contract.spots = list_spots(t, copy, next_mark);
    for (size_t i = 0; i < p->contracts.len; i++) {
        const Contract *known = &p->contracts.at[i];
        if (known->tile == contract.tile && are_same_spots(&known->spots, &contract.spots)) {
            VEC_LAST(p->copies).contract = i;
            contract_clear(&contract);
            return VERDICT_YES;
        }
    }
    Text reason = {0};
    Verdict verdict = contract_find(&contract, t->tiling->eps, t->options, &reason);
    VEC_LAST(p->copies).contract = p->contracts.len;
    VEC_PUSH(p->contracts, contract);
    if (verdict != VERDICT_YES) {
        t->fault->place = tiling_copy_start(t->tiling, copy);
        tiling_name_copy(&t->fault->message, t->tiling, copy);
        text_printf(&t->fault->message, " %s", text_string(&reason));
    }
    text_clear(&reason);
    return verdict;
}

/* Takes the literal on the port before a core, and returns that on the port after it. */
static int pass_core(Tracer *t, const Core *core, int before) {
    const Contract *contract = phasing_contract(t->phasing, core->copy);
    int *literals = t->phasing->literals.at + t->phasing->copies.at[core->copy].first_spot;
    int last = before;
    for (size_t i = 0; i < contract->spots.len; i++) {
        if (contract->spots.at[i].strand != core->strand)
            continue;
        Leader leader = contract->leaders.at[i];
        if (contract->spots.at[i].kind == SPOT_ENTRY) {
            literals[i] = before;
        } else if (leader.spot != NONE) {
            literals[i] = leader.flips ? -literals[leader.spot] : literals[leader.spot];
        } else {
            VEC_PUSH(t->freed_by, core->copy);
            literals[i] = (int)t->freed_by.len;
        }
        last = literals[i];
    }
    /* Two copies of a run keep the colour. If they set it free, that phase has no mark, and is
     * reported as such. */
    return t->tiling->copies.at[core->copy].count % 2 == 0 ? before : last;
}

static bool report_tie(Tracer *t, size_t first, size_t second) {
    const VariableMark *marks = t->phasing->marks.at;
    t->fault->place = point_of_mark(t, second);
    text_printf(&t->fault->message,
                "the variable %s is tied to %s: no tile frees the phase before its mark at ",
                marks[second].name, marks[first].name);
    point_format(&t->fault->message, t->fault->place);
    return false;
}

static bool report_slip(Tracer *t, size_t copy) {
    t->fault->place = tiling_copy_start(t->tiling, copy);
    tiling_name_copy(&t->fault->message, t->tiling, copy);
    text_put(&t->fault->message, " frees the phase, but no variable starts there");
    return false;
}

/* Finds for each phase the spot of its one mark. */
static bool find_shown(size_t *shown_at, Tracer *t) {
    const Phasing *p = t->phasing;
    for (size_t phase = 0; phase < t->freed_by.len; phase++)
        shown_at[phase] = NONE;
    for (size_t spot = 0; spot < p->literals.len; spot++) {
        if (p->mark_of.at[spot] == NONE)
            continue;
        size_t *shown = &shown_at[abs(p->literals.at[spot]) - 1];
        if (*shown != NONE)
            return report_tie(t, p->mark_of.at[*shown], p->mark_of.at[spot]);
        *shown = spot;
    }
    for (size_t phase = 0; phase < t->freed_by.len; phase++)
        if (shown_at[phase] == NONE)
            return report_slip(t, t->freed_by.at[phase]);
    return true;
}

static bool name_phases(Tracer *t) {
    Phasing *p = t->phasing;
    size_t *shown_at = mem_alloc(t->freed_by.len, sizeof(size_t));
    int *names = mem_alloc(t->freed_by.len + 1, sizeof(int));
    bool are_named = find_shown(shown_at, t);
    for (size_t phase = 0; phase < t->freed_by.len && are_named; phase++) {
        int variable = p->marks.at[p->mark_of.at[shown_at[phase]]].variable;
        names[phase + 1] = p->literals.at[shown_at[phase]] > 0 ? variable : -variable;
    }
    for (size_t spot = 0; spot < p->literals.len && are_named; spot++)
        p->literals.at[spot] = literal_renumbered(p->literals.at[spot], names);
    mem_free(shown_at);
    mem_free(names);
    return are_named;
}

/* A barred colouring that the literals cannot take gives no clause. */
static void add_clauses(Phasing *p, size_t copy) {
    const Contract *contract = phasing_contract(p, copy);
    const int *literals = p->literals.at + p->copies.at[copy].first_spot;
    p->copies.at[copy].first_clause = p->clauses.ends.len;
    Literals clause = {0};
    for (size_t b = 0; b < contract->barred.len; b++) {
        clause.len = 0;
        for (size_t i = 0; i < contract->spots.len; i++)
            VEC_PUSH(clause, spot_is_in(contract->barred.at[b], i) ? -literals[i] : literals[i]);
        if (literals_tidy(&clause))
            cnf_add_clause(&p->clauses, (Clause){clause.at, clause.len});
    }
    VEC_CLEAR(clause);
}

static Verdict trace(Tracer *t) {
    const Tiling *tiling = t->tiling;
    if (tiling->cores.len == 0) {
        text_put(&t->fault->message, "the curves have no length");
        return VERDICT_NO;
    }
    for (size_t i = 0; i < t->phasing->marks.len; i++)
        if (!place_mark(t, i))
            return VERDICT_NO;
    VEC_SORT(t->marks, compare_marks);
    size_t next_mark = 0;
    for (size_t copy = 0; copy < tiling->copies.len; copy++) {
        Verdict verdict = add_copy(t, copy, &next_mark);
        if (verdict != VERDICT_YES)
            return verdict;
    }
    assert(next_mark == t->marks.len);
    int literal = 0;
    for (size_t rank = 0; rank < tiling->cores.len; rank++)
        literal = pass_core(t, &tiling->cores.at[rank], literal);
    if (!name_phases(t))
        return VERDICT_NO;
    for (size_t copy = 0; copy < tiling->copies.len; copy++)
        add_clauses(t->phasing, copy);
    return VERDICT_YES;
}

void phasing_add_mark(Phasing *phasing, const char *name, int variable, const Position given[2]) {
    VariableMark mark = {.name = name, .variable = variable};
    for (int side = 0; side < 2; side++)
        mark.on[side] = instance_from_given(&phasing->tiling->instance, side, given[side]);
    VEC_PUSH(phasing->marks, mark);
}

Verdict phasing_find(Phasing *phasing, const SolveOptions *options, Fault *fault) {
    Tracer t = {.phasing = phasing, .tiling = phasing->tiling, .options = options, .fault = fault};
    Verdict verdict = trace(&t);
    VEC_CLEAR(t.marks);
    VEC_CLEAR(t.freed_by);
    return verdict;
}

void phasing_clear(Phasing *phasing) {
    for (size_t i = 0; i < phasing->contracts.len; i++)
        contract_clear(&phasing->contracts.at[i]);
    VEC_CLEAR(phasing->marks);
    VEC_CLEAR(phasing->contracts);
    VEC_CLEAR(phasing->copies);
    VEC_CLEAR(phasing->literals);
    VEC_CLEAR(phasing->mark_of);
    cnf_clear(&phasing->clauses);
}

size_t phasing_clauses_end(const Phasing *phasing, size_t copy) {
    if (copy + 1 < phasing->copies.len)
        return phasing->copies.at[copy + 1].first_clause;
    return phasing->clauses.ends.len;
}

size_t phasing_copy_of(const Phasing *phasing, size_t clause) {
    assert(clause < phasing->clauses.ends.len);
    size_t copy = 0;
    while (phasing_clauses_end(phasing, copy) <= clause)
        copy++;
    return copy;
}

static const char *name_of(const Phasing *phasing, int variable) {
    size_t i = 0;
    while (phasing->marks.at[i].variable != variable) {
        i++;
        assert(i < phasing->marks.len);
    }
    return phasing->marks.at[i].name;
}

void phasing_format_clause(Text *out, const Phasing *phasing, Clause clause) {
    text_put(out, "(");
    for (size_t i = 0; i < clause.len; i++)
        text_printf(out, "%s%s%s", i > 0 ? " or " : "", clause.at[i] < 0 ? "not " : "",
                    name_of(phasing, abs(clause.at[i])));
    text_put(out, ")");
}

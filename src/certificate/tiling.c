#include "certificate/tiling.h"

#include <assert.h>

#include "certificate/dossier.h"
#include "certificate/stations.h"

bool tiling_can_be_stated(const Tiling *tiling) {
    for (size_t i = 0; i < tiling->tiles.len; i++)
        if (tiling->tiles.at[i].budget >= MAX_STATED_COUNT)
            return false;
    for (size_t i = 0; i < tiling->copies.len; i++)
        if (tiling->copies.at[i].count > MAX_STATED_COUNT)
            return false;
    return real_cmp_int(tiling_budget(tiling), (slong)MAX_STATED_COUNT) <= 0;
}

static void add_point(CertificateWriter *w, Point point) {
    certificate_add_chain(w, (Chain){&point, 1});
}

static void add_tiling(CertificateWriter *w, const Tiling *tiling) {
    for (size_t i = 0; i < tiling->tiles.len; i++)
        for (int side = 0; side < 2; side++)
            certificate_add_chain(w, tile_chain(&tiling->tiles.at[i], side));
    for (size_t i = 0; i < tiling->copies.len; i++) {
        add_point(w, tiling->copies.at[i].isometry.turn);
        add_point(w, tiling->copies.at[i].isometry.move);
    }
}

static void write_strand(Text *out, TileStrand strand) {
    for (int side = 0; side < 2; side++) {
        StrandVertices own = strand.on[side];
        text_printf(out, " %zu %zu %zu %zu", own.first, own.entry, own.exit, own.last);
    }
}

static void write_budget(Text *out, const Tile *tile) {
    text_printf(out, " budget %zu%s", tile->budget, tile->is_crossable ? " crossable" : "");
}

static void write_tile(CertificateWriter *w, const Tile *tile) {
    text_put(w->out, "tile ");
    dossier_quote(w->out, tile->name);
    write_budget(w->out, tile);
    text_put(w->out, "\n");
    for (int side = 0; side < 2; side++) {
        text_printf(w->out, "chain %s ", side_name(side));
        certificate_vertices(w, tile_chain(tile, side));
    }
    text_printf(w->out, "strands %zu\n", tile->strands.len);
    for (size_t s = 0; s < tile->strands.len; s++) {
        write_strand(w->out, tile->strands.at[s]);
        text_put(w->out, "\n");
    }
}

static void write_point(CertificateWriter *w, const char *word, Point point) {
    text_printf(w->out, " %s ", word);
    certificate_number(w, point.x, " ");
    certificate_number(w, point.y, "");
}

static void write_copy(CertificateWriter *w, const Tiling *tiling, size_t index) {
    const Copy *copy = &tiling->copies.at[index];
    text_printf(w->out, "%zu", copy->tile);
    if (copy->count > 1)
        text_printf(w->out, " times %zu", copy->count);
    if (copy->isometry.is_mirrored)
        text_put(w->out, " mirrored");
    write_point(w, "turn", copy->isometry.turn);
    write_point(w, "move", copy->isometry.move);
    for (size_t s = 0; s < tiling_tile(tiling, index)->strands.len; s++) {
        const size_t *edges = tiling_core(tiling, index, s)->context_edges;
        text_printf(w->out, " at %zu %zu %zu", tiling->ranks.at[copy->first_strand + s],
                    edges[SIDE_P], edges[SIDE_Q]);
    }
    text_put(w->out, "\n");
}

static void begin_tiling(CertificateWriter *w, const Tiling *tiling) {
    assert(tiling_can_be_stated(tiling) || real_pool_fault(tiling->instance.pool));
    Real budget = tiling_budget(tiling);
    add_tiling(w, tiling);
    certificate_begin(w, 2, "tiling\n", tiling->chains, tiling->eps.length);
    text_printf(w->out, "tiles %zu\n", tiling->tiles.len);
    for (size_t i = 0; i < tiling->tiles.len; i++)
        write_tile(w, &tiling->tiles.at[i]);
    text_printf(w->out, "copies %zu cores %zu\n", tiling->copies.len, tiling->cores.len);
    for (size_t i = 0; i < tiling->copies.len; i++)
        write_copy(w, tiling, i);
    text_put(w->out, "budget ");
    real_format(w->out, budget);
    text_put(w->out, "\n");
}

void statement_of_tiling(Statement *statement, const Tiling *tiling) {
    CertificateWriter w = {.statement = statement};
    begin_tiling(&w, tiling);
    text_put(w.out, "claim tiled\n");
    certificate_end(&w);
}

static void add_phasing(CertificateWriter *w, const Phasing *phasing) {
    for (size_t i = 0; i < phasing->marks.len; i++)
        for (int side = 0; side < 2; side++)
            real_table_add(&w->numbers, phasing->marks.at[i].on[side].fraction);
    for (size_t c = 0; c < phasing->contracts.len; c++)
        for (size_t i = 0; i < phasing->contracts.at[c].facts.len; i++) {
            const TileFact *fact = &phasing->contracts.at[c].facts.at[i];
            if (fact->glues)
                certificate_add_cover(w, &fact->solution.cover);
            else
                certificate_add_refusal(w, &fact->solution);
        }
}

static void write_clause(Text *out, Clause clause) {
    certificate_literals(out, clause);
    text_put(out, ";");
}

static void write_formula(Text *out, const Cnf *formula, const Cnf *definitions) {
    text_printf(out, "variables %d clauses %zu\n", formula->variables, formula->ends.len);
    for (size_t c = 0; c < formula->ends.len; c++) {
        write_clause(out, cnf_clause(formula, c));
        text_put(out, "\n");
    }
    text_printf(out, "definitions %zu\n", definitions->ends.len);
    for (size_t d = 0; d < definitions->ends.len; d++) {
        Clause definition = cnf_clause(definitions, d);
        text_printf(out, "%d = ", definition.at[0]);
        write_clause(out, (Clause){definition.at + 1, definition.len - 1});
        text_put(out, "\n");
    }
}

static void write_marks(CertificateWriter *w, const VariableMarks *marks) {
    text_printf(w->out, "marks %zu\n", marks->len);
    for (size_t i = 0; i < marks->len; i++) {
        text_printf(w->out, "%d ", marks->at[i].variable);
        certificate_position(w, marks->at[i].on[SIDE_P], " ");
        certificate_position(w, marks->at[i].on[SIDE_Q], "\n");
    }
}

static char letter_of(SpotConditions conditions, size_t spot) {
    if (spot_is_in(conditions.has[SIDE_P], spot))
        return 'b';
    if (spot_is_in(conditions.has[SIDE_Q], spot))
        return 'r';
    bool lacks_red = spot_is_in(conditions.lacks[SIDE_Q], spot);
    if (spot_is_in(conditions.lacks[SIDE_P], spot))
        return lacks_red ? '0' : 'B';
    return lacks_red ? 'R' : '.';
}

static void write_proof(CertificateWriter *w, const TileFact *fact) {
    if (fact->glues)
        certificate_cover(w, &fact->instance, &fact->solution.cover);
    else if (fact->clashes)
        text_put(w->out, "claim no-cover clash\n");
    else
        certificate_refusal(w, &fact->instance, &fact->solution);
}

static bool is_mark_of(Spot spot, size_t strand) {
    return spot.kind == SPOT_MARK && spot.strand == strand;
}

static void write_spots(Text *out, const Spots *spots, size_t strand) {
    size_t count = 0;
    for (size_t i = 0; i < spots->len; i++)
        if (is_mark_of(spots->at[i], strand))
            count++;
    text_printf(out, " marks %zu", count);
    for (size_t i = 0; i < spots->len; i++)
        if (is_mark_of(spots->at[i], strand))
            text_printf(out, " %zu %zu", spots->at[i].vertices[SIDE_P],
                        spots->at[i].vertices[SIDE_Q]);
}

static void write_contract(CertificateWriter *w, const Contract *contract, const Tiling *tiling) {
    text_printf(w->out, "contract %td", contract->tile - tiling->tiles.at);
    for (size_t s = 0; s < contract->tile->strands.len; s++)
        write_spots(w->out, &contract->spots, s);
    text_put(w->out, "\n");
    write_proof(w, &contract->facts.at[0]);
    text_printf(w->out, "facts %zu\n", contract->facts.len - 1);
    for (size_t i = 1; i < contract->facts.len; i++) {
        const TileFact *fact = &contract->facts.at[i];
        text_put(w->out, fact->glues ? "glues [" : "exceeds [");
        for (size_t spot = 0; spot < contract->spots.len; spot++)
            text_printf(w->out, "%c", letter_of(fact->conditions, spot));
        text_put(w->out, "]\n");
        write_proof(w, fact);
    }
}

static void write_phases(Text *out, const Phasing *phasing, size_t copy) {
    CopyPhases own = phasing->copies.at[copy];
    text_printf(out, "%zu :", own.contract);
    for (size_t i = 0; i < phasing_contract(phasing, copy)->spots.len; i++) {
        size_t spot = own.first_spot + i;
        if (phasing->mark_of.at[spot] != NONE)
            text_printf(out, " mark %zu", phasing->mark_of.at[spot]);
        else
            text_printf(out, " %d", phasing->literals.at[spot]);
    }
    size_t end = phasing_clauses_end(phasing, copy);
    if (end > own.first_clause)
        text_printf(out, " clauses %zu", end - own.first_clause);
    for (size_t c = own.first_clause; c < end; c++) {
        text_put(out, " ");
        write_clause(out, cnf_clause(&phasing->clauses, c));
    }
    text_put(out, "\n");
}

static void write_verdict(Text *out, const Equivalence *e) {
    if (e->answer == SAT_NO) {
        text_put(out, "claim unsatisfiable\n");
        certificate_lemmas(out, &e->refutation, CITE_EVERY_CLAUSE);
    } else if (e->answer == SAT_YES) {
        text_put(out, "claim satisfiable\nmodel ");
        for (int variable = 1; variable <= e->formula->variables; variable++)
            if (e->model[variable])
                text_printf(out, "%d ", variable);
        text_put(out, ";\n");
    }
}

void statement_of_equivalence(Statement *statement, const Equivalence *e) {
    const Phasing *phasing = e->phasing;
    CertificateWriter w = {.statement = statement};
    add_phasing(&w, phasing);
    begin_tiling(&w, phasing->tiling);
    text_put(w.out, "claim equivalent\n");
    write_formula(w.out, e->formula, &e->bridge->definitions);
    write_marks(&w, &phasing->marks);
    text_printf(w.out, "contracts %zu\n", phasing->contracts.len);
    for (size_t i = 0; i < phasing->contracts.len; i++)
        write_contract(&w, &phasing->contracts.at[i], phasing->tiling);
    text_put(w.out, "phases\n");
    for (size_t copy = 0; copy < phasing->copies.len; copy++)
        write_phases(w.out, phasing, copy);
    certificate_lemmas(w.out, &e->to_clauses, CITE_EVERY_CLAUSE);
    certificate_lemmas(w.out, &e->to_formula, CITE_EVERY_CLAUSE);
    write_verdict(w.out, e);
    certificate_end(&w);
}

static const char *keep_words(Arena *arena, Text *words) {
    const char *kept = arena_string(arena, text_string(words), words->len);
    text_clear(words);
    return kept;
}

Subject subject_of_tiling(Arena *arena, const Tiling *tiling, Real k) {
    Chain *curves = arena_alloc(arena, 2 * tiling->tiles.len, sizeof(Chain));
    size_t count = 0;
    Text words = {0};
    real_format(&words, k);
    text_put(&words, ":");
    for (size_t i = 0; i < tiling->tiles.len; i++) {
        const Tile *tile = &tiling->tiles.at[i];
        for (int side = 0; side < 2; side++)
            curves[count++] = tile_chain(tile, side);
        write_budget(&words, tile);
        text_put(&words, " strands");
        for (size_t s = 0; s < tile->strands.len; s++)
            write_strand(&words, tile->strands.at[s]);
    }
    return (Subject){.chains = tiling->chains,
                     .chain_count = 2,
                     .eps = tiling->eps.length,
                     .tiles = {curves, count, keep_words(arena, &words)}};
}

void formula_format_words(Text *out, const Cnf *formula) {
    text_printf(out, "p cnf %d %zu", formula->variables, formula->ends.len);
    for (size_t c = 0; c < formula->ends.len; c++) {
        text_put(out, " ");
        certificate_literals(out, cnf_clause(formula, c));
        text_put(out, "0");
    }
}

void subject_add_formula(Subject *subject, Arena *arena, const Cnf *formula,
                         const VariableMarks *marks) {
    Text words = {0};
    formula_format_words(&words, formula);
    subject->formula = keep_words(arena, &words);
    Chain *curves = arena_alloc(arena, marks->len, sizeof(Chain));
    for (size_t i = 0; i < marks->len; i++) {
        const VariableMark *mark = &marks->at[i];
        Point parameters = {position_parameter(mark->on[SIDE_P]),
                            position_parameter(mark->on[SIDE_Q])};
        curves[i] = (Chain){arena_copy(arena, &parameters, 1, sizeof parameters), 1};
        text_printf(&words, " x%d", mark->variable);
    }
    subject->marks = (Detail){curves, marks->len, keep_words(arena, &words)};
}

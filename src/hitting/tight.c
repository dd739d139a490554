#include "hitting/tight.h"

/* With real slack, the SAT problem is only a relaxation and not worth a long search. */
enum { LOOSE_CONFLICTS = 20000, MAX_PAIRS = 20000000, TIGHT_SHARE = 100 };

typedef struct {
    Cnf cnf;
    Hints meanings; /* by clause */
    bool *excluded; /* by site */
} Encoding;

static int variable_of(size_t site) {
    return (int)site + 1;
}

static void end_clause(Encoding *e, HintKind kind, size_t row) {
    cnf_add(&e->cnf, 0);
    VEC_PUSH(e->meanings, (Hint){kind, row});
}

/* Two sites in a heavy row exclude each other. Rows overlap, so each pair is written only once. */
static void encode_at_most(Encoding *e, const Tight *tight, const Matrix *m, uint64_t slack) {
    size_t *paired_with = mem_alloc(m->cells.len, sizeof(size_t));
    for (size_t site = 0; site < m->cells.len && e->meanings.len < MAX_PAIRS; site++)
        for (size_t i = 0; !e->excluded[site] && i < lists_length(&m->rows_of, site); i++) {
            size_t row = lists_get(&m->rows_of, site)[i];
            if (tight->set->rows.at[m->rows.at[row]].weight <= slack)
                continue;
            for (const size_t *other = lists_get(&m->sites_of, row); *other < site; other++)
                if (!e->excluded[*other] && paired_with[*other] != site) {
                    paired_with[*other] = site;
                    cnf_add(&e->cnf, -variable_of(site));
                    cnf_add(&e->cnf, -variable_of(*other));
                    end_clause(e, HINT_AT_MOST, row);
                }
        }
    mem_free(paired_with);
}

/* With `extras`, each site has a second variable for a station that the weights do not count. */
static void encode(Encoding *e, const Tight *tight, const Matrix *m, bool extras) {
    uint64_t slack = weights_slack(tight->weights, tight->budget);
    uint64_t *loads = row_set_loads(tight->set, grid_cell_count(tight->grid));
    size_t count = m->cells.len;
    *e = (Encoding){.cnf.variables = (int)(extras ? 2 * count : count),
                    .excluded = mem_alloc(count, sizeof(bool))};
    for (size_t site = 0; site < count; site++) {
        e->excluded[site] = tight->weights.scale - loads[m->cells.at[site]] > slack;
        if (e->excluded[site]) {
            cnf_add(&e->cnf, -variable_of(site));
            end_clause(e, HINT_EXCLUDED, NONE);
        }
    }
    for (size_t row = 0; row < m->rows.len; row++) {
        for (size_t i = 0; i < lists_length(&m->sites_of, row); i++) {
            cnf_add(&e->cnf, variable_of(lists_get(&m->sites_of, row)[i]));
            if (extras)
                cnf_add(&e->cnf, variable_of(count + lists_get(&m->sites_of, row)[i]));
        }
        end_clause(e, HINT_AT_LEAST, row);
    }
    encode_at_most(e, tight, m, slack);
    mem_free(loads);
}

static void encoding_clear(Encoding *e) {
    cnf_clear(&e->cnf);
    VEC_CLEAR(e->meanings);
    mem_free(e->excluded);
}

static SatRun run_for(const Tight *tight, size_t extra) {
    bool loose = weights_slack(tight->weights, tight->budget) > tight->weights.scale / TIGHT_SHARE;
    return (SatRun){.deadline = tight->deadline, .conflicts = loose || extra ? LOOSE_CONFLICTS : 0};
}

/* Keeps the rows that carry weight or that the proof cites, and moves the proof over to them. */
static void capture(Refutation *refutation, const Tight *tight, const Encoding *e, Proof *proof) {
    const Matrix *m = tight->matrix;
    size_t *renamed = mem_alloc(m->rows.len, sizeof(size_t));
    for (size_t i = 0; i < proof->used.len; i++)
        if (e->meanings.at[proof->used.at[i]].kind != HINT_EXCLUDED)
            renamed[e->meanings.at[proof->used.at[i]].index] = 1;
    Indices rows = {0};
    for (size_t r = 0; r < m->rows.len; r++)
        if (renamed[r] || tight->set->rows.at[m->rows.at[r]].weight) {
            renamed[r] = rows.len;
            VEC_PUSH(rows, m->rows.at[r]);
        }
    *refutation = (Refutation){
        .stations = tight->budget + 1, .method = BY_CLAUSES, .scale = tight->weights.scale};
    refutation_capture(refutation, tight->grid, tight->set, &rows, &m->cells);

    /* The checker knows the excluded sites, but a row with one site has to be stated as a lemma. */
    Derivation *d = &refutation->derivation;
    for (size_t i = 0; i < proof->used.len; i++) {
        Clause clause = cnf_clause(&e->cnf, proof->used.at[i]);
        Hint meaning = e->meanings.at[proof->used.at[i]];
        if (meaning.kind == HINT_AT_LEAST && clause.len == 1) {
            cnf_add_short(&d->lemmas, clause.at[0], 0, 0);
            VEC_PUSH(d->hints, (Hint){HINT_AT_LEAST, renamed[meaning.index]});
            VEC_PUSH(d->hint_ends, d->hints.len);
        }
    }
    size_t stated = d->hint_ends.len, given = e->meanings.len;
    for (size_t lemma = 0, h = 0; lemma < proof->hint_ends.len; lemma++) {
        Clause clause = cnf_clause(&proof->lemmas, lemma);
        for (size_t i = 0; i <= clause.len; i++)
            cnf_add(&d->lemmas, i < clause.len ? clause.at[i] : 0);
        for (; h < proof->hint_ends.at[lemma]; h++) {
            size_t cited = proof->hints.at[h];
            if (cited >= given)
                VEC_PUSH(d->hints, (Hint){HINT_LEMMA, stated + cited - given});
            else if (e->meanings.at[cited].kind != HINT_EXCLUDED)
                VEC_PUSH(d->hints,
                         (Hint){e->meanings.at[cited].kind, renamed[e->meanings.at[cited].index]});
        }
        VEC_PUSH(d->hint_ends, d->hints.len);
    }
    VEC_CLEAR(rows);
    mem_free(renamed);
}

bool tight_refute(Refutation *refutation, const Tight *tight) {
    Encoding e;
    Proof proof;
    encode(&e, tight, tight->matrix, false);
    bool refuted =
        cnf_decide(&proof, &e.cnf, run_for(tight, 0), tight->grid->lanes->threads) == SAT_NO;
    if (refuted)
        capture(refutation, tight, &e, &proof);
    proof_clear(&proof);
    encoding_clear(&e);
    return refuted;
}

bool tight_refute_by(Refutation *refutation, Text *formula, const Tight *tight, const char *trace) {
    Encoding e;
    Proof proof = {0};
    encode(&e, tight, tight->matrix, false);
    cnf_write(formula, &e.cnf);
    bool refuted = trace && proof_from_trace(&proof, &e.cnf, trace, tight->deadline);
    if (refuted)
        capture(refutation, tight, &e, &proof);
    proof_clear(&proof);
    encoding_clear(&e);
    return refuted;
}

bool tight_find_breakpoints(Indices *cells, const Tight *tight, size_t extra) {
    Matrix m;
    Encoding e;
    if (!matrix_init(&m, tight->set, tight->grid, true)) {
        matrix_clear(&m);
        return false;
    }
    encode(&e, tight, &m, extra > 0);
    if (extra > 0) {
        Literals extras = {0};
        for (size_t site = 0; site < m.cells.len; site++)
            VEC_PUSH(extras, variable_of(m.cells.len + site));
        cnf_add_at_most(&e.cnf, &extras, extra);
        VEC_CLEAR(extras);
    }
    SatRun run = run_for(tight, extra);
    run.model = mem_alloc((size_t)e.cnf.variables + 1, sizeof(bool));
    bool found = cnf_solve(&e.cnf, run) == SAT_YES;
    for (size_t site = 0; found && site < m.cells.len; site++)
        if (run.model[variable_of(site)] || (extra && run.model[variable_of(m.cells.len + site)]))
            VEC_PUSH(*cells, m.cells.at[site]);
    mem_free(run.model);
    encoding_clear(&e);
    matrix_clear(&m);
    return found;
}

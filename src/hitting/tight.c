#include "hitting/tight.h"

#include "sat/decide.h"

enum {
    /* A slack of more than this part of the scale is real, and not left over from rounding. */
    TIGHT_SHARE = 100,
    /* With real slack the formula is only a relaxation, so CaDiCaL gets this many conflicts. More
     * refutes a few more budgets, and keeps the refining route waiting. */
    LOOSE_CONFLICTS = 20000,
    /* No more pairs are added beyond this. Leaving some out saves memory, and only makes the
     * formula harder to refute. */
    MAX_CLAUSES = 20000000,
};

typedef struct {
    const Matrix *matrix;
    uint64_t slack;
    Cnf cnf;
    Hints meanings;    /* by clause */
    bool *is_excluded; /* by site */
} Encoding;

static int variable_of(size_t site) {
    return (int)site + 1;
}

/* For choosing a site besides those that the weights count. */
static int extra_variable_of(const Matrix *m, size_t site) {
    return variable_of(matrix_site_count(m) + site);
}

static void end_clause(Encoding *e, HintKind kind, size_t row) {
    cnf_add(&e->cnf, 0);
    VEC_PUSH(e->meanings, (Hint){kind, row});
}

static void encode_exclusions(Encoding *e, uint64_t scale) {
    const Matrix *m = e->matrix;
    uint64_t *loads = problem_loads(m->problem);
    for (size_t site = 0; site < matrix_site_count(m); site++) {
        uint64_t load = loads[matrix_cell_of_site(m, site)];
        assert(load <= scale);
        e->is_excluded[site] = scale - load > e->slack;
        if (e->is_excluded[site]) {
            cnf_add(&e->cnf, -variable_of(site));
            end_clause(e, HINT_EXCLUDED, NONE);
        }
    }
    mem_free(loads);
}

static void encode_at_least(Encoding *e, bool with_extras) {
    const Matrix *m = e->matrix;
    for (size_t row = 0; row < matrix_row_count(m); row++) {
        IndexView sites = matrix_sites_of(m, row);
        for (size_t i = 0; i < sites.len; i++) {
            cnf_add(&e->cnf, variable_of(sites.at[i]));
            if (with_extras)
                cnf_add(&e->cnf, extra_variable_of(m, sites.at[i]));
        }
        end_clause(e, HINT_AT_LEAST, row);
    }
}

/* Rows overlap, so `paired_with` has, by site, the latest site that it was written with. */
static void pair_with_earlier_sites(Encoding *e, size_t *paired_with, size_t site, size_t row) {
    IndexView sites = matrix_sites_of(e->matrix, row);
    for (size_t i = 0; sites.at[i] < site; i++) {
        size_t other = sites.at[i];
        if (e->is_excluded[other] || paired_with[other] == site)
            continue;
        paired_with[other] = site;
        cnf_add(&e->cnf, -variable_of(site));
        cnf_add(&e->cnf, -variable_of(other));
        end_clause(e, HINT_AT_MOST, row);
    }
}

static void encode_at_most(Encoding *e) {
    const Matrix *m = e->matrix;
    size_t *paired_with = mem_alloc(matrix_site_count(m), sizeof(size_t));
    for (size_t site = 0; site < matrix_site_count(m) && e->meanings.len < MAX_CLAUSES; site++) {
        if (e->is_excluded[site])
            continue;
        IndexView rows = matrix_rows_of(m, site);
        for (size_t i = 0; i < rows.len; i++)
            if (matrix_weight(m, rows.at[i]) > e->slack)
                pair_with_earlier_sites(e, paired_with, site, rows.at[i]);
    }
    mem_free(paired_with);
}

static Encoding encode(const Tight *tight, bool with_extras) {
    size_t sites = matrix_site_count(tight->matrix);
    Encoding e = {.matrix = tight->matrix,
                  .slack = weights_slack(tight->weights, tight->budget),
                  .cnf.variables = (int)(with_extras ? 2 * sites : sites),
                  .is_excluded = mem_alloc(sites, sizeof(bool))};
    encode_exclusions(&e, tight->weights.scale);
    encode_at_least(&e, with_extras);
    encode_at_most(&e);
    assert(e.meanings.len == e.cnf.ends.len);
    return e;
}

static void encoding_clear(Encoding *e) {
    cnf_clear(&e->cnf);
    VEC_CLEAR(e->meanings);
    mem_free(e->is_excluded);
}

static SatRun run_for(const Tight *tight, size_t extra) {
    bool is_loose = extra > 0 || weights_slack(tight->weights, tight->budget) >
                                     tight->weights.scale / TIGHT_SHARE;
    return (SatRun){.deadline = tight->deadline, .conflicts = is_loose ? LOOSE_CONFLICTS : 0};
}

/* Lists the rows that a proof needs. Returns, by row of the matrix, its place in that list. */
static size_t *keep_rows(Indices *rows, const Encoding *e, const Proof *proof) {
    const Matrix *m = e->matrix;
    bool *is_cited = mem_alloc(matrix_row_count(m), sizeof(bool));
    for (size_t i = 0; i < proof->used.len; i++) {
        Hint meaning = e->meanings.at[proof->used.at[i]];
        if (meaning.kind != HINT_EXCLUDED)
            is_cited[meaning.index] = true;
    }
    size_t *renamed = mem_alloc(matrix_row_count(m), sizeof(size_t));
    for (size_t row = 0; row < matrix_row_count(m); row++)
        if (is_cited[row] || matrix_weight(m, row) > 0) {
            renamed[row] = rows->len;
            VEC_PUSH(*rows, matrix_problem_row(m, row));
        }
    mem_free(is_cited);
    return renamed;
}

/* A Proof takes unit clauses for granted. The checker does so only for the excluded sites, so a row
 * with one site has to be stated as a lemma. */
static void derive_unit_rows(Derivation *d, const Encoding *e, const Proof *proof,
                             const size_t *renamed) {
    for (size_t i = 0; i < proof->used.len; i++) {
        Clause clause = cnf_clause(&e->cnf, proof->used.at[i]);
        Hint meaning = e->meanings.at[proof->used.at[i]];
        if (meaning.kind != HINT_AT_LEAST || clause.len != 1)
            continue;
        cnf_add_clause(&d->lemmas, clause);
        VEC_PUSH(d->hints, (Hint){HINT_AT_LEAST, renamed[meaning.index]});
        VEC_PUSH(d->hint_ends, d->hints.len);
    }
}

static void derive_lemmas(Derivation *d, const Encoding *e, const Proof *proof,
                          const size_t *renamed) {
    size_t unit_rows = d->hint_ends.len, clauses = e->meanings.len, h = 0;
    for (size_t lemma = 0; lemma < proof->hint_ends.len; lemma++) {
        cnf_add_clause(&d->lemmas, cnf_clause(&proof->lemmas, lemma));
        for (; h < proof->hint_ends.at[lemma]; h++) {
            size_t cited = proof->hints.at[h];
            if (cited >= clauses) {
                VEC_PUSH(d->hints, (Hint){HINT_LEMMA, unit_rows + cited - clauses});
                continue;
            }
            Hint meaning = e->meanings.at[cited];
            if (meaning.kind != HINT_EXCLUDED)
                VEC_PUSH(d->hints, (Hint){meaning.kind, renamed[meaning.index]});
        }
        VEC_PUSH(d->hint_ends, d->hints.len);
    }
}

/* Moves a proof over from the formula's clauses to the rows that they stand for. */
static TightProof translate(const Encoding *e, const Proof *proof) {
    TightProof result = {0};
    size_t *renamed = keep_rows(&result.rows, e, proof);
    derive_unit_rows(&result.derivation, e, proof, renamed);
    derive_lemmas(&result.derivation, e, proof, renamed);
    mem_free(renamed);
    return result;
}

bool tight_refute(TightProof *proof, const Tight *tight) {
    Encoding e = encode(tight, false);
    Proof found;
    bool refuted = cnf_decide(&found, &e.cnf, run_for(tight, 0), tight->threads) == SAT_NO;
    if (refuted)
        *proof = translate(&e, &found);
    proof_clear(&found);
    encoding_clear(&e);
    return refuted;
}

bool tight_refute_by(TightProof *proof, OutsideSat *outside, const Tight *tight) {
    Encoding e = encode(tight, false);
    Proof found = {0};
    drat_write_formula(&outside->formula, &e.cnf);
    bool refuted = outside->proof && proof_from_lemmas(&found, &outside->replay, &e.cnf,
                                                       &outside->proof->lemmas, tight->deadline);
    if (refuted)
        *proof = translate(&e, &found);
    proof_clear(&found);
    encoding_clear(&e);
    return refuted;
}

void derivation_clear(Derivation *derivation) {
    cnf_clear(&derivation->lemmas);
    VEC_CLEAR(derivation->hints);
    VEC_CLEAR(derivation->hint_ends);
}

static void limit_extras(Encoding *e, size_t extra) {
    Literals extras = {0};
    for (size_t site = 0; site < matrix_site_count(e->matrix); site++)
        VEC_PUSH(extras, extra_variable_of(e->matrix, site));
    cnf_add_at_most(&e->cnf, &extras, extra);
    VEC_CLEAR(extras);
}

bool tight_find(Indices *cells, const Tight *tight, size_t extra) {
    const Matrix *m = tight->matrix;
    Encoding e = encode(tight, extra > 0);
    if (extra > 0)
        limit_extras(&e, extra);
    SatRun run = run_for(tight, extra);
    run.model = mem_alloc((size_t)e.cnf.variables + 1, sizeof(bool));
    bool found = cnf_solve(&e.cnf, run) == SAT_YES;
    for (size_t site = 0; found && site < matrix_site_count(m); site++) {
        bool is_extra = extra > 0 && run.model[extra_variable_of(m, site)];
        if (run.model[variable_of(site)] || is_extra)
            VEC_PUSH(*cells, matrix_cell_of_site(m, site));
    }
    mem_free(run.model);
    encoding_clear(&e);
    return found;
}

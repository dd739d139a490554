/* The lemmas are replayed as docs/certificates.md has the checker do it, and each step is said. */
#include "explain/cases.h"

#include <stdlib.h>

typedef enum { SITE_OPEN, SITE_TAKEN, SITE_EMPTY } SiteState;

typedef struct {
    Prose *p;
    const Argument *a;
    const Derivation *derivation;
    size_t *site_of;   /* by cell, or NONE */
    size_t *line_of;   /* by row, from 1 */
    SiteState *states; /* by site */
    Indices trail;     /* the sites that the lemma in hand has settled */
} Cases;

static size_t site_of_literal(int literal) {
    return (size_t)abs(literal) - 1;
}

static Literals literals_of_row(const Cases *r, size_t row) {
    RunView runs = problem_row(&r->a->stated.set.problem, row);
    Literals literals = {0};
    for (size_t i = 0; i < runs.len; i++)
        for (size_t cell = runs.at[i].first; cell <= runs.at[i].last; cell++)
            if (r->site_of[cell] != NONE)
                VEC_PUSH(literals, (int)r->site_of[cell] + 1);
    return literals;
}

static SiteState state_for(int literal) {
    return literal > 0 ? SITE_TAKEN : SITE_EMPTY;
}

static bool is_false(const Cases *r, int literal) {
    return r->states[site_of_literal(literal)] == state_for(-literal);
}

static void settle(Cases *r, int literal) {
    if (r->states[site_of_literal(literal)] != SITE_OPEN)
        return;
    r->states[site_of_literal(literal)] = state_for(literal);
    VEC_PUSH(r->trail, site_of_literal(literal));
}

static void say_site(const Cases *r, size_t site) {
    size_t cell = argument_site_cell(r->a, site);
    NamedSpan span = argument_span(r->a, (Run){cell, cell});
    prose_say(r->p, "%s ", colour_of_side(span.side));
    prose_span(r->p, span);
}

static void say_literal(const Cases *r, int literal) {
    prose_say(r->p, "%s", literal < 0 ? "no " : "");
    say_site(r, site_of_literal(literal));
}

/* A row or a lemma, which has a true literal. Returns whether it is a conflict. */
static bool apply_clause(Cases *r, Clause clause, const char *noun, size_t number) {
    size_t left = 0;
    int last = 0;
    for (size_t i = 0; i < clause.len; i++)
        if (!is_false(r, clause.at[i])) {
            left++;
            last = clause.at[i];
        }
    if (left == 0) {
        prose_say(r->p, "Now %s %zu cannot be met. ", noun, number);
    } else if (left == 1 && r->states[site_of_literal(last)] == SITE_OPEN) {
        prose_say(r->p, "By %s %zu, ", noun, number);
        say_literal(r, last);
        prose_say(r->p, ". ");
        settle(r, last);
    }
    return left == 0;
}

/* Returns whether the row has two stations. */
static bool apply_at_most(Cases *r, const Literals *sites, size_t line) {
    size_t taken = 0, before = r->trail.len;
    for (size_t i = 0; i < sites->len; i++)
        if (r->states[site_of_literal(sites->at[i])] == SITE_TAKEN)
            taken++;
    for (size_t i = 0; taken == 1 && i < sites->len; i++)
        settle(r, -sites->at[i]);
    if (taken > 1)
        prose_say(r->p, "Now row %zu has two stations. ", line);
    else if (r->trail.len > before)
        prose_say(r->p, "Row %zu has no other. ", line);
    return taken > 1;
}

static bool apply_hint(Cases *r, Hint hint) {
    if (hint.kind == HINT_LEMMA)
        return apply_clause(r, cnf_clause(&r->derivation->lemmas, hint.index), "step",
                            hint.index + 1);
    Literals sites = literals_of_row(r, hint.index);
    size_t line = r->line_of[hint.index];
    bool is_conflict = hint.kind == HINT_AT_MOST
                           ? apply_at_most(r, &sites, line)
                           : apply_clause(r, (Clause){sites.at, sites.len}, "row", line);
    VEC_CLEAR(sites);
    return is_conflict;
}

static void say_literals(const Cases *r, Clause clause, int sign, const char *word) {
    for (size_t i = 0; i < clause.len; i++) {
        prose_join(r->p, i, clause.len, word);
        say_literal(r, sign * clause.at[i]);
    }
    prose_say(r->p, ". ");
}

static void tell_lemma(Cases *r, size_t index) {
    const Derivation *d = r->derivation;
    Clause lemma = cnf_clause(&d->lemmas, index);
    Text heading = {0};
    text_printf(&heading, "Step %zu", index + 1);
    prose_heading(r->p, heading.at);
    text_clear(&heading);
    if (lemma.len > 0) {
        prose_say(r->p, "Suppose ");
        say_literals(r, lemma, -1, "and");
    }
    for (size_t i = 0; i < lemma.len; i++)
        settle(r, -lemma.at[i]);
    size_t hint = index > 0 ? d->hint_ends.at[index - 1] : 0;
    while (hint < d->hint_ends.at[index] && !apply_hint(r, d->hints.at[hint]))
        hint++;
    while (r->trail.len > 0)
        r->states[r->trail.at[--r->trail.len]] = SITE_OPEN;
    if (lemma.len > 0) {
        prose_say(r->p, "So ");
        say_literals(r, lemma, 1, "or");
    }
    if (lemma.len == 1)
        r->states[site_of_literal(lemma.at[0])] = state_for(lemma.at[0]);
    prose_end_paragraph(r->p);
}

/* Rules out the sites that are too lightly loaded, and lists the others. */
static void tell_sites(Cases *r, uint64_t least_load) {
    const Refutation *refutation = &r->a->shown.refutation;
    uint64_t *loads = problem_loads(&r->a->stated.set.problem);
    Indices open = {0};
    for (size_t site = 0; site < refutation->sites.len; site++) {
        if (loads[argument_site_cell(r->a, site)] < least_load)
            r->states[site] = SITE_EMPTY;
        else
            VEC_PUSH(open, site);
    }
    prose_say(r->p, "A station may be moved along its chain as long as it stays in all its rows. "
                    "So we may take each to be one of these: ");
    for (size_t i = 0; i < open.len; i++) {
        prose_join(r->p, i, open.len, "or");
        say_site(r, open.at[i]);
    }
    prose_say(r->p, open.len > 0 ? "." : "none is left.");
    prose_end_paragraph(r->p);
    VEC_CLEAR(open);
    mem_free(loads);
}

static void tell_lemmas(Prose *p, const Argument *a, uint64_t least_load) {
    const Refutation *refutation = &a->shown.refutation;
    size_t cells = grid_cell_count(&a->stated.grid);
    Cases r = {.p = p,
               .a = a,
               .derivation = &refutation->derivation,
               .site_of = mem_alloc(cells, sizeof(size_t)),
               .line_of = mem_alloc(refutation->rows.len, sizeof(size_t)),
               .states = mem_alloc(refutation->sites.len, sizeof(SiteState))};
    for (size_t cell = 0; cell < cells; cell++)
        r.site_of[cell] = NONE;
    for (size_t site = 0; site < refutation->sites.len; site++)
        r.site_of[argument_site_cell(a, site)] = site;
    for (size_t line = 0; line < a->lines.len; line++)
        r.line_of[a->lines.at[line].rows.at[0]] = line + 1;
    tell_sites(&r, least_load);
    for (size_t lemma = 0; lemma < r.derivation->hint_ends.len; lemma++)
        tell_lemma(&r, lemma);
    mem_free(r.site_of);
    mem_free(r.line_of);
    mem_free(r.states);
    VEC_CLEAR(r.trail);
}

static void tell_slack(Prose *p, unsigned long long slack, unsigned long long least_load) {
    if (slack == 0) {
        prose_say(p,
                  "Then nothing is to spare: a row with weight has just one station, and each "
                  "station is in rows of the full weight %llu. ",
                  least_load);
        return;
    }
    prose_say(p, "Then only the weight %llu is to spare, so no heavier row has two stations",
              slack);
    if (least_load > 0)
        prose_say(p, ", and each station is in rows of weight at least %llu", least_load);
    prose_say(p, ". ");
}

void cases_tell(Prose *p, const Argument *a) {
    const Refutation *r = &a->shown.refutation;
    size_t budget = r->stations - 1;
    unsigned long long slack = argument_slack(a), least_load = argument_least_load(a);
    prose_say(p, "Suppose that they took at most %zu. ", budget);
    if (r->method == BY_SWEEP) {
        prose_say(p, "The checker goes along the chains through every way to place so few, and "
                     "finds that each "
                     "leaves a row without a station. That search is not written out here. ");
    } else {
        tell_slack(p, slack, least_load);
        tell_lemmas(p, a, least_load);
    }
    prose_say(p, "So the rows take at least ");
    prose_count(p, r->stations, "station");
    prose_say(p, ". ");
}

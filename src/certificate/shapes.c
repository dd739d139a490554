#include "certificate/shapes.h"

#include <assert.h>

/* The first version of the format that has these statements. */
enum { FORMAT_VERSION = 2 };

static void write_pairing(CertificateWriter *w, const Chain chains[2], Point parameters) {
    Position on_p, on_q;
    if (!chain_locate(&on_p, chains[SIDE_P], parameters.x) ||
        !chain_locate(&on_q, chains[SIDE_Q], parameters.y)) {
        /* The path is in the diagram, so the numbers have a fault, and the text will not be used.
         */
        assert(real_pool_fault(real_pool(parameters.x)));
        return;
    }
    certificate_position(w, on_p, " ");
    certificate_position(w, on_q, "\n");
}

static int compare_rising(const void *a, const void *b) {
    return point_cmp(*(const Point *)a, *(const Point *)b);
}

static int compare_falling(const void *a, const void *b) {
    return point_cmp(*(const Point *)b, *(const Point *)a);
}

/* Where an edge of the path goes from cell to cell, in order. */
static void find_crossings(Points *crossings, const Chain chains[2], Segment step) {
    free_space_crossings(crossings, chains, step);
    VEC_SORT(*crossings, point_cmp(step.from, step.to) < 0 ? compare_rising : compare_falling);
}

/* Up to the claim. The subject's chains are P, Q and the path. */
static void begin_with_path(CertificateWriter *w, const Subject *subject, Chain path) {
    certificate_begin(w, FORMAT_VERSION, "diagram\n", subject->chains, subject->eps);
    text_printf(w->out, "path %zu\n", path.len);
    for (size_t v = 0; v < path.len; v++)
        write_pairing(w, subject->chains, path.at[v]);
}

static void write_free_path(CertificateWriter *w, const Subject *subject, Chain path) {
    /* Every number must be added before anything is written, so the crossings are kept till then.
     */
    size_t edges = path.len - 1;
    Points *crossings = mem_alloc(edges, sizeof(Points));
    for (size_t e = 0; e < edges; e++) {
        find_crossings(&crossings[e], subject->chains, chain_edge(path, e));
        certificate_add_chain(w, (Chain){crossings[e].at, crossings[e].len});
    }
    begin_with_path(w, subject, path);
    text_put(w->out, "claim free\n");
    for (size_t e = 0; e < edges; e++) {
        text_printf(w->out, "via %zu\n", crossings[e].len);
        for (size_t i = 0; i < crossings[e].len; i++)
            write_pairing(w, subject->chains, crossings[e].at[i]);
        VEC_CLEAR(crossings[e]);
    }
    mem_free(crossings);
}

static void write_blocked_path(CertificateWriter *w, const Subject *subject, Chain path,
                               const Leash *outside) {
    for (int side = 0; side < 2; side++)
        real_table_add(&w->numbers, outside->on[side].fraction);
    begin_with_path(w, subject, path);
    text_printf(w->out, "claim not-free %zu ", outside->edge);
    certificate_position(w, outside->on[SIDE_P], " ");
    certificate_position(w, outside->on[SIDE_Q], "\n");
}

void statement_of_path(Statement *statement, const Subject *subject, const Leash *outside) {
    assert(subject->chain_count == 3);
    Chain path = subject->chains[2];
    CertificateWriter w = {.statement = statement};
    certificate_add_chain(&w, path);
    if (outside)
        write_blocked_path(&w, subject, path, outside);
    else
        write_free_path(&w, subject, path);
    certificate_end(&w);
}

/* Up to the subject's first chain, which is called A. */
static void begin_with_curve(CertificateWriter *w, const char *kind, const Subject *subject) {
    for (size_t i = 0; i < subject->chain_count; i++)
        certificate_add_chain(w, subject->chains[i]);
    if (subject->eps)
        real_table_add(&w->numbers, subject->eps);
    certificate_open(w, FORMAT_VERSION);
    text_printf(w->out, "%s\n", kind);
    if (subject->eps) {
        text_put(w->out, "eps ");
        certificate_number(w, subject->eps, "\n");
    }
    text_put(w->out, "chain A ");
    certificate_vertices(w, subject->chains[0]);
}

static void write_claim(CertificateWriter *w, const char *property, bool holds) {
    text_printf(w->out, "claim %s%s\n", holds ? "" : "not-", property);
}

void statement_of_disk(Statement *statement, const Subject *subject, bool holds) {
    CertificateWriter w = {.statement = statement};
    assert(subject->chain_count == 2);
    begin_with_curve(&w, "disk", subject);
    text_put(w.out, "chain centre ");
    certificate_vertices(&w, subject->chains[1]);
    write_claim(&w, "in-disk", holds);
    certificate_end(&w);
}

void statement_of_zone(Statement *statement, const Subject *subject, bool holds) {
    CertificateWriter w = {.statement = statement};
    begin_with_curve(&w, "zone", subject);
    text_printf(w.out, "cores %zu\n", subject->chain_count - 1);
    for (size_t i = 1; i < subject->chain_count; i++)
        certificate_vertices(&w, subject->chains[i]);
    write_claim(&w, "keeps-out", holds);
    certificate_end(&w);
}

void statement_of_simple(Statement *statement, Chain chain, bool holds) {
    CertificateWriter w = {.statement = statement};
    begin_with_curve(&w, "curve", &(Subject){.chains = &chain, .chain_count = 1});
    write_claim(&w, "simple", holds);
    certificate_end(&w);
}

static void write_axioms(Text *out, const Tangle *tangle) {
    text_printf(out, "axioms %zu\n", tangle->axioms.ends.len);
    for (size_t i = 0; i < tangle->axioms.ends.len; i++) {
        const size_t *stops = tangle->passes.at[i].of;
        if (stops[0] == NONE)
            text_put(out, "order ");
        else /* the first pass is at stop 1 */
            text_printf(out, "passes %zu %zu ", stops[0] - 1, stops[1] - 1);
        certificate_literals(out, cnf_clause(&tangle->axioms, i));
        text_put(out, ";\n");
    }
}

static void write_tangle(Text *out, const Tangle *tangle) {
    text_printf(out, "orders %zu\n", tangle->orders.len);
    for (size_t i = 0; i < tangle->orders.len; i++)
        text_printf(out, "%zu %zu\n", tangle->orders.at[i].of[0], tangle->orders.at[i].of[1]);
    write_axioms(out, tangle);
    certificate_lemmas(out, &tangle->proof, CITE_AXIOMS);
}

void statement_of_weakly_simple(Statement *statement, Chain chain, const Simplicity *found) {
    assert(found->answer != SAT_UNKNOWN);
    CertificateWriter w = {.statement = statement};
    begin_with_curve(&w, "curve", &(Subject){.chains = &chain, .chain_count = 1});
    write_claim(&w, "weakly-simple", found->answer == SAT_YES);
    if (found->answer == SAT_YES) {
        text_put(w.out, "lanes");
        for (size_t i = 0; i < found->lanes.len; i++)
            text_printf(w.out, " %zu", found->lanes.at[i]);
        text_put(w.out, "\n");
    } else if (found->tangle.clause_count == 0) {
        text_put(w.out, "crossing\n");
    } else {
        write_tangle(w.out, &found->tangle);
    }
    certificate_end(&w);
}

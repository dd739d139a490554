#include "certificate/stations.h"

#include "station/centres.h"

enum { SITES_PER_LINE = 12 };

void certificate_add_cover(CertificateWriter *w, const Cover *cover) {
    for (int side = 0; side < 2; side++)
        certificate_add_positions(w, &cover->stations[side]);
}

void certificate_add_refusal(CertificateWriter *w, const Solution *solution) {
    if (solution->witness.fraction)
        real_table_add(&w->numbers, solution->witness.fraction);
    for (int side = 0; side < 2; side++)
        certificate_add_positions(w, &solution->refutation.breakpoints[side]);
}

void certificate_terms(CertificateWriter *w, const Instance *instance) {
    if (instance->plain)
        return;
    for (int side = 0; side < 2; side++) {
        text_printf(w->out, "terms %s ", side_name(side));
        terms_format(w->out, &instance->terms[side]);
        text_put(w->out, "\n");
    }
}

void certificate_cover(CertificateWriter *w, const Instance *instance, const Cover *cover) {
    Centres centres;
    cover_find_centres(&centres, cover, instance);
    text_printf(w->out, "claim at-most %zu\n", cover_cost(cover, instance));
    for (int side = 0; side < 2; side++) {
        text_printf(w->out, "pitches %s %zu\n", side_name(side), centres.of[side].len);
        for (size_t i = 0; i < centres.of[side].len; i++) {
            certificate_position(w, cover->stations[side].at[i + 1], " ");
            text_printf(w->out, "%zu\n", centres.of[side].at[i]);
        }
    }
    centres_clear(&centres);
}

/* The vertices are breakpoints without being listed. */
static void write_breakpoints(CertificateWriter *w, const Positions *breakpoints, int side) {
    size_t inner = 0;
    for (size_t i = 0; i < breakpoints->len; i++)
        if (!position_is_vertex(breakpoints->at[i]))
            inner++;
    text_printf(w->out, "breakpoints %s %zu\n", side_name(side), inner);
    for (size_t i = 0; i < breakpoints->len; i++)
        if (!position_is_vertex(breakpoints->at[i]))
            certificate_position(w, breakpoints->at[i], "\n");
}

static void write_rows(CertificateWriter *w, const Refutation *r) {
    for (int side = 0; side < 2; side++)
        write_breakpoints(w, &r->breakpoints[side], side);
    text_printf(w->out, "rows %zu scale %llu\n", r->rows.len, (unsigned long long)r->scale);
    for (size_t i = 0; i < r->rows.len; i++) {
        StatedRow row = r->rows.at[i];
        text_printf(w->out, "%s %c %zu %zu %c %llu\n", side_name(row.side),
                    row.closed_from ? '[' : '(', row.from, row.to, row.closed_to ? ']' : ')',
                    (unsigned long long)row.weight);
    }
}

static void write_sites(CertificateWriter *w, const Refutation *r) {
    text_printf(w->out, "sites %zu\n", r->sites.len);
    for (size_t i = 0; i < r->sites.len; i++) {
        StatedSite site = r->sites.at[i];
        bool ends_line = i + 1 == r->sites.len || (i + 1) % SITES_PER_LINE == 0;
        text_printf(w->out, "%s %zu%c", side_name(site.side), site.cell, ends_line ? '\n' : ' ');
    }
}

static void write_hints(Text *out, const Hints *hints, size_t first, size_t beyond) {
    static const char letters[] = {[HINT_LEMMA] = 'l', [HINT_AT_LEAST] = 'r', [HINT_AT_MOST] = 'o'};
    for (size_t h = first; h < beyond; h++) {
        Hint hint = hints->at[h];
        assert(hint.kind != HINT_EXCLUDED);
        /* A row's pairs are separate clauses for the solver, and one step for the checker. */
        bool is_repeat =
            h > first && hint.kind == hints->at[h - 1].kind && hint.index == hints->at[h - 1].index;
        if (!is_repeat)
            text_printf(out, " %c%zu", letters[hint.kind], hint.index + 1);
    }
}

void certificate_derivation(CertificateWriter *w, const Derivation *d) {
    assert(d->hint_ends.len == d->lemmas.ends.len);
    text_printf(w->out, "lemmas %zu\n", d->hint_ends.len);
    size_t first_hint = 0;
    for (size_t lemma = 0; lemma < d->hint_ends.len; lemma++) {
        Clause clause = cnf_clause(&d->lemmas, lemma);
        clause_format(w->out, clause);
        text_put(w->out, clause.len > 0 ? " :" : ":");
        write_hints(w->out, &d->hints, first_hint, d->hint_ends.at[lemma]);
        text_put(w->out, " ;\n");
        first_hint = d->hint_ends.at[lemma];
    }
}

void certificate_method(CertificateWriter *w, Method method) {
    static const char *const methods[] = {
        [BY_WEIGHTS] = "weights", [BY_CLAUSES] = "clauses", [BY_SWEEP] = "sweep"};
    text_printf(w->out, "by %s\n", methods[method]);
}

static void write_refutation(CertificateWriter *w, const Instance *instance, const Refutation *r) {
    text_printf(w->out, "claim at-least %zu\n", r->stations + instance->fixed);
    write_rows(w, r);
    certificate_method(w, r->method);
    if (r->method != BY_WEIGHTS)
        write_sites(w, r);
    if (r->method == BY_CLAUSES)
        certificate_derivation(w, &r->derivation);
}

static void write_no_cover(CertificateWriter *w, const Solution *solution) {
    text_put(w->out, "claim no-cover\n");
    if (solution->witness.fraction) {
        text_printf(w->out, "point %s ", side_name(solution->witness_side));
        certificate_position(w, solution->witness, "\n");
    } else {
        write_rows(w, &solution->refutation);
    }
}

void certificate_refusal(CertificateWriter *w, const Instance *instance, const Solution *solution) {
    if (solution->impossible)
        write_no_cover(w, solution);
    else
        write_refutation(w, instance, &solution->refutation);
}

static void write_bounds(CertificateWriter *w, const Instance *instance, const Solution *solution) {
    bool has_cover = solution->upper != NONE;
    if (has_cover)
        certificate_cover(w, instance, &solution->cover);
    /* The trivial lower bound is stated only if there is nothing else, or if it is the value. */
    if (solution->refutation.stations > 0 || !has_cover || solution->upper == instance->fixed)
        write_refutation(w, instance, &solution->refutation);
}

void statement_of_solution(Statement *statement, const Instance *instance,
                           const Solution *solution) {
    CertificateWriter w = {.statement = statement};
    certificate_add_cover(&w, &solution->cover);
    certificate_add_refusal(&w, solution);
    certificate_begin(&w, 1, "", instance->chains, instance->eps.length);
    certificate_terms(&w, instance);
    if (solution->impossible)
        write_no_cover(&w, solution);
    else
        write_bounds(&w, instance, solution);
    certificate_end(&w);
}

void certificate_write(Text *out, const Instance *instance, const Solution *solution) {
    Statement statement = {0};
    statement_of_solution(&statement, instance, solution);
    statement_certificate(out, &statement);
    statement_clear(&statement);
}

void statement_of_clash(Statement *statement, const Instance *instance) {
    CertificateWriter w = {.statement = statement};
    certificate_begin(&w, 2, "", instance->chains, instance->eps.length);
    certificate_terms(&w, instance);
    text_put(w.out, "claim no-cover clash\n");
    certificate_end(&w);
}

static void state_uncovered(Statement *statement, const Instance *instance, const Cover *cover,
                            Pitch pitch) {
    CertificateWriter w = {.statement = statement};
    certificate_add_cover(&w, cover);
    certificate_begin(&w, 2, "written-cover\n", instance->chains, instance->eps.length);
    for (int side = 0; side < 2; side++) {
        const Positions *stations = &cover->stations[side];
        text_printf(w.out, "stations %s %zu\n", side_name(side), stations->len - 2);
        for (size_t i = 1; i + 1 < stations->len; i++)
            certificate_position(&w, stations->at[i], "\n");
    }
    text_printf(w.out, "claim not-cover %s %zu\n", side_name(pitch.side), pitch.index);
    certificate_end(&w);
}

void statement_of_stations(Statement *statement, const Instance *instance, const Cover *cover) {
    Centres centres;
    if (cover_find_centres(&centres, cover, instance)) {
        Solution solution = solution_trivial(instance);
        solution.cover = *cover;
        solution.upper = cover_pitches(cover);
        statement_of_solution(statement, instance, &solution);
    } else {
        state_uncovered(statement, instance, cover, centres.uncovered.at[0]);
    }
    centres_clear(&centres);
}

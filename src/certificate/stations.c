#include "certificate/stations.h"

enum { ITEMS_PER_LINE = 12 };

static void add_numbers(CertificateWriter *w, const Solution *solution) {
    if (solution->witness.fraction)
        real_table_add(&w->numbers, solution->witness.fraction);
    for (int side = 0; side < 2; side++) {
        certificate_add_positions(w, &solution->cover.stations[side]);
        certificate_add_positions(w, &solution->refutation.breakpoints[side]);
    }
}

void certificate_terms(CertificateWriter *w, const Instance *instance) {
    for (int side = 0; side < 2 && !instance->plain; side++) {
        text_printf(w->out, "terms %s ", side_name(side));
        terms_format(w->out, &instance->terms[side]);
        text_put(w->out, "\n");
    }
}

static void write_cover(CertificateWriter *w, const Instance *instance, const Cover *cover) {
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

static void write_breakpoints(CertificateWriter *w, const Positions *breakpoints, int side) {
    size_t inner = 0;
    for (size_t i = 0; i < breakpoints->len; i++)
        inner += !position_is_vertex(breakpoints->at[i]);
    text_printf(w->out, "breakpoints %s %zu\n", side_name(side), inner);
    for (size_t i = 0; i < breakpoints->len; i++)
        if (!position_is_vertex(breakpoints->at[i]))
            certificate_position(w, breakpoints->at[i], "\n");
}

static void write_rows(CertificateWriter *w, const Refutation *r) {
    text_printf(w->out, "rows %zu scale %llu\n", r->rows.len, (unsigned long long)r->scale);
    for (size_t i = 0; i < r->rows.len; i++) {
        Row row = r->rows.at[i];
        int side = row.from >= r->breakpoints[0].len;
        size_t skipped = side ? r->breakpoints[0].len : 0;
        text_printf(w->out, "%s %c %zu %zu %c %llu\n", side_name(side), row.closed_from ? '[' : '(',
                    row.from - skipped, row.to - skipped, row.closed_to ? ']' : ')',
                    (unsigned long long)row.weight);
    }
}

static void write_sites(CertificateWriter *w, const Refutation *r) {
    size_t split = 2 * r->breakpoints[0].len - 1;
    text_printf(w->out, "sites %zu\n", r->sites.len);
    for (size_t i = 0; i < r->sites.len; i++) {
        int side = r->sites.at[i] >= split;
        bool last = i + 1 == r->sites.len || (i + 1) % ITEMS_PER_LINE == 0;
        text_printf(w->out, "%s %zu%c", side_name(side), r->sites.at[i] - (side ? split : 0),
                    last ? '\n' : ' ');
    }
}

static void write_lemmas(CertificateWriter *w, const Derivation *d) {
    static const char letters[] = {[HINT_LEMMA] = 'l', [HINT_AT_LEAST] = 'r', [HINT_AT_MOST] = 'o'};
    text_printf(w->out, "lemmas %zu\n", d->hint_ends.len);
    for (size_t lemma = 0, h = 0; lemma < d->hint_ends.len; lemma++) {
        Clause clause = cnf_clause(&d->lemmas, lemma);
        for (size_t i = 0; i < clause.len; i++)
            text_printf(w->out, "%d ", clause.at[i]);
        text_put(w->out, ":");
        for (size_t first = h; h < d->hint_ends.at[lemma]; h++) {
            Hint hint = d->hints.at[h];
            /* A row's pairs are separate clauses for the solver, and one step for the checker. */
            if (h == first || hint.kind != d->hints.at[h - 1].kind ||
                hint.index != d->hints.at[h - 1].index)
                text_printf(w->out, " %c%zu", letters[hint.kind], hint.index + 1);
        }
        text_put(w->out, " ;\n");
    }
}

static void write_refutation(CertificateWriter *w, const Instance *instance, const Refutation *r) {
    static const char *const methods[] = {
        [BY_WEIGHTS] = "weights", [BY_CLAUSES] = "clauses", [BY_SWEEP] = "sweep"};
    text_printf(w->out, "claim at-least %zu\n", r->stations + instance->fixed);
    write_breakpoints(w, &r->breakpoints[0], 0);
    write_breakpoints(w, &r->breakpoints[1], 1);
    write_rows(w, r);
    text_printf(w->out, "by %s\n", methods[r->method]);
    if (r->method != BY_WEIGHTS)
        write_sites(w, r);
    if (r->method == BY_CLAUSES)
        write_lemmas(w, &r->derivation);
}

void statement_of_solution(Statement *statement, const Instance *instance,
                           const Solution *solution) {
    CertificateWriter w = {.statement = statement};
    add_numbers(&w, solution);
    certificate_begin(&w, 1, "", instance->chains, instance->eps.length);
    certificate_terms(&w, instance);
    if (solution->impossible && !solution->witness.fraction) {
        text_put(w.out, "claim no-cover\n");
        write_breakpoints(&w, &solution->refutation.breakpoints[0], 0);
        write_breakpoints(&w, &solution->refutation.breakpoints[1], 1);
        write_rows(&w, &solution->refutation);
    } else if (solution->impossible) {
        text_printf(w.out, "claim no-cover\npoint %s ", side_name(solution->witness_side));
        certificate_position(&w, solution->witness, "\n");
    } else {
        if (solution->upper != NONE)
            write_cover(&w, instance, &solution->cover);
        if (solution->upper == NONE || solution->refutation.stations > 0 ||
            solution->upper == instance->fixed)
            write_refutation(&w, instance, &solution->refutation);
    }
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
    certificate_add_positions(&w, &cover->stations[0]);
    certificate_add_positions(&w, &cover->stations[1]);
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

#include "station/certificate.h"

enum { ITEMS_PER_LINE = 12 };

static const char *const chain_names[2] = {"P", "Q"};

void statement_certificate(Text *out, const Statement *statement) {
    text_printf(out, "belay-certificate %d\n", statement->version);
    if (statement->version > 1)
        text_put(out, "statement 1\n");
    text_put(out, statement->text.at);
    if (statement->version > 1)
        text_put(out, "end\n");
}

void statement_clear(Statement *statement) {
    text_clear(&statement->text);
    text_clear(&statement->bound_word);
}

void certificate_add_chain(CertificateWriter *w, Chain chain) {
    for (size_t v = 0; v < chain.len; v++) {
        real_table_add(&w->numbers, chain.at[v].x);
        real_table_add(&w->numbers, chain.at[v].y);
    }
}

void certificate_add_positions(CertificateWriter *w, const Positions *positions) {
    for (size_t i = 0; i < positions->len; i++)
        real_table_add(&w->numbers, positions->at[i].fraction);
}

static void add_numbers(CertificateWriter *w, const Solution *solution) {
    if (solution->witness.fraction)
        real_table_add(&w->numbers, solution->witness.fraction);
    for (int side = 0; side < 2; side++) {
        certificate_add_positions(w, &solution->cover.stations[side]);
        certificate_add_positions(w, &solution->refutation.breakpoints[side]);
    }
}

void certificate_number(CertificateWriter *w, Real x, const char *after) {
    real_table_write(w->out, &w->numbers, x);
    text_put(w->out, after);
}

void certificate_position(CertificateWriter *w, Position position, const char *after) {
    text_printf(w->out, "%zu ", position.vertex);
    certificate_number(w, position.fraction, after);
}

void certificate_vertices(CertificateWriter *w, Chain chain) {
    text_printf(w->out, "%zu\n", chain.len);
    for (size_t v = 0; v < chain.len; v++) {
        certificate_number(w, chain.at[v].x, " ");
        certificate_number(w, chain.at[v].y, "\n");
    }
}

void certificate_open(CertificateWriter *w, int version) {
    Statement *statement = w->statement;
    statement->version = version;
    w->out = &statement->text;
    if (statement->bound)
        real_table_add(&w->numbers, statement->bound);
    real_table_define(w->out, &w->numbers);
    if (statement->bound)
        real_table_write(&statement->bound_word, &w->numbers, statement->bound);
}

void certificate_begin(CertificateWriter *w, int version, const char *kind, const Chain chains[2],
                       Real eps) {
    real_table_add(&w->numbers, eps);
    certificate_add_chain(w, chains[0]);
    certificate_add_chain(w, chains[1]);
    certificate_open(w, version);
    text_printf(w->out, "%seps ", kind);
    certificate_number(w, eps, "\n");
    for (int side = 0; side < 2; side++) {
        text_printf(w->out, "chain %s ", chain_names[side]);
        certificate_vertices(w, chains[side]);
    }
}

void certificate_end(CertificateWriter *w) {
    text_put(w->out, "end\n");
    real_table_clear(&w->numbers);
}

void certificate_terms(CertificateWriter *w) {
    for (int side = 0; side < 2 && !w->instance->plain; side++) {
        text_printf(w->out, "terms %s ", chain_names[side]);
        terms_format(w->out, &w->instance->terms[side]);
        text_put(w->out, "\n");
    }
}

static void write_cover(CertificateWriter *w, const Cover *cover) {
    Centres centres;
    cover_find_centres(&centres, cover, w->instance);
    text_printf(w->out, "claim at-most %zu\n", cover_cost(cover, w->instance));
    for (int side = 0; side < 2; side++) {
        text_printf(w->out, "pitches %s %zu\n", chain_names[side], centres.of[side].len);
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
    text_printf(w->out, "breakpoints %s %zu\n", chain_names[side], inner);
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
        text_printf(w->out, "%s %c %zu %zu %c %llu\n", chain_names[side],
                    row.closed_from ? '[' : '(', row.from - skipped, row.to - skipped,
                    row.closed_to ? ']' : ')', (unsigned long long)row.weight);
    }
}

static void write_sites(CertificateWriter *w, const Refutation *r) {
    size_t split = 2 * r->breakpoints[0].len - 1;
    text_printf(w->out, "sites %zu\n", r->sites.len);
    for (size_t i = 0; i < r->sites.len; i++) {
        int side = r->sites.at[i] >= split;
        bool last = i + 1 == r->sites.len || (i + 1) % ITEMS_PER_LINE == 0;
        text_printf(w->out, "%s %zu%c", chain_names[side], r->sites.at[i] - (side ? split : 0),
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

static void write_refutation(CertificateWriter *w, const Refutation *r) {
    static const char *const methods[] = {
        [BY_WEIGHTS] = "weights", [BY_CLAUSES] = "clauses", [BY_SWEEP] = "sweep"};
    text_printf(w->out, "claim at-least %zu\n", r->stations + w->instance->fixed);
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
    CertificateWriter w = {.statement = statement, .instance = instance};
    add_numbers(&w, solution);
    certificate_begin(&w, 1, "", instance->chains, instance->eps.length);
    certificate_terms(&w);
    if (solution->impossible && !solution->witness.fraction) {
        text_put(w.out, "claim no-cover\n");
        write_breakpoints(&w, &solution->refutation.breakpoints[0], 0);
        write_breakpoints(&w, &solution->refutation.breakpoints[1], 1);
        write_rows(&w, &solution->refutation);
    } else if (solution->impossible) {
        text_printf(w.out, "claim no-cover\npoint %s ", chain_names[solution->witness_side]);
        certificate_position(&w, solution->witness, "\n");
    } else {
        if (solution->upper != NONE)
            write_cover(&w, &solution->cover);
        if (solution->upper == NONE || solution->refutation.stations > 0 ||
            solution->upper == instance->fixed)
            write_refutation(&w, &solution->refutation);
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
    CertificateWriter w = {.statement = statement, .instance = instance};
    certificate_begin(&w, 2, "", instance->chains, instance->eps.length);
    certificate_terms(&w);
    text_put(w.out, "claim no-cover clash\n");
    certificate_end(&w);
}

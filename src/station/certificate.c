#include "station/certificate.h"

#include "number/table.h"

enum { FORMAT_VERSION = 1, ITEMS_PER_LINE = 12 };

typedef struct {
    Text *out;
    RealTable numbers;
    const Instance *instance;
} Writer;

static const char *const chain_names[2] = {"P", "Q"};

static void add_positions(Writer *w, const Positions *positions) {
    for (size_t i = 0; i < positions->len; i++)
        real_table_add(&w->numbers, positions->at[i].fraction);
}

static void add_numbers(Writer *w, const Solution *solution) {
    real_table_add(&w->numbers, w->instance->eps.length);
    if (solution->witness.fraction)
        real_table_add(&w->numbers, solution->witness.fraction);
    for (int side = 0; side < 2; side++) {
        Chain chain = w->instance->chains[side];
        for (size_t v = 0; v < chain.len; v++) {
            real_table_add(&w->numbers, chain.at[v].x);
            real_table_add(&w->numbers, chain.at[v].y);
        }
        add_positions(w, &solution->cover.stations[side]);
        add_positions(w, &solution->refutation.breakpoints[side]);
    }
}

static void write_number(Writer *w, Real x, const char *after) {
    real_table_write(w->out, &w->numbers, x);
    text_put(w->out, after);
}

static void write_position(Writer *w, Position position, const char *after) {
    text_printf(w->out, "%zu ", position.vertex);
    write_number(w, position.fraction, after);
}

static void write_instance(Writer *w) {
    text_put(w->out, "eps ");
    write_number(w, w->instance->eps.length, "\n");
    for (int side = 0; side < 2; side++) {
        Chain chain = w->instance->chains[side];
        text_printf(w->out, "chain %s %zu\n", chain_names[side], chain.len);
        for (size_t v = 0; v < chain.len; v++) {
            write_number(w, chain.at[v].x, " ");
            write_number(w, chain.at[v].y, "\n");
        }
    }
    for (int side = 0; side < 2 && !w->instance->plain; side++) {
        text_printf(w->out, "terms %s ", chain_names[side]);
        terms_format(w->out, &w->instance->terms[side]);
        text_put(w->out, "\n");
    }
}

static void write_cover(Writer *w, const Cover *cover) {
    Centres centres;
    cover_find_centres(&centres, cover, w->instance);
    text_printf(w->out, "claim at-most %zu\n", cover_cost(cover, w->instance));
    for (int side = 0; side < 2; side++) {
        text_printf(w->out, "pitches %s %zu\n", chain_names[side], centres.of[side].len);
        for (size_t i = 0; i < centres.of[side].len; i++) {
            write_position(w, cover->stations[side].at[i + 1], " ");
            text_printf(w->out, "%zu\n", centres.of[side].at[i]);
        }
    }
    centres_clear(&centres);
}

static void write_breakpoints(Writer *w, const Positions *breakpoints, int side) {
    size_t inner = 0;
    for (size_t i = 0; i < breakpoints->len; i++)
        inner += !position_is_vertex(breakpoints->at[i]);
    text_printf(w->out, "breakpoints %s %zu\n", chain_names[side], inner);
    for (size_t i = 0; i < breakpoints->len; i++)
        if (!position_is_vertex(breakpoints->at[i]))
            write_position(w, breakpoints->at[i], "\n");
}

static void write_rows(Writer *w, const Refutation *r) {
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

static void write_sites(Writer *w, const Refutation *r) {
    size_t split = 2 * r->breakpoints[0].len - 1;
    text_printf(w->out, "sites %zu\n", r->sites.len);
    for (size_t i = 0; i < r->sites.len; i++) {
        int side = r->sites.at[i] >= split;
        bool last = i + 1 == r->sites.len || (i + 1) % ITEMS_PER_LINE == 0;
        text_printf(w->out, "%s %zu%c", chain_names[side], r->sites.at[i] - (side ? split : 0),
                    last ? '\n' : ' ');
    }
}

static void write_lemmas(Writer *w, const Derivation *d) {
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

static void write_refutation(Writer *w, const Refutation *r) {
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

void certificate_write(Text *out, const Instance *instance, const Solution *solution) {
    Writer w = {.out = out, .instance = instance};
    add_numbers(&w, solution);
    text_printf(out, "belay-certificate %d\n", FORMAT_VERSION);
    real_table_define(out, &w.numbers);
    write_instance(&w);
    if (solution->impossible && !solution->witness.fraction) {
        text_put(out, "claim no-cover\n");
        write_breakpoints(&w, &solution->refutation.breakpoints[0], 0);
        write_breakpoints(&w, &solution->refutation.breakpoints[1], 1);
        write_rows(&w, &solution->refutation);
    } else if (solution->impossible) {
        text_printf(out, "claim no-cover\npoint %s ", chain_names[solution->witness_side]);
        write_position(&w, solution->witness, "\n");
    } else {
        if (solution->upper != NONE)
            write_cover(&w, &solution->cover);
        if (solution->upper == NONE || solution->lower > instance->fixed ||
            solution->upper == solution->lower)
            write_refutation(&w, &solution->refutation);
    }
    text_put(out, "end\n");
    real_table_clear(&w.numbers);
}

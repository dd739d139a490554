#include "certificate/writer.h"

#include <assert.h>

void statement_certificate(Text *out, const Statement *statement) {
    assert(statement->text.len > 0);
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
    assert(statement->text.len == 0);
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
    certificate_add_chain(w, chains[SIDE_P]);
    certificate_add_chain(w, chains[SIDE_Q]);
    certificate_open(w, version);
    text_printf(w->out, "%seps ", kind);
    certificate_number(w, eps, "\n");
    for (int side = 0; side < 2; side++) {
        text_printf(w->out, "chain %s ", side_name(side));
        certificate_vertices(w, chains[side]);
    }
}

void certificate_end(CertificateWriter *w) {
    text_put(w->out, "end\n");
    real_table_clear(&w->numbers);
}

void certificate_literals(Text *out, Clause clause) {
    for (size_t i = 0; i < clause.len; i++)
        text_printf(out, "%d ", clause.at[i]);
}

/* Clauses and lemmas each count from 1. */
static void write_hint(Text *out, const Proof *proof, size_t hint, Citing citing) {
    if (hint >= proof->clauses)
        text_printf(out, " l%zu", hint - proof->clauses + 1);
    else if (citing == CITE_AXIOMS)
        text_printf(out, " a%zu", indices_lower_bound(&proof->used, hint) + 1);
    else
        text_printf(out, " c%zu", hint + 1);
}

void certificate_lemmas(Text *out, const Proof *proof, Citing citing) {
    text_printf(out, "lemmas %zu\n", proof->hint_ends.len);
    size_t start = 0;
    for (size_t lemma = 0; lemma < proof->hint_ends.len; lemma++) {
        certificate_literals(out, cnf_clause(&proof->lemmas, lemma));
        text_put(out, ":");
        size_t end = proof->hint_ends.at[lemma];
        for (size_t h = start; h < end; h++)
            write_hint(out, proof, proof->hints.at[h], citing);
        text_put(out, " ;\n");
        start = end;
    }
}

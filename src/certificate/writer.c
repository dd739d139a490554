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

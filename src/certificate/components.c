#include "certificate/components.h"

#include "certificate/stations.h"
#include "measure/weak.h"

enum { PAIRS_PER_LINE = 8 };

/* Item i of a list of pairs of edges or vertices. */
static void write_pair(Text *out, const size_t pair[2], size_t i, size_t count) {
    bool ends_line = i + 1 == count || (i + 1) % PAIRS_PER_LINE == 0;
    text_printf(out, "%zu %zu%s", pair[SIDE_P], pair[SIDE_Q], ends_line ? "\n" : "  ");
}

static void write_trail(Text *out, const char *relation, const char *name, const Trail *trail) {
    text_printf(out, "claim weak %s\n%s %zu\n", relation, name, trail->len);
    for (size_t i = 0; i < trail->len; i++)
        write_pair(out, trail->at[i].on, i, trail->len);
}

static Verdict find_trail(Trail *trail, const Distance *d, Real eps, bool strict) {
    Rope rope = rope_of(d->sketches, real_square(eps), strict);
    return weak_decide(trail, &rope, &d->options->deadline);
}

bool statement_of_weak(Statement *statement, const Distance *d, Real eps, Claimed claimed) {
    Trail route = {0}, wall = {0};
    bool found = (!has_upper(claimed) || find_trail(&route, d, eps, false) == VERDICT_YES) &&
                 (claimed == AT_MOST || find_trail(&wall, d, eps, claimed != ABOVE) == VERDICT_NO);
    if (found) {
        CertificateWriter w = {.statement = statement};
        certificate_begin(&w, 2, "", d->instance.chains, eps);
        if (has_upper(claimed))
            write_trail(w.out, "at-most", "route", &route);
        if (claimed != AT_MOST)
            write_trail(w.out, lower_word(claimed), "wall", &wall);
        certificate_end(&w);
    }
    VEC_CLEAR(route);
    VEC_CLEAR(wall);
    return found;
}

static bool find_pieces(Pieces pieces[2], const Distance *d, Real eps) {
    CoveringTask task = distance_covering_task(d);
    Covering covering;
    bool found = covering_decide(&covering, &task, radius_of(eps), false) == VERDICT_YES;
    for (int side = 0; found && side < 2; side++)
        covering_pieces(&pieces[side], &covering, side);
    covering_clear(&covering);
    return found;
}

static void write_refusal(CertificateWriter *w, const Covering *c) {
    const BudgetAnswer *answer = &c->answer;
    text_printf(w->out, "sites %zu\n", answer->sites.len);
    for (size_t i = 0; i < answer->sites.len; i++)
        write_pair(w->out, c->space.components.at[c->sites.at[answer->sites.at[i]]].cell, i,
                   answer->sites.len);
    text_printf(w->out, "points %zu scale %llu\n", answer->rows.len,
                (unsigned long long)answer->scale);
    for (size_t i = 0; i < answer->rows.len; i++) {
        size_t row = answer->rows.at[i];
        text_printf(w->out, "%s ", side_name(c->points.at[row].side));
        certificate_position(w, c->points.at[row].position, " ");
        text_printf(w->out, "%llu\n", (unsigned long long)c->problem.weights.at[row]);
    }
    certificate_method(w, answer->method);
    if (answer->method == BY_CLAUSES)
        certificate_derivation(w, &answer->derivation);
}

/* The pieces or the refusal are empty if they are not claimed. */
static void write_covering(CertificateWriter *w, const Distance *d, Real eps, Claimed claimed,
                           const Pieces pieces[2], const Covering *refusal) {
    for (int side = 0; side < 2; side++)
        certificate_add_pieces(w, &pieces[side]);
    for (size_t i = 0; i < refusal->answer.rows.len; i++)
        real_table_add(&w->numbers,
                       refusal->points.at[refusal->answer.rows.at[i]].position.fraction);
    certificate_begin(w, 2, "", d->instance.chains, eps);
    if (has_upper(claimed)) {
        text_printf(w->out, "claim covering %zu at-most\n", d->k);
        for (int side = 0; side < 2; side++)
            certificate_pieces(w, &pieces[side], side);
    }
    if (claimed != AT_MOST) {
        text_printf(w->out, "claim covering %zu %s\n", d->k, lower_word(claimed));
        write_refusal(w, refusal);
    }
    certificate_end(w);
}

bool statement_of_covering(Statement *statement, const Distance *d, Real eps, Claimed claimed) {
    CoveringTask task = distance_covering_task(d);
    Pieces pieces[2] = {{0}, {0}};
    Covering refusal = {0};
    bool found = (!has_upper(claimed) || find_pieces(pieces, d, eps)) &&
                 (claimed == AT_MOST ||
                  covering_decide(&refusal, &task, radius_of(eps), claimed != ABOVE) == VERDICT_NO);
    if (found)
        write_covering(&(CertificateWriter){.statement = statement}, d, eps, claimed, pieces,
                       &refusal);
    for (int side = 0; side < 2; side++)
        VEC_CLEAR(pieces[side]);
    covering_clear(&refusal);
    return found;
}

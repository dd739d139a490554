#include "station/terms.h"

void terms_plain(Terms *terms, size_t vertex_count) {
    assert(terms->len == 0);
    for (size_t part = 0; part < part_count(vertex_count); part++)
        VEC_PUSH(*terms, 0);
    /* In this order, a chain that is one point has a core. */
    VEC_LAST(*terms) = TERM_FORCED | TERM_OUTSIDE;
    terms->at[0] = TERM_FORCED;
}

/* `cuts` are the vertices of the chain that the terms are for, as positions on the zone's chain. */
static void add_zone(Terms *terms, const Positions *cuts, Zone zone) {
    size_t from = part_of_vertex(positions_find(cuts, zone.from));
    size_t to = part_of_vertex(positions_find(cuts, zone.to));
    size_t first = zone.closed_from ? from : from + 1;
    size_t beyond = zone.closed_to ? to + 1 : to;
    for (size_t part = first; part < beyond; part++)
        terms->at[part] |= zone.flag;
}

void terms_list_cuts(Positions *cuts, Chain chain, const Zones *zones) {
    for (size_t v = 0; v < chain.len; v++)
        VEC_PUSH(*cuts, chain_vertex(chain, v));
    for (size_t i = 0; i < zones->len; i++) {
        VEC_PUSH(*cuts, zones->at[i].from);
        VEC_PUSH(*cuts, zones->at[i].to);
    }
    positions_normalise(cuts);
}

void terms_apply(Points *vertices, Terms *terms, Chain chain, const Zones *zones) {
    Positions cuts = {0};
    terms_list_cuts(&cuts, chain, zones);
    for (size_t i = 0; i < cuts.len; i++)
        VEC_PUSH(*vertices, chain_point(chain, cuts.at[i]));
    terms_plain(terms, cuts.len);
    for (size_t i = 0; i < zones->len; i++)
        add_zone(terms, &cuts, zones->at[i]);
    VEC_CLEAR(cuts);
}

bool terms_meet_core(const Terms *terms, size_t first, size_t last) {
    assert(last < terms->len);
    for (size_t part = first; part <= last; part++)
        if (!term_is_outside(terms->at[part]))
            return true;
    return false;
}

void terms_format(Text *out, const Terms *terms) {
    static const char letters[] = {[0] = '.',
                                   [TERM_OUTSIDE] = 'o',
                                   [TERM_FORBIDDEN] = 'x',
                                   [TERM_FORBIDDEN | TERM_OUTSIDE] = 'X',
                                   [TERM_FORCED] = 'f',
                                   [TERM_FORCED | TERM_OUTSIDE] = 'F',
                                   [TERM_FORCED | TERM_FORBIDDEN] = 'b',
                                   [TERM_FORCED | TERM_FORBIDDEN | TERM_OUTSIDE] = 'B'};
    for (size_t part = 0; part < terms->len; part++)
        text_append(out, &letters[terms->at[part] & ~TERM_GAP], 1);
}

void terms_format_both(Text *out, const Terms terms[2]) {
    terms_format(out, &terms[SIDE_P]);
    text_put(out, " ");
    terms_format(out, &terms[SIDE_Q]);
}

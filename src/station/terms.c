#include "station/terms.h"

void terms_plain(Terms *terms, size_t vertex_count) {
    for (size_t part = 0; part + 1 < 2 * vertex_count; part++)
        VEC_PUSH(*terms, 0);
    VEC_LAST(*terms) = TERM_FORCED | TERM_OUTSIDE;
    terms->at[0] = TERM_FORCED;
}

void terms_apply(Points *vertices, Terms *terms, Chain chain, const Zones *zones) {
    Positions cuts = {0};
    for (size_t v = 0; v < chain.len; v++)
        VEC_PUSH(cuts, chain_vertex(chain, v));
    for (size_t i = 0; i < zones->len; i++) {
        VEC_PUSH(cuts, zones->at[i].from);
        VEC_PUSH(cuts, zones->at[i].to);
    }
    positions_normalise(&cuts);
    for (size_t i = 0; i < cuts.len; i++)
        VEC_PUSH(*vertices, chain_point(chain, cuts.at[i]));
    terms_plain(terms, cuts.len);
    for (size_t i = 0; i < zones->len; i++) {
        Zone zone = zones->at[i];
        size_t beyond = 2 * positions_find(&cuts, zone.to) + zone.closed_to;
        for (size_t part = 2 * positions_find(&cuts, zone.from) + !zone.closed_from; part < beyond;
             part++)
            terms->at[part] |= zone.flag;
    }
    VEC_CLEAR(cuts);
}

bool terms_meet_core(const Terms *terms, size_t first, size_t last) {
    for (size_t part = first; part <= last; part++)
        if (!(terms->at[part] & TERM_OUTSIDE))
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
        text_append(out, &letters[terms->at[part]], 1);
}

void terms_format_both(Text *out, const Terms terms[2]) {
    terms_format(out, &terms[0]);
    text_put(out, " ");
    terms_format(out, &terms[1]);
}

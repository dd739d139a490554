#include "geometry/orders.h"

#include <assert.h>

/* The clauses grow with the cube of a bundle's steps. A higher limit decides thicker bundles, and
 * lets the solver and the proof take more memory. */
enum { MAX_CLAUSES = 10000000 };

static size_t pairs_among(size_t count) {
    return count * (count - 1) / 2;
}

static const Bundle *bundle_of(const Orders *o, size_t step) {
    return &o->strands->bundles.at[o->strands->bundle_of.at[step]];
}

/* A bundle's variables are for its pairs i < j, by j and then by i. */
int orders_right_of(const Orders *o, size_t a, size_t b) {
    assert(bundle_of(o, a) == bundle_of(o, b));
    size_t i = MIN_OF(o->index[a], o->index[b]), j = MAX_OF(o->index[a], o->index[b]);
    int variable = o->first_variable[o->strands->bundle_of.at[a]] + (int)(pairs_among(j) + i);
    return o->index[a] < o->index[b] ? variable : -variable;
}

void orders_list_variables(IndexPairs *out, const Orders *o) {
    for (size_t b = 0; b < o->strands->bundles.len; b++) {
        const Indices *steps = &o->strands->bundles.at[b].steps;
        for (size_t j = 0; j < steps->len; j++)
            for (size_t i = 0; i < j; i++)
                VEC_PUSH(*out, (IndexPair){{steps->at[i], steps->at[j]}});
    }
}

/* The order of three steps is not a cycle, in either direction. */
static void encode_triple(Orders *o, size_t a, size_t b, size_t c) {
    int ab = orders_right_of(o, a, b), bc = orders_right_of(o, b, c), ac = orders_right_of(o, a, c);
    cnf_add_short(&o->cnf, -ab, -bc, ac);
    cnf_add_short(&o->cnf, ab, bc, -ac);
}

static void encode_bundle(Orders *o, size_t bundle) {
    const Indices *steps = &o->strands->bundles.at[bundle].steps;
    o->first_variable[bundle] = o->cnf.variables + 1;
    o->cnf.variables += (int)pairs_among(steps->len);
    for (size_t k = 0; k < steps->len; k++) {
        o->index[steps->at[k]] = k;
        for (size_t j = 0; j < k; j++)
            for (size_t i = 0; i < j; i++)
                encode_triple(o, steps->at[i], steps->at[j], steps->at[k]);
    }
}

/* Go anticlockwise round a node, and pair each of the two steps of one pass with each of another.
 * The passes cross exactly if the first pass's step comes first in an odd number of the four pairs.
 * The picture settles that for steps of different bundles, and a literal for the rest. */
typedef struct {
    bool odd; /* among the pairs that are settled */
    int literals[4];
    size_t count;
} Parity;

static size_t turn_at(const Bundle *bundle, size_t node) {
    return bundle->nodes[1] == node ? bundle->turn[1] : bundle->turn[0];
}

static void add_pair(Parity *parity, const Orders *o, size_t node, size_t a, size_t b) {
    const Bundle *first = bundle_of(o, a), *second = bundle_of(o, b);
    if (first != second) {
        if (turn_at(first, node) < turn_at(second, node))
            parity->odd = !parity->odd;
        return;
    }
    /* Seen from the greater node, right and left change places. */
    parity->literals[parity->count++] =
        first->nodes[0] == node ? orders_right_of(o, a, b) : orders_right_of(o, b, a);
}

/* Rules out each choice of values for the literals with which the passes at two stops cross. */
static void encode_passes(Orders *o, size_t node, size_t a, size_t b) {
    Parity parity = {0};
    add_pair(&parity, o, node, a - 1, b - 1);
    add_pair(&parity, o, node, a - 1, b);
    add_pair(&parity, o, node, a, b - 1);
    add_pair(&parity, o, node, a, b);
    for (unsigned choice = 0; choice < 1U << parity.count; choice++) {
        bool choice_is_odd = __builtin_parity(choice) != 0;
        if (choice_is_odd == parity.odd)
            continue;
        for (size_t i = 0; i < parity.count; i++) {
            bool is_true = (choice >> i & 1) != 0;
            cnf_add(&o->cnf, is_true ? -parity.literals[i] : parity.literals[i]);
        }
        cnf_add(&o->cnf, 0);
        VEC_PUSH(o->stops, (IndexPair){{a, b}});
    }
}

/* The chain's own ends stop inside their disks, and are in nobody's way. */
static bool is_pass(const Strands *s, size_t stop) {
    return stop > 0 && stop + 1 < s->stops.len;
}

static void encode_node(Orders *o, size_t node) {
    const Indices *stops = &o->strands->stops_at.at[node];
    for (size_t j = 0; j < stops->len; j++)
        for (size_t i = 0; i < j; i++)
            if (is_pass(o->strands, stops->at[i]) && is_pass(o->strands, stops->at[j]))
                encode_passes(o, node, stops->at[i], stops->at[j]);
}

/* Two clauses for each three steps of a bundle, and about two for each two stops at a node. */
static double estimate_clauses(const Strands *s) {
    double clauses = 0;
    for (size_t b = 0; b < s->bundles.len; b++)
        clauses += pow((double)s->bundles.at[b].steps.len, 3) / 3;
    for (size_t node = 0; node < s->stops_at.len; node++)
        clauses += pow((double)s->stops_at.at[node].len - 1, 2);
    return clauses;
}

bool orders_init(Orders *o, const Strands *strands) {
    if (estimate_clauses(strands) > MAX_CLAUSES)
        return false;
    *o = (Orders){.strands = strands,
                  .first_variable = mem_alloc(strands->bundles.len, sizeof(int)),
                  .index = mem_alloc(strands->bundle_of.len, sizeof(size_t))};
    for (size_t b = 0; b < strands->bundles.len; b++)
        encode_bundle(o, b);
    o->transitive = o->cnf.ends.len;
    for (size_t node = 0; node < strands->stops_at.len; node++)
        encode_node(o, node);
    assert(o->transitive + o->stops.len == o->cnf.ends.len);
    return true;
}

void orders_clear(Orders *o) {
    cnf_clear(&o->cnf);
    mem_free(o->first_variable);
    mem_free(o->index);
    VEC_CLEAR(o->stops);
}

IndexPair orders_stops(const Orders *o, size_t clause) {
    assert(clause < o->cnf.ends.len);
    if (clause < o->transitive)
        return (IndexPair){{NONE, NONE}};
    return o->stops.at[clause - o->transitive];
}

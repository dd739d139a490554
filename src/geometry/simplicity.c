#include "geometry/simplicity.h"

enum { MAX_CLAUSES = 10000000, MAX_SHOWN = 4 };

/* The ends of two passes through a node: 0 and 1 are those of the first. */
typedef struct {
    size_t node, steps[4];
} Passes;

typedef struct {
    const Strands *strands;
    Cnf cnf;
    int *first_variable; /* by bundle */
    size_t *index;       /* by step, among its bundle's */
    VEC(Passes) meant;   /* by clause, for the clauses after those of transitivity */
    size_t transitive;
} Encoding;

/* True if step a lies to the right of step b. */
static int right_of(const Encoding *e, size_t a, size_t b) {
    size_t i = MIN_OF(e->index[a], e->index[b]), j = MAX_OF(e->index[a], e->index[b]);
    int variable = e->first_variable[e->strands->bundle_of.at[a]] + (int)(j * (j - 1) / 2 + i);
    return e->index[a] < e->index[b] ? variable : -variable;
}

static void encode_orders(Encoding *e) {
    for (size_t b = 0; b < e->strands->bundles.len; b++) {
        const Indices *steps = &e->strands->bundles.at[b].steps;
        e->first_variable[b] = e->cnf.variables + 1;
        e->cnf.variables += (int)(steps->len * (steps->len - 1) / 2);
        for (size_t k = 0; k < steps->len; k++) {
            e->index[steps->at[k]] = k;
            for (size_t j = 0; j < k; j++)
                for (size_t i = 0; i < j; i++) {
                    int ij = right_of(e, steps->at[i], steps->at[j]),
                        jk = right_of(e, steps->at[j], steps->at[k]);
                    int ik = right_of(e, steps->at[i], steps->at[k]);
                    cnf_add_short(&e->cnf, -ij, -jk, ik);
                    cnf_add_short(&e->cnf, ij, jk, -ik);
                }
        }
    }
    e->transitive = e->cnf.ends.len;
}

/* Whether the first end comes before the second, anticlockwise: a literal, or 0 with `fixed`. */
static int comes_before(bool *fixed, const Encoding *e, size_t node, size_t a, size_t b) {
    const Bundle *first = &e->strands->bundles.at[e->strands->bundle_of.at[a]];
    const Bundle *second = &e->strands->bundles.at[e->strands->bundle_of.at[b]];
    *fixed = first->turn[first->nodes[1] == node] < second->turn[second->nodes[1] == node];
    if (first != second)
        return 0;
    return first->nodes[0] == node ? right_of(e, a, b) : right_of(e, b, a);
}

/* Two passes cross if an odd number of the four pairs of their ends are in rising order. The
 * clauses rule out each such choice. */
static void encode_passes(Encoding *e, Passes passes) {
    int literals[4] = {0};
    size_t count = 0;
    bool odd = false;
    for (size_t pair = 0; pair < 4; pair++) {
        bool fixed = false;
        literals[count] = comes_before(&fixed, e, passes.node, passes.steps[pair / 2],
                                       passes.steps[2 + pair % 2]);
        odd ^= fixed;
        count += literals[count] != 0;
    }
    for (unsigned choice = 0; choice < 1U << count; choice++) {
        if (__builtin_parity(choice) == odd)
            continue;
        for (size_t i = 0; i < count; i++)
            cnf_add(&e->cnf, choice >> i & 1 ? -literals[i] : literals[i]);
        cnf_add(&e->cnf, 0);
        VEC_PUSH(e->meant, passes);
    }
}

/* The chain's own ends stop inside their disks, and are in nobody's way. */
static bool is_pass(const Strands *s, size_t stop) {
    return stop > 0 && stop + 1 < s->stops.len;
}

static void encode_nodes(Encoding *e) {
    const Strands *s = e->strands;
    for (size_t node = 0; node < s->stops_at.len; node++) {
        const Indices *stops = &s->stops_at.at[node];
        for (size_t j = 0; j < stops->len; j++)
            for (size_t i = 0; i < j; i++) {
                size_t a = stops->at[i], b = stops->at[j];
                if (is_pass(s, a) && is_pass(s, b))
                    encode_passes(e, (Passes){node, {a - 1, a, b - 1, b}});
            }
    }
}

static bool is_small_enough(const Strands *s) {
    double clauses = 0;
    for (size_t b = 0; b < s->bundles.len; b++)
        clauses += pow((double)s->bundles.at[b].steps.len, 3) / 3;
    for (size_t node = 0; node < s->stops_at.len; node++)
        clauses += pow((double)s->stops_at.at[node].len - 1, 2);
    return clauses <= MAX_CLAUSES;
}

static void read_lanes(Simplicity *result, const Encoding *e, const bool *model) {
    const Strands *s = e->strands;
    for (size_t step = 0; step < s->bundle_of.len; step++) {
        const Indices *others = &s->bundles.at[s->bundle_of.at[step]].steps;
        size_t lane = 0;
        for (size_t i = 0; i < others->len; i++) {
            int literal = others->at[i] == step ? 0 : right_of(e, others->at[i], step);
            lane += literal > 0 ? model[literal] : literal < 0 && !model[-literal];
        }
        VEC_PUSH(result->lanes, lane);
    }
}

static void read_crossings(Simplicity *result, const Encoding *e, const Proof *proof) {
    size_t last[2] = {NONE, NONE};
    for (size_t i = 0; i < proof->used.len; i++) {
        if (proof->used.at[i] < e->transitive)
            continue;
        const Passes *passes = &e->meant.at[proof->used.at[i] - e->transitive];
        /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): each such clause has an entry */
        if (last[0] == passes->steps[1] && last[1] == passes->steps[3])
            continue;
        VEC_PUSH(result->crossings, e->strands->positions.at[passes->steps[1]]);
        VEC_PUSH(result->crossings, e->strands->positions.at[passes->steps[3]]);
        last[0] = passes->steps[1];
        last[1] = passes->steps[3];
    }
}

/* The variables come in the order in which right_of numbers them. */
static void read_tangle(Tangle *tangle, const Encoding *e) {
    for (size_t b = 0; b < e->strands->bundles.len; b++) {
        const Indices *steps = &e->strands->bundles.at[b].steps;
        for (size_t j = 0; j < steps->len; j++)
            for (size_t i = 0; i < j; i++)
                VEC_PUSH(tangle->orders, (IndexPair){{steps->at[i], steps->at[j]}});
    }
    tangle->clause_count = e->cnf.ends.len;
    for (size_t i = 0; i < tangle->proof.used.len; i++) {
        size_t used = tangle->proof.used.at[i];
        Clause clause = cnf_clause(&e->cnf, used);
        for (size_t k = 0; k < clause.len; k++)
            cnf_add(&tangle->axioms, clause.at[k]);
        cnf_add(&tangle->axioms, 0);
        IndexPair stops = {{NONE, NONE}};
        if (used >= e->transitive && e->meant.len > 0) {
            const size_t *steps = e->meant.at[used - e->transitive].steps;
            stops = (IndexPair){
                {steps[1], steps[3]}}; /* a step has the number of the stop that it leaves */
        }
        VEC_PUSH(tangle->passes, stops);
    }
}

static void search(Simplicity *result, const Encoding *e, const Deadline *deadline) {
    Proof *proof = &result->tangle.proof;
    bool *model = mem_alloc((size_t)e->cnf.variables + 1, sizeof(bool));
    result->answer = cnf_decide(proof, &e->cnf, (SatRun){.deadline = deadline, .model = model}, 1);
    if (result->answer == SAT_YES)
        read_lanes(result, e, model);
    if (result->answer == SAT_NO) {
        read_crossings(result, e, proof);
        read_tangle(&result->tangle, e);
    }
    if (result->answer == SAT_UNKNOWN)
        result->stopped = deadline_cause(deadline);
    mem_free(model);
}

void simplicity_decide(Simplicity *result, Chain chain, const Deadline *deadline) {
    *result = (Simplicity){.answer = SAT_UNKNOWN};
    Position crossing[2];
    if (!strands_init(&result->strands, crossing, chain)) {
        result->answer = SAT_NO;
        VEC_PUSH(result->crossings, crossing[0]);
        VEC_PUSH(result->crossings, crossing[1]);
        return;
    }
    const Strands *s = &result->strands;
    if (!is_small_enough(s)) {
        result->stopped = "too many strands overlap";
        return;
    }
    Encoding e = {.strands = s,
                  .first_variable = mem_alloc(s->bundles.len, sizeof(int)),
                  .index = mem_alloc(s->bundle_of.len, sizeof(size_t))};
    encode_orders(&e);
    encode_nodes(&e);
    search(result, &e, deadline);
    cnf_clear(&e.cnf);
    mem_free(e.first_variable);
    mem_free(e.index);
    VEC_CLEAR(e.meant);
}

void simplicity_clear(Simplicity *result) {
    strands_clear(&result->strands);
    VEC_CLEAR(result->lanes);
    VEC_CLEAR(result->crossings);
    VEC_CLEAR(result->tangle.orders);
    VEC_CLEAR(result->tangle.passes);
    cnf_clear(&result->tangle.axioms);
    proof_clear(&result->tangle.proof);
}

static void explain_crossings(Text *out, const Positions *crossings, Chain chain,
                              const char *name) {
    size_t count = crossings->len / 2;
    if (count == 1)
        text_printf(out, "%s crosses itself where", name);
    else
        text_printf(
            out,
            "however its overlaps are pulled apart, %s crosses itself at one of %zu places:", name,
            count);
    for (size_t i = 0; i < count && i < MAX_SHOWN; i++) {
        text_printf(out, "%s%s[", count == 1 ? " " : "\n", name);
        real_format(out, position_parameter(crossings->at[2 * i]));
        text_put(out, "] meets ");
        chain_format_position(out, name, chain, crossings->at[2 * i + 1]);
    }
    if (count > MAX_SHOWN)
        text_put(out, "\n...");
}

static void explain_bundle(Text *out, const Simplicity *result, const Bundle *bundle) {
    const Strands *s = &result->strands;
    for (int end = 0; end < 2; end++) {
        text_put(out, end ? " -- " : "\nalong ");
        point_format(out, s->stops.at[s->stops_at.at[bundle->nodes[end]].at[0]]);
    }
    text_put(out, ", from left to right, the edges that end at vertex");
    for (size_t lane = bundle->steps.len; lane-- > 0;)
        for (size_t i = 0; i < bundle->steps.len; i++) {
            Position end = s->positions.at[bundle->steps.at[i] + 1];
            if (result->lanes.at[bundle->steps.at[i]] == lane)
                text_printf(out, " %zu%s", end.vertex + !position_is_vertex(end), lane ? "," : "");
        }
}

void simplicity_explain(Text *out, const Simplicity *result, Chain chain, const char *name) {
    if (result->answer == SAT_NO)
        explain_crossings(out, &result->crossings, chain, name);
    if (result->answer == SAT_UNKNOWN)
        text_put(out, result->stopped);
    if (result->answer != SAT_YES)
        return;
    Text lines = {0};
    size_t shared = 0;
    for (size_t b = 0; b < result->strands.bundles.len; b++)
        if (result->strands.bundles.at[b].steps.len > 1 && shared++ < MAX_SHOWN)
            explain_bundle(&lines, result, &result->strands.bundles.at[b]);
    if (shared == 0)
        text_printf(out, "%s runs along no segment twice, and crosses itself nowhere", name);
    else
        text_printf(
            out, "no passes of %s cross with these orders on the %zu segment%s that it shares:%s%s",
            name, shared, shared == 1 ? "" : "s", lines.at,
            shared > MAX_SHOWN ? "\n...; pulled_apart() gives the whole witness" : "");
    text_clear(&lines);
}

bool chain_is_simple(Position meeting[2], Chain chain) {
    Strands s;
    if (!strands_init(&s, meeting, chain))
        return false;
    bool simple = true;
    for (size_t node = 0; simple && node < s.stops_at.len; node++) {
        simple = s.stops_at.at[node].len == 1;
        for (size_t i = 0; !simple && i < 2; i++)
            meeting[i] = s.positions.at[s.stops_at.at[node].at[i]];
    }
    strands_clear(&s);
    return simple;
}

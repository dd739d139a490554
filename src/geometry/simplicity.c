#include "geometry/simplicity.h"

#include <assert.h>

#include "sat/decide.h"

enum { MAX_SHOWN = 4 }; /* crossings or bundles, in an explanation */

static void read_lanes(Simplicity *result, const Orders *orders, const bool *model) {
    const Strands *s = orders->strands;
    for (size_t step = 0; step < s->bundle_of.len; step++) {
        const Indices *others = &s->bundles.at[s->bundle_of.at[step]].steps;
        size_t lane = 0;
        for (size_t i = 0; i < others->len; i++)
            if (others->at[i] != step &&
                model_satisfies(model, orders_right_of(orders, others->at[i], step)))
                lane++;
        VEC_PUSH(result->lanes, lane);
    }
}

static void read_tangle(Tangle *tangle, const Orders *orders) {
    orders_list_variables(&tangle->orders, orders);
    assert(tangle->orders.len == (size_t)orders->cnf.variables);
    tangle->clause_count = orders->cnf.ends.len;
    for (size_t i = 0; i < tangle->proof.used.len; i++) {
        size_t used = tangle->proof.used.at[i];
        cnf_add_clause(&tangle->axioms, cnf_clause(&orders->cnf, used));
        VEC_PUSH(tangle->passes, orders_stops(orders, used));
    }
}

/* The clauses of two passes follow each other, so comparing with the last drops all repeats. */
static void read_crossings(Simplicity *result) {
    size_t last[2] = {NONE, NONE};
    for (size_t i = 0; i < result->tangle.passes.len; i++) {
        const size_t *stops = result->tangle.passes.at[i].of;
        if (stops[0] == NONE || (stops[0] == last[0] && stops[1] == last[1]))
            continue;
        for (int j = 0; j < 2; j++) {
            VEC_PUSH(result->crossings, result->strands.positions.at[stops[j]]);
            last[j] = stops[j];
        }
    }
}

static void search(Simplicity *result, const Orders *orders, const Deadline *deadline) {
    bool *model = mem_alloc((size_t)orders->cnf.variables + 1, sizeof(bool));
    SatRun run = {.deadline = deadline, .model = model};
    result->answer = cnf_decide(&result->tangle.proof, &orders->cnf, run, 1);
    switch (result->answer) {
    case SAT_YES:
        read_lanes(result, orders, model);
        break;
    case SAT_NO:
        read_tangle(&result->tangle, orders);
        read_crossings(result);
        break;
    case SAT_UNKNOWN:
        result->stopped = deadline_cause(deadline);
        break;
    }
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
    Orders orders;
    if (!orders_init(&orders, &result->strands)) {
        result->stopped = "too many strands overlap";
        return;
    }
    search(result, &orders, deadline);
    orders_clear(&orders);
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
    text_put(out, "\nalong ");
    point_format(out, strands_node_point(s, bundle->nodes[0]));
    text_put(out, " -- ");
    point_format(out, strands_node_point(s, bundle->nodes[1]));
    text_put(out, ", from left to right, the edges that end at vertex");
    for (size_t lane = bundle->steps.len; lane-- > 0;)
        for (size_t i = 0; i < bundle->steps.len; i++) {
            size_t step = bundle->steps.at[i];
            if (result->lanes.at[step] == lane)
                text_printf(out, " %zu%s", position_ceiling(s->positions.at[step + 1]),
                            lane > 0 ? "," : "");
        }
}

static void explain_lanes(Text *out, const Simplicity *result, const char *name) {
    Text lines = {0};
    size_t shared = 0;
    for (size_t b = 0; b < result->strands.bundles.len; b++) {
        const Bundle *bundle = &result->strands.bundles.at[b];
        if (bundle->steps.len == 1)
            continue;
        if (shared < MAX_SHOWN)
            explain_bundle(&lines, result, bundle);
        shared++;
    }
    if (shared == 0)
        text_printf(out, "%s runs along no segment twice, and crosses itself nowhere", name);
    else
        text_printf(
            out, "no passes of %s cross with these orders on the %zu segment%s that it shares:%s",
            name, shared, shared == 1 ? "" : "s", lines.at);
    if (shared > MAX_SHOWN)
        text_put(out, "\n...; pulled_apart() gives the whole witness");
    text_clear(&lines);
}

void simplicity_explain(Text *out, const Simplicity *result, Chain chain, const char *name) {
    switch (result->answer) {
    case SAT_YES:
        explain_lanes(out, result, name);
        break;
    case SAT_NO:
        explain_crossings(out, &result->crossings, chain, name);
        break;
    case SAT_UNKNOWN:
        text_put(out, result->stopped);
        break;
    }
}

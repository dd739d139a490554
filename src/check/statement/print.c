/* Prints what was verified. Numbers appear as the certificate wrote them, which parse_number has
 * shown to be plain sums of products. */
#include <stdio.h>

#include "check/statement/statement.h"

enum { SHOWN_VERTICES = 12 };

static void print_distances(Claims claims, bool as_source) {
    static const char *const names[][2] = {{"the Hausdorff distance of P and Q", "hausdorff"},
                                           {"the directed Hausdorff distance from P to Q",
                                            "directed_hausdorff"},
                                           {"the Frechet distance of P and Q", "frechet"}},
                             *const relations[][2] = {{"at most", "<="},
                                                      {"at least", ">="},
                                                      {"greater than", ">"},
                                                      {"exactly", "=="}};
    bool first = !claims.no_cover && !claims.has_lower && !claims.has_upper;
    for (Measure m = HAUSDORFF; m < MEASURE_COUNT; m++) {
        const bool *made = claims.distances[m];
        size_t r = made[AT_MOST] && made[AT_LEAST] ? RELATION_COUNT
                   : made[ABOVE]                   ? ABOVE
                   : made[AT_LEAST]                ? AT_LEAST
                                                   : AT_MOST;
        if (r == AT_MOST && !made[AT_MOST])
            continue;
        if (as_source)
            printf("claim %s(P, Q) %s eps;\n", names[m][1], relations[r][1]);
        else
            printf("%s%s is %s eps", first ? "" : "; ", names[m][0], relations[r][0]);
        first = false;
    }
}

static void print_sentence(const Instance *instance, Claims claims) {
    printf("verified: at eps = %s, %s", instance->pair->eps.word,
           instance->has_terms ? "under the terms below, " : "");
    if (claims.no_cover)
        printf("P and Q have no cover, with any number of pitches");
    else if (claims.has_lower && claims.has_upper && claims.lower == claims.upper)
        printf("the least number of pitches in a cover of P and Q is %zu", claims.lower);
    else if (claims.has_lower)
        printf("every cover of P and Q has at least %zu pitches", claims.lower);
    if (claims.has_upper && !(claims.has_lower && claims.lower == claims.upper))
        printf("%s a cover with at most %zu pitches",
               claims.has_lower ? ", and there is" : "P and Q have", claims.upper);
    print_distances(claims, false);
    printf("\n");
}

static void print_chain(const Chain *chain, const char *name, bool whole) {
    size_t shown = whole || chain->count <= SHOWN_VERTICES ? chain->count : SHOWN_VERTICES / 2;
    printf("curve %s =", name);
    for (size_t v = 0; v < shown; v++)
        printf("%s (%s, %s)",
               v == 0  ? ""
               : whole ? "\n    --"
                       : " --",
               chain->words[2 * v], chain->words[2 * v + 1]);
    if (shown < chain->count)
        printf(" -- ... (%zu vertices; --source lists them all)", chain->count);
    printf(";\n");
}

static void print_cover(const Stations cover[2]) {
    for (int side = 0; side < 2; side++) {
        printf("%s", side ? "], Q, [" : "cover C = cover(P, [");
        for (size_t i = 1; i < cover[side].pitches; i++)
            printf("\n    %zu + (%s),", cover[side].stations[i].vertex,
                   cover[side].stations[i].word);
    }
    printf("]);\n");
}

/* Lists the runs of parts with one property, by their parameters. */
static void print_runs(const char *terms, const char *name, const char *label, bool (*has)(char)) {
    const char *lead = label;
    for (size_t first = 0, last = 0; terms[first]; first = ++last) {
        if (!has(terms[first]))
            continue;
        while (terms[last + 1] && has(terms[last + 1]))
            last++;
        if (lead == label)
            printf("# on %s, %s:", name, label);
        if (first == last && first % 2 == 0)
            printf(" %zu", first / 2);
        else
            printf(" %c%zu, %zu%c", first % 2 ? '(' : '[', first / 2, (last + 1) / 2,
                   last % 2 ? ')' : ']');
        lead = NULL;
    }
    if (!lead)
        printf("\n");
}

static void print_terms(const char *terms, const char *name) {
    print_runs(terms, name, "outside the cores", is_outside);
    print_runs(terms, name, "stations are forced at", is_forced);
    print_runs(terms, name, "stations are forbidden in", is_forbidden);
}

void print_statement(const Instance *instance, Claims claims, bool as_source) {
    const Chain *chains = instance->pair->chains;
    printf("%s", as_source ? "# " : "");
    print_sentence(instance, claims);
    need_definitions(instance->pair->eps.word);
    for (int side = 0; side < 2; side++) {
        for (size_t i = 0; i < 2 * chains[side].count; i++)
            need_definitions(chains[side].words[i]);
        for (size_t i = 1; as_source && i < claims.cover[side].pitches; i++)
            need_definitions(claims.cover[side].stations[i].word);
    }
    print_definitions();
    for (int side = 0; side < 2; side++) {
        print_chain(&chains[side], side ? "Q" : "P", as_source);
        if (instance->has_terms)
            print_terms(instance->terms[side], side ? "Q" : "P");
    }
    if (!as_source)
        return;
    printf("let eps = %s;\n", instance->pair->eps.word);
    print_distances(claims, true);
    if (claims.has_upper)
        print_cover(claims.cover);
    if (instance->has_terms) {
        printf("let terms = \"%s %s\";\n", instance->terms[0], instance->terms[1]);
        return;
    }
    if (claims.no_cover)
        printf("claim not coverable(P, Q, eps);\n");
    if (claims.has_upper)
        printf("claim stations(P, Q, eps) <= %zu;\n", claims.upper);
    if (claims.has_lower)
        printf("claim stations(P, Q, eps) >= %zu;\n", claims.lower);
}

void print_segments(const SegmentClaims *claims, bool as_source) {
    printf("%sverified: ", as_source ? "# " : "");
    if (!claims->has_cover)
        printf("F has no segment cover\n");
    else if (claims->lower == claims->upper)
        printf("the least segment cover of F has %zu segments\n", claims->upper);
    else
        printf("the least segment cover of F has from %zu to %zu segments\n",
               claims->lower < 2 ? 2 : claims->lower, claims->upper);
    for (size_t i = 0; i < 4 * claims->count; i++)
        need_definitions(claims->words[i]);
    print_definitions();
    printf("let F = [\n");
    for (const char **w = claims->words; w < claims->words + 4 * claims->count; w += 4)
        printf("    (%s, %s) -- (%s, %s),\n", w[0], w[1], w[2], w[3]);
    printf("];\n");
}

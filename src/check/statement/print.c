/* Prints what was verified. Numbers appear as the certificate wrote them, which parse_number has
 * shown to be plain sums of products. */
#include <stdio.h>

#include "check/check.h"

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
    printf("verified: at eps = %s, %s", instance->eps_word,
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

void print_statement(const Instance *instance, Claims claims, bool as_source) {
    const Chain *chains = instance->chains;
    printf("%s", as_source ? "# " : "");
    print_sentence(instance, claims);
    need_definitions(instance->eps_word);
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
            print_terms(&chains[side], side ? "Q" : "P");
    }
    if (!as_source)
        return;
    printf("let eps = %s;\n", instance->eps_word);
    print_distances(claims, true);
    if (claims.has_upper)
        print_cover(claims.cover);
    if (instance->has_terms) {
        printf("let terms = \"%s %s\";\n", chains[0].terms, chains[1].terms);
        return;
    }
    if (claims.no_cover)
        printf("claim not coverable(P, Q, eps);\n");
    if (claims.has_upper)
        printf("claim stations(P, Q, eps) <= %zu;\n", claims.upper);
    if (claims.has_lower)
        printf("claim stations(P, Q, eps) >= %zu;\n", claims.lower);
}

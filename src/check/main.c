#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check/frechet/frechet.h"
#include "check/hausdorff/hausdorff.h"
#include "check/number/exact.h"
#include "check/statement/statement.h"

static const char usage[] =
    "Usage: belay-check [--source] CERT\n"
    "\n"
    "Verifies a certificate in exact arithmetic, and prints the statement that it proves.\n"
    "With --source, the statement is a .belay file that lists every vertex.\n"
    "Exit codes: 0 verified, 1 rejected, 2 not checked.\n"
    "\n"
    "Example: belay-check wire.cert\n";

static void *resize(void *block, size_t size) {
    block = realloc(block, size ? size : 1);
    if (!block)
        give_up("out of memory");
    return block;
}

static void *obtain(size_t size) {
    return resize(NULL, size);
}

static void *resize_for_gmp(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return resize(block, size);
}

__attribute__((noreturn)) static void on_flint_abort(void) {
    give_up("internal error in FLINT");
}

static bool check_distance(Claims *claims, const Instance *instance) {
    static const char *const measures[] = {"hausdorff", "directed", "frechet"},
                             *const relations[] = {"at-most", "at-least", "above"};
    Measure measure = HAUSDORFF;
    Relation relation = AT_MOST;
    while (measure < MEASURE_COUNT && !accept_word(measures[measure]))
        measure++;
    while (relation < RELATION_COUNT && !accept_word(relations[relation]))
        relation++;
    if (measure == MEASURE_COUNT || relation == RELATION_COUNT ||
        claims->distances[measure][relation])
        return false;
    if (measure == FRECHET)
        check_frechet(instance->pair, relation);
    else if (measure == DIRECTED)
        check_directed(instance->pair, relation);
    else
        check_hausdorff(instance->pair, relation);
    claims->has_distance = claims->distances[measure][relation] = true;
    return true;
}

static Claims check_claims(const Instance *instance) {
    Claims claims = {0};
    while (accept_word("claim")) {
        if (!claims.no_cover && accept_word("no-cover")) {
            (accept_word("point") ? check_witness : check_empty_row)(instance);
            claims.no_cover = true;
        } else if (!claims.has_upper && accept_word("at-most")) {
            claims.upper = read_count();
            check_cover(instance, claims.upper, claims.cover);
            claims.has_upper = true;
        } else if (!claims.has_lower && accept_word("at-least")) {
            claims.lower = read_count();
            check_lower_bound(instance, claims.lower);
            claims.has_lower = true;
        } else if (!check_distance(&claims, instance)) {
            reject("claim", "the claim is of an unknown kind, or of one that was made already");
        }
    }
    expect_end();
    require(claims.no_cover || claims.has_upper || claims.has_lower || claims.has_distance, "claim",
            "nothing is claimed");
    return claims;
}

static void verify(const char *path, bool as_source) {
    open_certificate(path);
    expect_word("belay-certificate");
    if (read_count() != 1)
        give_up("this belay-check reads only version 1 of the format");
    read_definitions();
    if (accept_word("segments")) {
        SegmentClaims claims = check_segments();
        expect_end();
        print_segments(&claims, as_source);
        return;
    }
    Pair pair;
    read_pair(&pair);
    Instance instance = read_terms(&pair);
    print_statement(&instance, check_claims(&instance), as_source);
}

int main(int argc, char **argv) {
    __flint_set_memory_functions(obtain, allocate, resize, free);
    mp_set_memory_functions(obtain, resize_for_gmp, NULL);
    flint_set_abort(on_flint_abort);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    const char *path = NULL;
    bool as_source = false, wrong = false;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--source") == 0)
            as_source = true;
        else if (!path && (argv[i][0] != '-' || !argv[i][1]))
            path = argv[i];
        else
            wrong = true;
    }
    if (argc == 2 && strcmp(argv[1], "--help") == 0) {
        fputs(usage, stdout);
    } else if (argc == 2 && strcmp(argv[1], "--version") == 0) {
        puts("belay-check " PACKAGE_VERSION);
    } else if (wrong || !path) {
        fputs(usage, stderr);
        return 2;
    } else {
        verify(path, as_source);
    }
    if (fflush(stdout) != 0 || ferror(stdout))
        give_up("the statement could not be written");
    _Exit(0);
}

/* A host of the library, which must outlive a lack of memory and keep its own locale.
 *
 *     host once THREADS     does some work, and says how that ended
 *     host sweep THREADS    has FLINT's allocator fail in it at ever later calls
 *     host glutton          asks for more than a limit allows, and then for a little, several times
 *     host locale           works in the locale of its environment, and prints a half in that
 *
 * It exits with 0 if each piece of work was either right or out of memory. */
#include <locale.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <flint/flint.h>

#include "belay.h"

typedef enum { RIGHT, OUT_OF_MEMORY, WRONG } Ending;

/* It takes roots, a cosine, large numbers, the LP solver, the SAT solver and several threads. */
static const char source[] = "curve P = (0, 0) -- (2, 0) -- (2 + sqrt(3)/2, 1/2);\n"
                             "claim stations(P, P, 1) == 4;\n"
                             "claim 8*cos(20)^3 - 6*cos(20) == 1 and 3^500 > 2^700;\n"
                             "curve Z = join([(i, i % 2 / 4) for i in 0..150]);\n"
                             "claim stations(Z, Z + (0, 1/8), 1) > 150;\n";

static bool count_claim(void *context, const BelayClaim *claim) {
    size_t *proved = context;
    if (claim->verdict == BELAY_YES)
        ++*proved;
    return true;
}

static bool distance_is_right(Belay *belay) {
    const BelayDistance *d = NULL;
    BelayDistanceQuery query = {.measure = "frechet", .certificate = true};
    BelayCurveFile q = {.name = "Q", .path = "q.json", .contents = "[[1, 1], [0, 1]]"};
    return belay_set_curve(belay, "P", (const double[]){0, 0, 1, 0}, 2) &&
           belay_read_curves(belay, &q, 1, false, NULL) &&
           belay_distance(belay, &query, &d) == BELAY_YES && d->report.certificate &&
           strstr(d->report.json, "\"exact\": \"sqrt(2)\"");
}

/* A solver that runs out of memory may also just give no answer. */
static Ending ending_of(Belay *belay, bool is_right, BelayVerdict verdict) {
    if (is_right)
        return belay_is_out_of_memory(belay) ? WRONG : RIGHT;
    if (verdict == BELAY_UNKNOWN)
        return OUT_OF_MEMORY;
    bool says_so = belay_is_out_of_memory(belay) && strstr(belay_error(belay), "out of memory");
    bool stays_so = says_so && !belay_number(belay, "1", NULL);
    return verdict == BELAY_ERROR && stays_so ? OUT_OF_MEMORY : WRONG;
}

static Ending work(size_t threads) {
    size_t proved = 0;
    Belay *belay = belay_new(&(BelayOptions){
        .threads = threads, .certificates = true, .on_claim = count_claim, .context = &proved});
    BelayVerdict verdict = BELAY_ERROR;
    if (distance_is_right(belay))
        verdict = belay_check_text(belay, "work", source);
    Ending ending = ending_of(belay, verdict == BELAY_YES && proved == 3, verdict);
    if (ending == WRONG)
        fprintf(stderr, "verdict %d: %s\n", (int)verdict, belay_error(belay));
    belay_free(belay);
    return ending;
}

/* The calls from the first to the last of these fail, counted from 1. */
static long first_failure, last_failure;
static atomic_long calls;

static bool fails(void) {
    long call = ++calls;
    return call >= first_failure && call <= last_failure;
}

static void *allocate(size_t size) {
    return fails() ? NULL : malloc(size);
}

static void *allocate_zeros(size_t count, size_t size) {
    return fails() ? NULL : calloc(count, size);
}

static void *reallocate(void *block, size_t size) {
    return fails() ? NULL : realloc(block, size);
}

/* One failure is met from the guard's reserve, and a second in a row is not. */
static int sweep(size_t threads) {
    __flint_set_memory_functions(allocate, allocate_zeros, reallocate, free);
    long survived = 0;
    for (first_failure = 1;; first_failure += 1 + first_failure / 4) {
        calls = 0;
        last_failure = first_failure + survived % 2;
        Ending ending = work(threads);
        if (ending == WRONG || (ending == RIGHT) != (calls < first_failure)) {
            fprintf(stderr, "wrong after a failure at call %ld\n", first_failure);
            return EXIT_FAILURE;
        }
        if (ending == RIGHT)
            break;
        survived++;
    }
    printf("survived %ld failures, and then was right\n", survived);
    return EXIT_SUCCESS;
}

/* The small piece of work fits only if the large one has given its memory back. */
static int glutton(void) {
    for (int round = 0; round < 3; round++) {
        Belay *belay = belay_new(NULL);
        BelayVerdict verdict = belay_check_text(
            belay, "glutton", "let a = [[(i, j) for j in 1..2000] for i in 1..2000];");
        bool was_refused = verdict == BELAY_ERROR && belay_is_out_of_memory(belay);
        belay_free(belay);
        if (!was_refused || work(1) != RIGHT)
            return EXIT_FAILURE;
    }
    puts("refused each time, and went on");
    return EXIT_SUCCESS;
}

static bool show_drawing(void *context, const BelayClaim *claim) {
    (void)context;
    printf("%s\nhalf: %.1f\n", claim->drawing ? claim->drawing : "", 0.5);
    return true;
}

static int in_locale(void) {
    setlocale(LC_NUMERIC, "");
    Belay *belay = belay_new(&(BelayOptions){.drawings = true, .on_claim = show_drawing});
    BelayVerdict verdict = belay_check_text(belay, "work", source);
    belay_free(belay);
    return verdict == BELAY_YES ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[1], "glutton") == 0)
        return glutton();
    if (argc == 2 && strcmp(argv[1], "locale") == 0)
        return in_locale();
    if (argc != 3)
        return EXIT_FAILURE;
    size_t threads = strtoul(argv[2], NULL, 10);
    if (strcmp(argv[1], "sweep") == 0)
        return sweep(threads);
    Ending ending = work(threads);
    puts(ending == RIGHT ? "right" : "not finished");
    return ending == WRONG ? EXIT_FAILURE : EXIT_SUCCESS;
}

/* belay distance */
#include <string.h>

#include "base/file.h"
#include "certificate/distances.h"
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/output.h"

#define DEFAULT_WIDTH "1e-9"

typedef enum { K_REFUSED, K_OPTIONAL, K_NEEDED } KUse;

typedef struct {
    const char *name;
    DistanceKind kind;
    KUse k_use;
    size_t least_k;
} NamedMeasure;

static const NamedMeasure measures[] = {
    {"hausdorff", DISTANCE_HAUSDORFF, .k_use = K_REFUSED},
    {"frechet", DISTANCE_FRECHET, .k_use = K_REFUSED},
    {"discrete-frechet", DISTANCE_DISCRETE, .k_use = K_REFUSED},
    {"weak-frechet", DISTANCE_WEAK, .k_use = K_REFUSED},
    {"rock", DISTANCE_ROCK, .k_use = K_OPTIONAL, .least_k = 1},
    {"station", DISTANCE_STATION, .k_use = K_NEEDED, .least_k = 2},
    {"cut", DISTANCE_CUT, .k_use = K_NEEDED, .least_k = 1},
    {"cover", DISTANCE_COVER, .k_use = K_NEEDED, .least_k = 1},
};

typedef struct {
    Cli *cli;
    Distance distance;
    Real eps; /* or NULL, for the value */
    Verdict verdict;
    Text witness;
} Query;

static json_t *bound_json(const Distance *d, void (*format)(Text *, const Distance *)) {
    Text text = {0};
    format(&text, d);
    json_t *bound = json_of_string(text.at);
    text_clear(&text);
    return bound;
}

static void print_json(const Query *q) {
    const Distance *d = &q->distance;
    json_t *result = json_object();
    if (q->eps)
        json_object_set_new(result, "verdict", json_string(verdict_word(q->verdict)));
    json_object_set_new(result, "lower", bound_json(d, distance_format_lower));
    json_object_set_new(result, "upper",
                        d->upper ? bound_json(d, distance_format_upper) : json_null());
    json_object_set_new(result, "exact",
                        distance_is_exact(d) ? json_of_real(d->lower) : json_null());
    if (distance_is_attained(d))
        json_object_set_new(result, "at",
                            json_pack("{so so}", "P", json_of_real(distance_parameter(d, SIDE_P)),
                                      "Q", json_of_real(distance_parameter(d, SIDE_Q))));
    if (d->moves.lower != NONE)
        json_object_set_new(result, "moves",
                            json_pack("{so so}", "lower", json_of_count(d->moves.lower), "upper",
                                      json_of_count(d->moves.upper)));
    if (q->witness.len > 0)
        json_object_set_new(result, "witness", json_of_string(q->witness.at));
    output_json(q->cli, result);
}

static void print_text(const Query *q) {
    Text out = {0};
    if (q->eps || q->verdict == VERDICT_UNKNOWN)
        text_printf(&out, "%s: ", verdict_word(q->verdict));
    distance_describe(&out, &q->distance, q->eps, q->verdict);
    text_printf(&out, "\n%s", text_string(&q->witness));
    output_text(q->cli, &out);
}

static void decide(Query *q, Real width) {
    Distance *d = &q->distance;
    Text *witness = q->cli->options[OPTION_WITNESS] ? &q->witness : NULL;
    if (q->eps) {
        d->keeps_matching = q->cli->options[OPTION_CERT] != NULL;
        q->verdict = distance_decide(d, q->eps, false, witness);
        return;
    }
    q->verdict = distance_narrow(d, width) ? VERDICT_YES : VERDICT_UNKNOWN;
    /* Only a decision gives a witness, and one at the upper bound is a yes. */
    if (witness && d->upper)
        distance_decide(d, d->upper, false, witness);
}

static void certify(Text *certificate, Query *q) {
    if (distance_certify(certificate, &q->distance, q->eps))
        return;
    if (q->verdict == VERDICT_NO && q->distance.kind == DISTANCE_CUT)
        output_note(q->cli, "note: no certificate was written, as a search of the cuts has none");
    else
        output_note(q->cli, "note: no certificate was written, as the search stopped short");
}

static ExitCode answer(Query *q, Real width) {
    Cli *cli = q->cli;
    Text certificate = {0};
    decide(q, width);
    if (cli->options[OPTION_CERT])
        certify(&certificate, q);
    bool done = input_numbers_hold(cli);
    if (done && cli->options[OPTION_JSON])
        print_json(q);
    else if (done)
        print_text(q);
    if (done && certificate.len > 0)
        done = file_write(cli->options[OPTION_CERT], &certificate, &cli->error);
    text_clear(&certificate);
    return done ? verdict_exit(q->verdict) : EXIT_ERROR;
}

static bool options_fit(Cli *cli, const NamedMeasure *measure, size_t k) {
    if (cli->options[OPTION_DIRECTED] && measure->kind != DISTANCE_HAUSDORFF)
        return text_fail(&cli->error, "--directed is for hausdorff, not %s", measure->name);
    if (k != NONE && measure->k_use == K_REFUSED)
        return text_fail(&cli->error, "%s takes no -k", measure->name);
    if (measure->k_use == K_NEEDED && !input_needs(cli, OPTION_K, "3"))
        return false;
    if (k != NONE && k < measure->least_k)
        return text_fail(&cli->error, "%s needs a -k of at least %zu", measure->name,
                         measure->least_k);
    return input_is_spared(cli, cli->options[OPTION_CERT]);
}

static ExitCode measure_curves(Cli *cli, const NamedMeasure *measure, const Curves *curves) {
    Query q = {.cli = cli};
    size_t k = NONE;
    Real width = real_parse_decimal(cli->pool, DEFAULT_WIDTH, strlen(DEFAULT_WIDTH));
    if (!input_count(&k, cli, curves->program, OPTION_K) ||
        !input_number(&q.eps, cli, curves->program, OPTION_EPS) ||
        !input_positive(&width, cli, curves->program, OPTION_WIDTH) ||
        !options_fit(cli, measure, k))
        return input_failure(curves->program);
    DistanceKind kind = cli->options[OPTION_DIRECTED] ? DISTANCE_DIRECTED : measure->kind;
    distance_init(&q.distance, kind, curves->chains, k, &cli->solve);
    ExitCode code = input_numbers_hold(cli) ? answer(&q, width) : EXIT_ERROR;
    distance_clear(&q.distance);
    text_clear(&q.witness);
    return code;
}

static const NamedMeasure *find_measure(const char *name, Text *error) {
    for (size_t i = 0; i < COUNT_OF(measures); i++)
        if (strcmp(measures[i].name, name) == 0)
            return &measures[i];
    text_printf(error, "there is no measure '%s'; there are", name);
    for (size_t i = 0; i < COUNT_OF(measures); i++)
        text_printf(error, "%s %s", i > 0 ? "," : "", measures[i].name);
    return NULL;
}

static ExitCode run(Cli *cli) {
    const NamedMeasure *measure = find_measure(cli->operands.at[0], &cli->error);
    if (!measure)
        return EXIT_ERROR;
    Curves curves;
    ExitCode code = curves_read(&curves, cli, cli->operands.at + 1, cli->operands.len - 1)
                        ? measure_curves(cli, measure, &curves)
                        : input_failure(curves.program);
    curves_clear(&curves);
    return code;
}

const Command distance_command = {
    .name = "distance",
    .summary = "find a distance exactly, or decide whether it is at most eps",
    .help = "Usage: belay distance MEASURE CURVES [-k K] [--eps E] [OPTION...]\n"
            "\n"
            "MEASURE is hausdorff, frechet, discrete-frechet, weak-frechet, rock, station, cut or\n"
            "cover. The last three need -k, and rock may have it. CURVES is a .belay file that\n"
            "defines P and Q, or two curve files.\n"
            "\n"
            "  -k K               the moves, pitches, pieces or components allowed\n"
            "  --eps E            only decide whether the distance is at most E\n"
            "  --directed         the Hausdorff distance from P to Q only\n"
            "  --width W          how close the bounds must get, if not exact; the default "
            "is " DEFAULT_WIDTH "\n"
            "  --witness          print what shows the upper bound, as .belay source\n"
            "  --cert FILE        write a certificate, for belay-check\n"
            "  --timeout SECONDS  stop then, and print the bounds proved so far, as Ctrl-C "
            "does\n" THREADS_HELP "  --json             print one JSON object\n"
            "\n" CURVE_HELP "\n"
            "Example: belay distance frechet examples/free-space.belay\n",
    .options = TAKES(K) | TAKES(EPS) | TAKES(DIRECTED) | TAKES(WIDTH) | TAKES(WITNESS) |
               TAKES(CERT) | SEARCH_OPTIONS | TAKES(JSON) | CURVE_OPTIONS,
    .least_operands = 2,
    .most_operands = 3,
    .run = run,
};

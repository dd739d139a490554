/* belay distance */
#include <string.h>

#include "base/file.h"
#include "certificate/distances.h"
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/output.h"

static const struct {
    const char *name;
    DistanceKind kind;
    size_t least_k; /* or 0 if it takes none */
} measures[] = {{"hausdorff", DISTANCE_HAUSDORFF, 0},       {"frechet", DISTANCE_FRECHET, 0},
                {"discrete-frechet", DISTANCE_DISCRETE, 0}, {"rock", DISTANCE_ROCK, 1},
                {"station", DISTANCE_STATION, 2},           {"cut", DISTANCE_CUT, 1}};

typedef struct {
    Cli *cli;
    Distance distance;
    Real eps; /* or NULL, for the value */
    Verdict verdict;
    Text witness;
} Query;

static json_t *bound_json(const Distance *d, int way) {
    Text text = {0};
    if (way < 0 || d->upper)
        distance_format_bound(&text, d, way);
    json_t *bound = json_of_string(text.at);
    text_clear(&text);
    return bound;
}

static void print_json(const Query *q) {
    const Distance *d = &q->distance;
    json_t *result = json_object();
    if (q->eps)
        json_object_set_new(result, "verdict", json_string(verdict_word(q->verdict)));
    json_object_set_new(result, "lower", bound_json(d, -1));
    json_object_set_new(result, "upper", bound_json(d, 1));
    json_object_set_new(result, "exact",
                        distance_is_exact(d) ? json_of_real(d->lower) : json_null());
    if (distance_is_attained(d))
        json_object_set_new(result, "at",
                            json_pack("{so so}", "P", json_of_real(distance_parameter(d, 0)), "Q",
                                      json_of_real(distance_parameter(d, 1))));
    if (d->moves[0] != NONE)
        json_object_set_new(result, "moves",
                            json_pack("{so so}", "lower", json_of_count(d->moves[0]), "upper",
                                      json_of_count(d->moves[1])));
    if (q->witness.len)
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

static ExitCode answer(Query *q, Real width) {
    Cli *cli = q->cli;
    Distance *d = &q->distance;
    Text certificate = {0}, *witness = cli->options[OPTION_WITNESS] ? &q->witness : NULL;
    const char *path = cli->options[OPTION_CERT];
    if (q->eps)
        q->verdict = distance_decide(d, q->eps, false, witness);
    else
        q->verdict = verdict_of(distance_narrow(d, width), false);
    if (!q->eps && witness && d->upper)
        distance_decide(d, d->upper, false, witness);
    if (path && !distance_certify(&certificate, d, q->eps))
        output_note(cli, q->verdict == VERDICT_NO && d->kind == DISTANCE_CUT
                             ? "note: no certificate was written, as a search of the cuts has none"
                             : "note: no certificate was written, as the search stopped short");
    bool done = input_numbers_hold(cli);
    if (done)
        (cli->options[OPTION_JSON] ? print_json : print_text)(q);
    done = done && (!certificate.len || file_write(path, &certificate, &cli->error));
    text_clear(&certificate);
    return done ? verdict_exit(q->verdict) : EXIT_ERROR;
}

static bool fits_measure(Cli *cli, size_t measure, size_t k) {
    const char *name = measures[measure].name;
    DistanceKind kind = measures[measure].kind;
    if (cli->options[OPTION_DIRECTED] && kind != DISTANCE_HAUSDORFF)
        return text_fail(&cli->error, "--directed is for hausdorff, not %s", name);
    if (k != NONE && measures[measure].least_k == 0)
        return text_fail(&cli->error, "%s takes no -k", name);
    if ((kind == DISTANCE_STATION || kind == DISTANCE_CUT) && !input_needs(cli, OPTION_K, "3"))
        return false;
    if (k < measures[measure].least_k)
        return text_fail(&cli->error, "%s needs a -k of at least %zu", name,
                         measures[measure].least_k);
    return !cli->options[OPTION_CERT] || input_is_spared(cli, cli->options[OPTION_CERT]);
}

static ExitCode measure_curves(Cli *cli, size_t measure, const Curves *curves) {
    Query q = {.cli = cli};
    size_t k = NONE;
    Real width = real_ratio(cli->pool, 1, 1000000000);
    if (!input_count(&k, cli, curves->program, OPTION_K) ||
        (cli->options[OPTION_EPS] && !input_number(&q.eps, cli, curves->program, OPTION_EPS)) ||
        (cli->options[OPTION_WIDTH] && !input_number(&width, cli, curves->program, OPTION_WIDTH)) ||
        !(real_sign(width) > 0 || text_fail(&cli->error, "--width must be positive")) ||
        !fits_measure(cli, measure, k))
        return input_failure(curves->program);
    distance_init(&q.distance,
                  cli->options[OPTION_DIRECTED] ? DISTANCE_DIRECTED : measures[measure].kind,
                  curves->chains, k, &cli->solve);
    ExitCode code = input_numbers_hold(cli) ? answer(&q, width) : EXIT_ERROR;
    distance_clear(&q.distance);
    text_clear(&q.witness);
    return code;
}

static ExitCode run(Cli *cli) {
    size_t measure = 0;
    while (measure < COUNT_OF(measures) && strcmp(measures[measure].name, cli->operands.at[0]) != 0)
        measure++;
    if (measure == COUNT_OF(measures)) {
        text_printf(&cli->error, "there is no measure '%s'; there are", cli->operands.at[0]);
        for (size_t i = 0; i < COUNT_OF(measures); i++)
            text_printf(&cli->error, "%s %s", i ? "," : "", measures[i].name);
        return EXIT_ERROR;
    }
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
            "MEASURE is hausdorff, frechet, discrete-frechet, rock, station or cut. The last two\n"
            "need -k, and rock may have it. CURVES is a .belay file that defines P and Q, or two\n"
            "curve files.\n"
            "\n"
            "  -k K               the moves, pitches or pieces allowed\n"
            "  --eps E            only decide whether the distance is at most E\n"
            "  --directed         the Hausdorff distance from P to Q only\n"
            "  --width W          how close the bounds must get with -k; the default is 1e-9\n"
            "  --witness          print a matching, staircase, cover or cutting, as .belay source\n"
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

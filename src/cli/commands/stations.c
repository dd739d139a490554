/* belay stations */
#include "certificate/stations.h"
#include "api/cover_json.h"
#include "base/file.h"
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/output.h"
#include "lang/stations.h"
#include "station/cover_text.h"

typedef struct {
    Cli *cli;
    const Curves *curves;
    Instance instance;
    Solution solution;
    size_t budget; /* or NONE */
} Query;

/* With no budget, yes means that the command found what it was asked for. */
static Verdict query_verdict(const Query *q) {
    const Solution *s = &q->solution;
    if (q->budget != NONE)
        return solution_within(s, &q->instance, q->budget);
    if (q->cli->options[OPTION_APPROX])
        return verdict_of(s->upper != NONE, s->impossible);
    return verdict_of(s->lower == s->upper, s->impossible);
}

static Real parameter_of(const Query *q, int side, Position position) {
    return position_parameter(instance_to_given(&q->instance, side, position));
}

static json_t *parameters_json(const Query *q) {
    json_t *cover = json_object();
    for (int side = 0; side < 2; side++) {
        const Positions *stations = &q->solution.cover.stations[side];
        json_t *list = json_array();
        for (size_t i = 0; i < stations->len; i++)
            json_array_append_new(list, json_of_real(parameter_of(q, side, stations->at[i])));
        json_object_set_new(cover, side_name(side), list);
    }
    return cover;
}

/* NULL unless they are asked for. */
static json_t *stations_json(const Query *q) {
    const char *const *options = q->cli->options;
    if (!options[OPTION_JSON] || !options[OPTION_COVER] || q->solution.upper == NONE)
        return NULL;
    Arena arena = {0};
    WrittenCover blank = {0};
    for (int side = 0; side < 2; side++)
        blank.curves[side] =
            curve_new(&arena, q->curves->chains[side].at, q->curves->chains[side].len);
    json_t *stations =
        cover_json(written_from_search(&arena, &blank, &q->instance, &q->solution.cover),
                   q->instance.eps.length);
    arena_clear(&arena);
    return stations;
}

static void print_json(const Query *q, const char *reason, json_t *stations) {
    const Solution *s = &q->solution;
    json_t *result = json_object();
    if (q->budget != NONE)
        json_object_set_new(result, "verdict", json_string(verdict_word(query_verdict(q))));
    json_object_set_new(result, "lower", json_of_count(s->impossible ? NONE : s->lower));
    json_object_set_new(result, "upper", json_of_count(s->upper));
    if (q->cli->options[OPTION_APPROX] && s->coverable)
        json_object_set_new(result, "separable",
                            json_pack("{so so}", "P", json_of_count(s->separable[SIDE_P]), "Q",
                                      json_of_count(s->separable[SIDE_Q])));
    if (s->stopped)
        json_object_set_new(result, "stopped", json_string(s->stopped));
    if (s->impossible)
        json_object_set_new(result, "witness",
                            json_pack("{ss so so}", "curve", side_name(s->witness_side), "at",
                                      json_of_real(parameter_of(q, s->witness_side, s->witness)),
                                      "reason", json_of_string(reason)));
    if (stations) {
        json_object_set_new(result, "cover", parameters_json(q));
        json_object_set(result, "stations", stations);
    }
    output_json(q->cli, result);
}

static void print_text(const Query *q, const char *reason) {
    Text out = {0};
    if (q->budget != NONE || query_verdict(q) == VERDICT_UNKNOWN)
        text_printf(&out, "%s: ", verdict_word(query_verdict(q)));
    solution_describe(&out, &q->solution, &q->instance);
    text_put(&out, "\n");
    if (q->cli->options[OPTION_APPROX] && q->solution.coverable)
        text_printf(&out, "    with centres anywhere, P needs %zu pitches and Q needs %zu\n",
                    q->solution.separable[SIDE_P], q->solution.separable[SIDE_Q]);
    text_indent(&out, reason);
    if (q->cli->options[OPTION_COVER] && q->solution.upper != NONE)
        cover_write(&out, &q->solution.cover, &q->instance);
    output_text(q->cli, &out);
}

static ExitCode report(const Query *q) {
    static const char *const names[2] = {"P", "Q"};
    Cli *cli = q->cli;
    const char *path = cli->options[OPTION_CERT];
    Text reason = {0}, certificate = {0};
    if (q->solution.impossible)
        solution_explain_impossible(&reason, &q->solution, &q->instance, q->curves->chains, names);
    if (path)
        certificate_write(&certificate, &q->instance, &q->solution);
    json_t *stations = stations_json(q);
    bool done = input_numbers_hold(cli);
    if (done && cli->options[OPTION_JSON])
        print_json(q, text_string(&reason), stations);
    else if (done)
        print_text(q, text_string(&reason));
    if (done && path)
        done = file_write(path, &certificate, &cli->error);
    json_decref(stations);
    text_clear(&reason);
    text_clear(&certificate);
    return done ? verdict_exit(query_verdict(q)) : EXIT_ERROR;
}

static ExitCode decide(Cli *cli, const Curves *curves) {
    Query q = {.cli = cli, .curves = curves, .budget = NONE};
    Real eps = NULL;
    if (!input_number(&eps, cli, curves->program, OPTION_EPS) ||
        !input_count(&q.budget, cli, curves->program, OPTION_K))
        return input_failure(curves->program);
    instance_init(&q.instance, curves->chains[SIDE_P], curves->chains[SIDE_Q], eps);
    Goal goal = q.budget == NONE ? GOAL_LEAST : goal_of_budget(q.budget);
    if (cli->options[OPTION_APPROX])
        solve_approximately(&q.solution, &q.instance, &cli->solve);
    else
        solve(&q.solution, &q.instance, goal, &cli->solve);
    ExitCode code = report(&q);
    solution_clear(&q.solution);
    instance_clear(&q.instance);
    return code;
}

static ExitCode run(Cli *cli) {
    if (!input_needs(cli, OPTION_EPS, "'sqrt(3)/2'") ||
        !input_is_spared(cli, cli->options[OPTION_CERT]))
        return EXIT_ERROR;
    Curves curves;
    ExitCode code = curves_read(&curves, cli, cli->operands.at, cli->operands.len)
                        ? decide(cli, &curves)
                        : input_failure(curves.program);
    curves_clear(&curves);
    return code;
}

const Command stations_command = {
    .name = "stations",
    .summary = "find the least number of pitches in a cover, or decide a budget",
    .help =
        "Usage: belay stations CURVES --eps E [-k K] [OPTION...]\n"
        "\n"
        "Finds the least number of pitches in a cover at eps = E, over all real positions of the\n"
        "stations. CURVES is a .belay file that defines P and Q, or two curve files.\n"
        "\n"
        "  --eps E            an exact expression, which may use the file's names\n"
        "  -k K               only decide whether K pitches suffice\n"
        "  --approx           only run the 2-approximation\n"
        "  --cert FILE        write a certificate of the bounds, for belay-check\n"
        "  --cover            print the best cover found\n"
        "  --timeout SECONDS  stop then, and print the bounds proved so far, as Ctrl-C "
        "does\n" THREADS_HELP "  --json             print one JSON object\n"
        "\n" CURVE_HELP "\n"
        "Example: belay stations examples/wire.belay --eps 'sqrt(3)/2' --cert wire.cert\n",
    .options = TAKES(EPS) | TAKES(K) | TAKES(CERT) | TAKES(COVER) | SEARCH_OPTIONS | TAKES(JSON) |
               TAKES(APPROX) | CURVE_OPTIONS,
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};

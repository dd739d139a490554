/* belay reduce */
#include "base/file.h"
#include "cli/commands/commands.h"
#include "cli/input.h"
#include "cli/output.h"
#include "reduction/checks.h"
#include "reduction/encode.h"
#include "reduction/formula/assignment.h"
#include "reduction/formula/dimacs.h"

typedef struct {
    Cli *cli;
    Formula formula;
    Layout layout;
    Reduction reduction;
    Literals assignment;
    Text source, summary;
    Encoding encoding; /* of the assignment */
} Job;

static void warn_unless_simple(Job *job, int side) {
    Text warning = {0};
    text_printf(&warning,
                "warning: with these gadgets, %s is not weakly simple: ", side_name(side));
    if (reduction_check_simplicity(&warning, &job->reduction, side, &job->cli->solve.deadline) ==
        VERDICT_NO)
        output_note(job->cli, warning.at);
    text_clear(&warning);
}

static bool check_spacing(Job *job) {
    Cli *cli = job->cli;
    Spacing spacing = SPACING_UNCHECKED;
    if (!cli->options[OPTION_UNCHECKED])
        spacing = reduction_check_spacing(&job->reduction, &cli->error);
    if (spacing == SPACING_BROKEN)
        return text_fail(&cli->error, "\n--unchecked writes it all the same");
    if (spacing == SPACING_UNCHECKED)
        text_put(&job->summary, "The layout was not checked against any contracts' tiles.\n");
    return spacing != SPACING_ERROR;
}

static void describe_encoding(Text *out, Encoding encoding, size_t k) {
    if (encoding.verdict == VERDICT_YES)
        text_printf(out, "The assignment has a cover with %zu pitches, written there as C.\n",
                    encoding.pitches);
    else if (encoding.verdict == VERDICT_NO)
        text_printf(out, "The assignment has no cover with %zu pitches.\n", k);
    else
        text_printf(out, "Whether the assignment has a cover is unknown: %s.\n", encoding.stopped);
}

static void print_text(Job *job) {
    Cli *cli = job->cli;
    const Reduction *reduction = &job->reduction;
    reduction_describe(&job->summary, &job->layout, "");
    text_printf(&job->summary, "%s: P and Q have %zu and %zu vertices, and k = %zu.\n",
                cli->options[OPTION_OUTPUT], reduction->chains[SIDE_P].len,
                reduction->chains[SIDE_Q].len, reduction->k);
    if (cli->options[OPTION_ASSIGN])
        describe_encoding(&job->summary, job->encoding, reduction->k);
    output_text(cli, &job->summary);
}

static void print_json(const Job *job) {
    const Layout *layout = &job->layout;
    json_t *order = json_array();
    for (size_t i = 0; i < layout->names.len; i++) {
        int name = layout->names.at[i];
        json_array_append_new(order, name == ADDED_VARIABLE ? json_null() : json_integer(name));
    }
    json_t *result = json_pack(
        "{so so so sb so so so}", "file", json_of_string(job->cli->options[OPTION_OUTPUT]), "k",
        json_of_count(job->reduction.k), "clauses", json_of_count(layout->clauses.len), "planar",
        !layout->rerouted && layout->crossings == 0, "crossovers",
        json_of_count(layout->crossovers), "crossings", json_of_count(layout->crossings),
        "variables", order);
    if (job->cli->options[OPTION_ASSIGN])
        json_object_set_new(result, "verdict", json_string(verdict_word(job->encoding.verdict)));
    output_json(job->cli, result);
}

static bool read_input(Job *job) {
    Cli *cli = job->cli;
    const char *const *options = cli->options;
    if (!input_needs(cli, OPTION_OUTPUT, "OUT.belay") ||
        !input_is_spared(cli, options[OPTION_OUTPUT]) ||
        !formula_read(&job->formula, cli->operands.at[0], &cli->error))
        return false;
    if (job->formula.unterminated)
        output_note(cli, "note: the last clause has no closing 0, and is taken as it stands");
    if (options[OPTION_LAYOUT] &&
        !formula_read_layout(&job->formula, options[OPTION_LAYOUT], &cli->error))
        return false;
    if (!options[OPTION_ASSIGN])
        return true;
    return assignment_read(&job->assignment, option_name(OPTION_ASSIGN), options[OPTION_ASSIGN],
                           job->formula.cnf.variables, &cli->error);
}

static bool lay_out(Job *job) {
    if (job->cli->options[OPTION_CROSSINGS])
        return layout_make_crossing(&job->layout, &job->formula, &job->cli->error);
    return layout_make(&job->layout, &job->formula, &job->cli->error);
}

/* A library that needs more memory than ours can run out of it within the limit on size. */
static bool fail_to_build(Job *job) {
    enum { SIZE_WORTH_A_NOTE = MAX_LAYOUT_SIZE / 4 };
    Text *error = &job->cli->error;
    if (layout_size(&job->layout) < SIZE_WORTH_A_NOTE)
        return false;
    text_printf(error, "\n%s: note: the layout has ", job->formula.name);
    layout_format_size(error, &job->layout);
    if (job->layout.rerouted)
        text_put(error, "\n" CROSSINGS_HINT);
    return false;
}

static bool build(Job *job) {
    Cli *cli = job->cli;
    ProgramOptions options = input_options(cli, CLAIMS_SKIP);
    if (!reduction_build(&job->reduction, cli->pool, &job->layout, input_gadgets(cli), &options,
                         &cli->error))
        return fail_to_build(job);
    /* Neither a certificate nor belay decode could hold such a count. */
    if (cli->options[OPTION_CROSSINGS] && job->reduction.k > INT32_MAX)
        return text_fail(&cli->error,
                         "%s: the instance would be too large: k is %zu, and the limit is %d",
                         job->formula.name, job->reduction.k, INT32_MAX);
    return true;
}

static bool reduce(Job *job) {
    Cli *cli = job->cli;
    if (!read_input(job) || !lay_out(job) || !build(job) ||
        !reduction_write(&job->source, &job->reduction, &job->formula, &cli->error))
        return false;
    if (job->layout.crossings == 0) {
        warn_unless_simple(job, SIDE_P);
        warn_unless_simple(job, SIDE_Q);
    }
    if (!check_spacing(job))
        return false;
    if (cli->options[OPTION_ASSIGN])
        job->encoding =
            encode_assignment(&job->source, &job->reduction, &job->assignment, &cli->solve);
    return input_numbers_hold(cli) &&
           file_write(cli->options[OPTION_OUTPUT], &job->source, &cli->error);
}

static ExitCode run(Cli *cli) {
    Job job = {.cli = cli, .encoding.verdict = VERDICT_YES};
    bool done = reduce(&job);
    if (done && cli->options[OPTION_JSON])
        print_json(&job);
    else if (done)
        print_text(&job);
    formula_clear(&job.formula);
    layout_clear(&job.layout);
    reduction_clear(&job.reduction);
    VEC_CLEAR(job.assignment);
    text_clear(&job.source);
    text_clear(&job.summary);
    return done ? verdict_exit(job.encoding.verdict) : EXIT_ERROR;
}

const Command reduce_command = {
    .name = "reduce",
    .summary = "turn a CNF formula into curves and a budget",
    .help = "Usage: belay reduce FORMULA.cnf -o OUT.belay [--gadgets FILE] [--layout FILE] "
            "[--crossings] [--assign LITERALS] [--json]\n"
            "\n"
            "Writes curves P and Q that have a cover with k pitches exactly if the formula is "
            "satisfiable.\n"
            "\n"
            "  --gadgets FILE     use this library in place of the installed gadgets.belay\n"
            "  --layout FILE      lines such as `order 2 1 3` and `clause 1 above 2`\n"
            "  --crossings        let wires cross, in place of crossovers; the instance is far "
            "smaller\n"
            "  --assign LITERALS  also write the cover of an assignment such as \"1 -2 3\"; exit 1 "
            "if it has none\n"
            "  --timeout SECONDS  stop looking for that cover then\n" THREADS_HELP
            "  --unchecked        write the instance even if it does not fit the library's tiles\n"
            "  --json             print one JSON object\n"
            "\n"
            "Example: belay reduce examples/paper.cnf -o paper.belay && belay check paper.belay\n",
    .options = TAKES(OUTPUT) | TAKES(GADGETS) | TAKES(LAYOUT) | TAKES(ASSIGN) | TAKES(UNCHECKED) |
               TAKES(CROSSINGS) | SEARCH_OPTIONS | TAKES(JSON),
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

/* belay reduce */
#include "base/file.h"
#include "cli/certifying.h"
#include "cli/commands/commands.h"
#include "cli/destinations.h"
#include "cli/drawing.h"
#include "cli/input.h"
#include "cli/output.h"
#include "reduction/checks.h"
#include "reduction/encode.h"
#include "reduction/formula/assignment.h"
#include "reduction/formula/dimacs.h"

#define DECIDE_HINT "--decide certifies the verdict without the cover"

typedef struct {
    Cli *cli;
    Formula formula;
    Layout layout;
    Reduction reduction;
    Literals assignment;
    Certifying check;
    Encoding encoding; /* of --assign */
    Text source;
    bool is_saved;
} Job;

static bool options_agree(Cli *cli) {
    const char *const *options = cli->options;
    if (options[OPTION_UNCHECKED] && (certifying_needs_proof(cli) || options[OPTION_DRAW]))
        return text_fail(&cli->error, "--cert, --decide, --cover and --draw all need the check "
                                      "that --unchecked leaves out");
    if (options[OPTION_ASSIGN] && certifying_wants_verdict(cli))
        return text_fail(&cli->error, "--assign gives a verdict and a cover of its own, so it "
                                      "cannot go with --decide or --cover");
    return true;
}

static bool outputs_are_safe(Cli *cli) {
    static const Option outputs[] = {OPTION_OUTPUT, OPTION_CERT, OPTION_DRAW};
    const char *picture = cli->options[OPTION_DRAW];
    return input_needs(cli, OPTION_OUTPUT, "OUT.belay") &&
           destinations_check(cli, outputs, COUNT_OF(outputs)) &&
           (!picture || drawing_check_path(cli, picture));
}

static bool read_input(Job *job) {
    Cli *cli = job->cli;
    const char *const *options = cli->options;
    if (!options_agree(cli) || !outputs_are_safe(cli) ||
        !input_formula(&job->formula, cli, cli->operands.at[0]))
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
    if (cli->options[OPTION_COVER] && job->reduction.k > MAX_WRITTEN_PITCHES)
        return text_fail(&cli->error,
                         "%s: k is %zu, and --cover writes at most %d pitches\n" DECIDE_HINT,
                         job->formula.name, job->reduction.k, MAX_WRITTEN_PITCHES);
    return true;
}

static void warn_unless_simple(Job *job, int side) {
    Text warning = {0};
    text_printf(&warning,
                "warning: with these gadgets, %s is not weakly simple: ", side_name(side));
    if (reduction_check_simplicity(&warning, &job->reduction, side, &job->cli->solve.deadline) ==
        VERDICT_NO)
        output_note(job->cli, warning.at);
    text_clear(&warning);
}

/* The cover shares a file's memory with the library and the curves, so only a trial shows that it
 * fits. The numbers made so far must not count against it. */
static bool can_be_read(Job *job) {
    Cli *cli = job->cli;
    const char *path = cli->options[OPTION_OUTPUT];
    ProgramOptions options = input_options(cli, CLAIMS_SKIP);
    RealPool *pool = real_pool_new();
    Program *program = program_new(pool, &options);
    Text reason = {0};
    bool was_read = program_run_text(program, path, job->source.at, &reason);
    if (!was_read)
        text_printf(&cli->error,
                    "%s\nbelay could not read the instance with its cover, so nothing is "
                    "written\n" DECIDE_HINT,
                    text_string(&reason));
    text_clear(&reason);
    program_free(program);
    real_pool_free(pool);
    return was_read;
}

static bool add_cover(Job *job) {
    Cli *cli = job->cli;
    if (cli->options[OPTION_ASSIGN])
        job->encoding =
            encode_assignment(&job->source, &job->reduction, &job->assignment, &cli->solve);
    if (!cli->options[OPTION_COVER] || job->check.verdict != VERDICT_YES)
        return true;
    return certification_write_cover(&job->source, &job->check.certification, &cli->error) &&
           can_be_read(job);
}

static bool save(Job *job) {
    Cli *cli = job->cli;
    const char *instance = cli->options[OPTION_OUTPUT], *certificate = cli->options[OPTION_CERT];
    if (!input_numbers_hold(cli) || !file_write(instance, &job->source, &cli->error))
        return false;
    /* A symbolic link that led nowhere may lead to the instance now. */
    if (certificate &&
        (!outputs_are_safe(cli) || !file_write(certificate, &job->check.certificate, &cli->error)))
        return text_fail(&cli->error, "\n%s was written, but not its certificate", instance);
    job->is_saved = true;
    return true;
}

/* EXIT_YES once the files are written, whatever the verdict. */
static ExitCode reduce(Job *job) {
    Cli *cli = job->cli;
    if (!read_input(job) || !lay_out(job) || !build(job) ||
        !reduction_write(&job->source, &job->reduction, &job->formula, &cli->error))
        return EXIT_ERROR;
    for (int side = 0; side < 2 && job->layout.crossings == 0; side++)
        warn_unless_simple(job, side);
    if (!cli->options[OPTION_UNCHECKED]) {
        ExitCode code = certifying_run(&job->check, &job->reduction, &job->formula);
        if (code != EXIT_YES)
            return code;
    }
    return add_cover(job) && save(job) ? EXIT_YES : EXIT_ERROR;
}

static void describe_check(Text *out, const Job *job) {
    static const char equivalence[] = "k pitches suffice exactly if the formula is satisfiable";
    const Certifying *check = &job->check;
    const char *certificate = job->cli->options[OPTION_CERT];
    if (check->is_proved && certificate)
        text_printf(out, "%s certifies that %s.\n", certificate, equivalence);
    else if (check->is_proved)
        text_printf(out, "The tiles show that %s.\n", equivalence);
    else if (check->fault || check->stopped)
        text_printf(out, "It is NOT shown that %s.\n", equivalence);
    else
        text_put(out, "The layout was not checked against any contracts' tiles.\n");
}

static void describe_verdict(Text *out, const Job *job) {
    if (job->check.verdict == VERDICT_YES)
        text_printf(out,
                    "yes: the formula is satisfiable, so there is a cover with %zu pitches%s.\n",
                    job->reduction.k, job->cli->options[OPTION_COVER] ? ", written as C" : "");
    else if (job->check.verdict == VERDICT_NO)
        text_printf(out,
                    "no: the formula is not satisfiable, so there is no cover with %zu pitches.\n",
                    job->reduction.k);
    else
        text_printf(out, "unknown: the formula was not decided (%s).\n", job->check.stopped);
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

static void describe_instance(Text *out, const Job *job) {
    const Cli *cli = job->cli;
    const Reduction *reduction = &job->reduction;
    reduction_describe(out, &job->layout, "");
    text_printf(out, "%s: P and Q have %zu and %zu vertices, and k = %zu.\n",
                cli->options[OPTION_OUTPUT], reduction->chains[SIDE_P].len,
                reduction->chains[SIDE_Q].len, reduction->k);
    describe_check(out, job);
    if (certifying_wants_verdict(cli))
        describe_verdict(out, job);
    if (cli->options[OPTION_ASSIGN])
        describe_encoding(out, job->encoding, reduction->k);
}

static void print_text(const Job *job) {
    Text out = {0};
    if (job->is_saved)
        describe_instance(&out, job);
    else
        text_printf(&out, "unknown: the check was not finished (%s), so nothing is written.\n",
                    job->check.stopped);
    output_text(job->cli, &out);
}

/* That of --decide or --assign, and yes if neither was given. */
static Verdict verdict_of_job(const Job *job) {
    if (!job->is_saved)
        return VERDICT_UNKNOWN;
    return certifying_wants_verdict(job->cli) ? job->check.verdict : job->encoding.verdict;
}

static json_t *json_of_order(const Layout *layout) {
    json_t *order = json_array();
    for (size_t i = 0; i < layout->names.len; i++) {
        int name = layout->names.at[i];
        json_array_append_new(order, name == ADDED_VARIABLE ? json_null() : json_integer(name));
    }
    return order;
}

static void set_string(json_t *object, const char *key, const char *string) {
    if (string)
        json_object_set_new(object, key, json_of_string(string));
}

static void print_json(const Job *job) {
    Cli *cli = job->cli;
    const Layout *layout = &job->layout;
    const char *file = job->is_saved ? cli->options[OPTION_OUTPUT] : NULL;
    json_t *result =
        json_pack("{so so so sb so so so so sb}", "file", json_of_string(file), "k",
                  json_of_count(job->reduction.k), "clauses", json_of_count(layout->clauses.len),
                  "planar", !layout->rerouted && layout->crossings == 0, "crossovers",
                  json_of_count(layout->crossovers), "crossings", json_of_count(layout->crossings),
                  "variables", json_of_order(layout), "eps", json_of_real(job->reduction.eps),
                  "equivalent", job->check.is_proved);
    if (job->is_saved)
        set_string(result, "certificate", cli->options[OPTION_CERT]);
    if (cli->options[OPTION_ASSIGN] || certifying_wants_verdict(cli))
        set_string(result, "verdict", verdict_word(verdict_of_job(job)));
    set_string(result, "fault", job->check.fault);
    set_string(result, "stopped", job->check.stopped);
    output_json(cli, result);
}

static ExitCode run(Cli *cli) {
    Job job = {.cli = cli, .check.cli = cli, .encoding.verdict = VERDICT_YES};
    ExitCode code = reduce(&job);
    if (code != EXIT_ERROR) {
        if (cli->options[OPTION_JSON])
            print_json(&job);
        else
            print_text(&job);
        code = verdict_exit(verdict_of_job(&job));
    }
    certifying_clear(&job.check);
    formula_clear(&job.formula);
    layout_clear(&job.layout);
    reduction_clear(&job.reduction);
    VEC_CLEAR(job.assignment);
    text_clear(&job.source);
    return code;
}

const Command reduce_command = {
    .name = "reduce",
    .summary = "turn a CNF formula into curves and a budget",
    .help =
        "Usage: belay reduce FORMULA.cnf -o OUT.belay [OPTION...]\n"
        "\n"
        "Writes curves P and Q that have a cover with k pitches exactly if the formula is\n"
        "satisfiable. It checks that from the library's tiles, and solves neither for it.\n"
        "\n"
        "  --cert FILE        write a certificate of that; exit 2 if the tiles do not show it\n"
        "  --decide           also solve the formula, and certify the verdict; exit 1 for no\n"
        "  --cover            as --decide, and for yes write the cover into the instance\n"
        "  --crossings        let wires cross, in place of crossovers; the instance is far "
        "smaller\n"
        "  --gadgets FILE     use this library in place of the installed gadgets.belay\n"
        "  --layout FILE      lines such as `order 2 1 3` and `clause 1 above 2`\n"
        "  --assign LITERALS  search for the cover of an assignment such as \"1 -2 3\", and write\n"
        "                     it into the instance; exit 1 if it has none\n"
        "  --draw FILE        if the check fails, draw the place, as .svg, .tex or .ipe\n"
        "  --unchecked        leave the check out\n"
        "  --timeout SECONDS  stop searching then\n" THREADS_HELP RECOUNT_HELP
        "  --json             print one JSON object\n"
        "\n"
        "Example: belay reduce examples/paper.cnf -o paper.belay --cert paper.cert --decide\n",
    .options = TAKES(OUTPUT) | TAKES(CERT) | TAKES(DECIDE) | TAKES(COVER) | TAKES(CROSSINGS) |
               TAKES(GADGETS) | TAKES(LAYOUT) | TAKES(ASSIGN) | TAKES(DRAW) | TAKES(UNCHECKED) |
               SEARCH_OPTIONS | TAKES(RECOUNT) | TAKES(JSON),
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

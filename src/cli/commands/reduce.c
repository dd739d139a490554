/* belay reduce */
#include <string.h>

#include "base/file.h"
#include "cli/checker.h"
#include "cli/commands/commands.h"
#include "cli/drawing.h"
#include "cli/input.h"
#include "cli/output.h"
#include "draw/crop.h"
#include "draw/scene.h"
#include "reduction/certify.h"
#include "reduction/checks.h"
#include "reduction/encode.h"
#include "reduction/formula/assignment.h"
#include "reduction/formula/dimacs.h"

/* A picture of a fault shows this many times eps around it, which holds a clause of one level. */
enum { FAULT_REACH = 16 };

typedef struct {
    Cli *cli;
    Formula formula;
    Layout layout;
    Reduction reduction;
    Literals assignment;
    Certification certification;
    CertifyOutcome outcome; /* CERTIFY_NO_TILES too if the check was not asked for */
    Text source, certificate;
    Verdict verdict;   /* of --decide */
    Encoding encoding; /* of --assign */
} Job;

static bool wants_verdict(const Cli *cli) {
    return cli->options[OPTION_DECIDE] || cli->options[OPTION_COVER];
}

static bool needs_proof(const Cli *cli) {
    return cli->options[OPTION_CERT] || wants_verdict(cli);
}

static bool options_agree(Cli *cli) {
    const char *const *options = cli->options;
    if (options[OPTION_UNCHECKED] && (needs_proof(cli) || options[OPTION_DRAW]))
        return text_fail(&cli->error, "--cert, --decide, --cover and --draw all need the check "
                                      "that --unchecked leaves out");
    if (options[OPTION_ASSIGN] && wants_verdict(cli))
        return text_fail(&cli->error, "--assign gives a verdict and a cover of its own, so it "
                                      "cannot go with --decide or --cover");
    return true;
}

static bool outputs_are_safe(Cli *cli) {
    const char *const *options = cli->options;
    if (!input_needs(cli, OPTION_OUTPUT, "OUT.belay") ||
        !input_is_spared(cli, options[OPTION_OUTPUT]) ||
        !input_is_spared(cli, options[OPTION_CERT]))
        return false;
    if (options[OPTION_CERT] && strcmp(options[OPTION_CERT], options[OPTION_OUTPUT]) == 0)
        return text_fail(&cli->error, "%s: the instance and its certificate need a file each",
                         options[OPTION_CERT]);
    return !options[OPTION_DRAW] || drawing_check_path(cli, options[OPTION_DRAW]);
}

static bool read_input(Job *job) {
    Cli *cli = job->cli;
    const char *const *options = cli->options;
    if (!options_agree(cli) || !outputs_are_safe(cli) ||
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

static void warn_unless_simple(Job *job, int side) {
    Text warning = {0};
    text_printf(&warning,
                "warning: with these gadgets, %s is not weakly simple: ", side_name(side));
    if (reduction_check_simplicity(&warning, &job->reduction, side, &job->cli->solve.deadline) ==
        VERDICT_NO)
        output_note(job->cli, warning.at);
    text_clear(&warning);
}

static bool draw_fault(Job *job, Point place) {
    const Reduction *r = &job->reduction;
    Scene scene =
        scene_of(program_side(r->program, SIDE_P), program_side(r->program, SIDE_Q), NULL);
    scene_add_fault(&scene, place);
    Figure figure = {0};
    scene_draw(&figure, &scene, (SceneStyle){.deadline = &job->cli->solve.deadline});
    figure_crop(&figure, dot_of(place), FAULT_REACH * real_get_double(r->eps));
    bool is_saved = drawing_save(job->cli, &figure, job->cli->options[OPTION_DRAW]);
    figure_clear(&figure);
    return is_saved;
}

/* Appends the fault, and where its picture is or how to get one. */
static bool report_fault(Text *out, Job *job) {
    const Fault *fault = &job->certification.fault;
    const char *picture = job->cli->options[OPTION_DRAW];
    bool has_place = fault->place.x && job->outcome != CERTIFY_ERROR;
    if (has_place && picture && !draw_fault(job, fault->place))
        return false;
    text_put(out, text_string(&fault->message));
    if (has_place && picture)
        text_printf(out, "\n%s shows the place", picture);
    else if (has_place)
        text_put(out, "\n--draw FILE.svg shows the place");
    return true;
}

/* Without a proof, an instance that fits its tiles may still be right, and is of use to whoever is
 * mending them. So unless one is asked for, it is written with a warning. */
static ExitCode check(Job *job) {
    Cli *cli = job->cli;
    job->outcome =
        certification_run(&job->certification, &job->reduction, &job->formula, &cli->solve);
    if (job->outcome == CERTIFY_PROVED || (job->outcome == CERTIFY_NO_TILES && !needs_proof(cli)))
        return EXIT_YES;
    bool is_tolerable = job->outcome == CERTIFY_FAULTY || job->outcome == CERTIFY_UNDECIDED;
    if (is_tolerable && !needs_proof(cli)) {
        Text warning = {0};
        text_put(&warning, "warning: ");
        bool is_reported = report_fault(&warning, job);
        if (is_reported)
            output_note(cli, warning.at);
        text_clear(&warning);
        return is_reported ? EXIT_YES : EXIT_ERROR;
    }
    if (!report_fault(&cli->error, job))
        return EXIT_ERROR;
    if (job->outcome == CERTIFY_MISFIT && !needs_proof(cli))
        text_put(&cli->error, "\n--unchecked writes it all the same");
    return job->outcome == CERTIFY_UNDECIDED ? EXIT_UNKNOWN : EXIT_ERROR;
}

/* Nothing is called certified before belay-check has accepted it. */
static ExitCode prove(Job *job) {
    Cli *cli = job->cli;
    if (wants_verdict(cli))
        job->verdict = certification_decide(&job->certification, &cli->solve);
    if (!certification_write(&job->certificate, &job->certification, &cli->error) ||
        !input_numbers_hold(cli))
        return EXIT_ERROR;
    ExitCode code = checker_run_text(cli, &job->certificate);
    if (code != EXIT_YES) {
        if (cli->error.len == 0)
            text_put(&cli->error,
                     "belay-check did not accept the certificate, so nothing is written");
        return code == EXIT_UNKNOWN ? EXIT_UNKNOWN : EXIT_ERROR;
    }
    if (cli->options[OPTION_COVER] && job->verdict == VERDICT_YES &&
        !certification_write_cover(&job->source, &job->certification, &cli->error))
        return EXIT_ERROR;
    return EXIT_YES;
}

static bool save(Job *job) {
    Cli *cli = job->cli;
    const char *certificate = cli->options[OPTION_CERT];
    return input_numbers_hold(cli) &&
           file_write(cli->options[OPTION_OUTPUT], &job->source, &cli->error) &&
           (!certificate || file_write(certificate, &job->certificate, &cli->error));
}

/* EXIT_YES once the files are written, whatever the verdict. */
static ExitCode reduce(Job *job) {
    Cli *cli = job->cli;
    if (!read_input(job) || !lay_out(job) || !build(job) ||
        !reduction_write(&job->source, &job->reduction, &job->formula, &cli->error))
        return EXIT_ERROR;
    for (int side = 0; side < 2 && job->layout.crossings == 0; side++)
        warn_unless_simple(job, side);
    ExitCode code = cli->options[OPTION_UNCHECKED] ? EXIT_YES : check(job);
    if (code == EXIT_YES && needs_proof(cli))
        code = prove(job);
    if (code != EXIT_YES)
        return code;
    if (cli->options[OPTION_ASSIGN])
        job->encoding =
            encode_assignment(&job->source, &job->reduction, &job->assignment, &cli->solve);
    return save(job) ? EXIT_YES : EXIT_ERROR;
}

static void describe_check(Text *out, const Job *job) {
    const char *certificate = job->cli->options[OPTION_CERT];
    if (job->outcome == CERTIFY_NO_TILES)
        text_put(out, "The layout was not checked against any contracts' tiles.\n");
    if (job->outcome != CERTIFY_PROVED)
        return;
    if (certificate)
        text_printf(out, "%s certifies that", certificate);
    else
        text_put(out, "The tiles show that");
    text_put(out, " k pitches suffice exactly if the formula is satisfiable.\n");
}

static void describe_verdict(Text *out, const Job *job) {
    if (job->verdict == VERDICT_YES)
        text_printf(out,
                    "yes: the formula is satisfiable, so there is a cover with %zu pitches%s.\n",
                    job->reduction.k, job->cli->options[OPTION_COVER] ? ", written as C" : "");
    else if (job->verdict == VERDICT_NO)
        text_printf(out,
                    "no: the formula is not satisfiable, so there is no cover with %zu pitches.\n",
                    job->reduction.k);
    else
        text_printf(out, "unknown: the formula was not decided (%s).\n",
                    deadline_cause(&job->cli->solve.deadline));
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

static void print_text(const Job *job) {
    Cli *cli = job->cli;
    const Reduction *reduction = &job->reduction;
    Text out = {0};
    reduction_describe(&out, &job->layout, "");
    text_printf(&out, "%s: P and Q have %zu and %zu vertices, and k = %zu.\n",
                cli->options[OPTION_OUTPUT], reduction->chains[SIDE_P].len,
                reduction->chains[SIDE_Q].len, reduction->k);
    describe_check(&out, job);
    if (wants_verdict(cli))
        describe_verdict(&out, job);
    if (cli->options[OPTION_ASSIGN])
        describe_encoding(&out, job->encoding, reduction->k);
    output_text(cli, &out);
    text_clear(&out);
}

/* That of --decide or --assign, and yes if neither was given. */
static Verdict verdict_of_job(const Job *job) {
    return verdict_and(job->verdict, job->encoding.verdict);
}

static json_t *json_of_order(const Layout *layout) {
    json_t *order = json_array();
    for (size_t i = 0; i < layout->names.len; i++) {
        int name = layout->names.at[i];
        json_array_append_new(order, name == ADDED_VARIABLE ? json_null() : json_integer(name));
    }
    return order;
}

static void print_json(const Job *job) {
    Cli *cli = job->cli;
    const Layout *layout = &job->layout;
    Text eps = {0};
    real_format(&eps, job->reduction.eps);
    json_t *result = json_pack(
        "{so so so sb so so so ss sb}", "file", json_of_string(cli->options[OPTION_OUTPUT]), "k",
        json_of_count(job->reduction.k), "clauses", json_of_count(layout->clauses.len), "planar",
        !layout->rerouted && layout->crossings == 0, "crossovers",
        json_of_count(layout->crossovers), "crossings", json_of_count(layout->crossings),
        "variables", json_of_order(layout), "eps", eps.at, "equivalent",
        job->outcome == CERTIFY_PROVED);
    text_clear(&eps);
    if (cli->options[OPTION_CERT])
        json_object_set_new(result, "certificate", json_of_string(cli->options[OPTION_CERT]));
    if (cli->options[OPTION_ASSIGN] || wants_verdict(cli))
        json_object_set_new(result, "verdict", json_string(verdict_word(verdict_of_job(job))));
    output_json(cli, result);
}

static ExitCode run(Cli *cli) {
    Job job = {.cli = cli,
               .outcome = CERTIFY_NO_TILES,
               .verdict = VERDICT_YES,
               .encoding.verdict = VERDICT_YES};
    ExitCode code = reduce(&job);
    if (code == EXIT_YES) {
        if (cli->options[OPTION_JSON])
            print_json(&job);
        else
            print_text(&job);
        code = verdict_exit(verdict_of_job(&job));
    }
    certification_clear(&job.certification);
    formula_clear(&job.formula);
    layout_clear(&job.layout);
    reduction_clear(&job.reduction);
    VEC_CLEAR(job.assignment);
    text_clear(&job.source);
    text_clear(&job.certificate);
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
        "  --cert FILE        write a certificate of that; without one, exit 2\n"
        "  --decide           also solve the formula, and certify the verdict; exit 1 for no\n"
        "  --cover            the same, and for yes write the cover into the instance\n"
        "  --crossings        let wires cross, in place of crossovers; the instance is far "
        "smaller\n"
        "  --gadgets FILE     use this library in place of the installed gadgets.belay\n"
        "  --layout FILE      lines such as `order 2 1 3` and `clause 1 above 2`\n"
        "  --assign LITERALS  search for the cover of an assignment such as \"1 -2 3\", and write\n"
        "                     it into the instance; exit 1 if it has none\n"
        "  --draw FILE        if the check fails, draw the place, as .svg, .tex or .ipe\n"
        "  --unchecked        leave the check out\n"
        "  --timeout SECONDS  stop searching then\n" THREADS_HELP
        "  --json             print one JSON object\n"
        "\n"
        "Example: belay reduce examples/paper.cnf -o paper.belay --cert paper.cert --decide\n",
    .options = TAKES(OUTPUT) | TAKES(CERT) | TAKES(DECIDE) | TAKES(COVER) | TAKES(CROSSINGS) |
               TAKES(GADGETS) | TAKES(LAYOUT) | TAKES(ASSIGN) | TAKES(DRAW) | TAKES(UNCHECKED) |
               SEARCH_OPTIONS | TAKES(JSON),
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

/* belay explain. Nothing is written until belay-check has accepted the very proof that is told. */
#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "cli/checker.h"
#include "cli/commands/commands.h"
#include "cli/destinations.h"
#include "cli/drawing.h"
#include "cli/input.h"
#include "cli/output.h"
#include "draw/explanation.h"

typedef struct {
    Cli *cli;
    size_t wanted, claims; /* the claim's number, and how many have gone by */
    ExitCode code;
    Text error; /* apart from the program's, which gets notes as the run is left */
} Job;

static ProseFormat format_of(const char *path) {
    const char *suffix = path ? strrchr(path, '.') : NULL;
    return suffix && strcasecmp(suffix, ".tex") == 0 ? PROSE_TEX : PROSE_TEXT;
}

static ExitCode check(Cli *cli, const Text *certificate) {
    ExitCode code = checker_run_text(cli, certificate);
    if (code != EXIT_NO)
        return code;
    text_put(&cli->error, "internal error: belay-check rejects the proof");
    return EXIT_ERROR;
}

/* The facts that get no argument are checked by the claim's own certificates. */
static ExitCode check_all(Cli *cli, const Explanation *e, const Text *certificate) {
    ExitCode code = e->count > 0 ? check(cli, certificate) : EXIT_YES;
    bool has_others = e->untold > 0 || e->claim->premises->has_uses;
    for (size_t i = 0; has_others && i < e->claim->certificate_count && code == EXIT_YES; i++)
        code = check(cli, &e->claim->certificates[i]);
    return code;
}

static bool save_figure(Cli *cli, const Argument *argument) {
    Figure figure;
    explanation_draw(&figure, argument);
    bool saved = drawing_save(cli, &figure, cli->options[OPTION_DRAW]);
    figure_clear(&figure);
    return saved;
}

static bool save_extras(Cli *cli, const Explanation *e, const Text *certificate) {
    const char *cert = cli->options[OPTION_CERT], *picture = cli->options[OPTION_DRAW];
    if ((cert || picture) && e->count == 0)
        return text_fail(&cli->error, "%s: no count of pitches decides this claim; %s",
                         cli->operands.at[0],
                         cert ? "belay check --cert certifies it" : "belay draw --claim draws it");
    return (!picture || save_figure(cli, &e->arguments[0])) &&
           (!cert || file_write(cert, certificate, &cli->error));
}

static bool save(Cli *cli, const Explanation *e, const Text *certificate) {
    const char *path = cli->options[OPTION_OUTPUT];
    Text out = {0};
    explanation_write(&out, e, format_of(path));
    bool saved = input_numbers_hold(cli) && save_extras(cli, e, certificate) &&
                 (!path || file_write(path, &out, &cli->error));
    if (saved && !path)
        output_text(cli, &out);
    text_clear(&out);
    return saved;
}

static ExitCode explain(Cli *cli, const Claim *claim) {
    if (claim->verdict == VERDICT_UNKNOWN) {
        place_fail(&cli->error, claim->place,
                   "this claim is not decided, so there is no proof to explain%s%s",
                   *claim->reason != '\0' ? ": " : "", claim->reason);
        return EXIT_UNKNOWN;
    }
    Explanation e = {.claim = claim};
    Text certificate = {0};
    ExitCode code = EXIT_ERROR;
    if (explanation_make(&e, &cli->solve.deadline)) {
        explanation_certify(&certificate, &e);
        code = input_numbers_hold(cli) ? check_all(cli, &e, &certificate) : EXIT_ERROR;
    } else if (input_numbers_hold(cli)) {
        text_put(&cli->error, "internal error: the proof cannot be put into words");
    }
    if (code == EXIT_YES)
        code = save(cli, &e, &certificate) ? verdict_exit(claim->verdict) : EXIT_ERROR;
    text_clear(&certificate);
    explanation_clear(&e);
    return code;
}

static bool wants_proof(void *context) {
    const Job *job = context;
    return job->claims + 1 == job->wanted;
}

/* The run ends at the claim that is wanted. */
static bool on_claim(void *context, const Claim *claim, Text *error) {
    Job *job = context;
    (void)error;
    if (++job->claims < job->wanted)
        return true;
    job->code = explain(job->cli, claim);
    return false;
}

static bool read_options(Job *job) {
    static const Option outputs[] = {OPTION_OUTPUT, OPTION_CERT, OPTION_DRAW};
    Cli *cli = job->cli;
    if (!input_needs(cli, OPTION_CLAIM, "1") || !input_count(&job->wanted, cli, NULL, OPTION_CLAIM))
        return false;
    if (job->wanted == 0)
        return text_fail(&cli->error, "--claim takes a number from 1");
    const char *picture = cli->options[OPTION_DRAW];
    return destinations_check(cli, outputs, COUNT_OF(outputs)) &&
           (!picture || drawing_check_path(cli, picture));
}

static ExitCode run(Cli *cli) {
    Job job = {.cli = cli, .code = EXIT_ERROR};
    if (!read_options(&job))
        return EXIT_ERROR;
    ProgramOptions options = input_options(cli, CLAIMS_DECIDE);
    options.certificates = options.explains = options.finds_covers = true;
    options.wants_proof = wants_proof;
    options.on_claim = on_claim;
    options.context = &job;
    Program *program = program_new(cli->pool, &options);
    if (program_run_file(program, cli->operands.at[0], &job.error)) {
        text_printf(&cli->error, "%s: there is no claim %zu, as the file makes %zu",
                    cli->operands.at[0], job.wanted, job.claims);
    } else if (job.claims < job.wanted) {
        text_put(&cli->error, text_string(&job.error));
        job.code = input_failure(program);
    }
    text_clear(&job.error);
    program_free(program);
    return job.code;
}

const Command explain_command = {
    .name = "explain",
    .summary = "write the proof of a claim for a person to read, as text or LaTeX",
    .help =
        "Usage: belay explain FILE.belay --claim N [-o OUT] [OPTION...]\n"
        "\n"
        "Looks for a short proof of the Nth claim, or of its refutation, has belay-check verify\n"
        "that, and puts it into words. The exit code is that of the claim's verdict.\n"
        "\n"
        "  --claim N          from 1, in the order in which belay check lists them\n"
        "  -o OUT             write to this file: LaTeX with a figure if it ends in .tex, or else "
        "text\n"
        "  --draw FILE        also write the figure of the first part alone, as .svg, .tex or "
        ".ipe\n"
        "  --cert FILE        also write the certificate of what is told\n"
        "  --timeout SECONDS  stop searching, and shortening, then\n" THREADS_HELP "\n"
        "Example: belay explain examples/wire.belay --claim 1 -o wire.tex\n",
    .options = TAKES(CLAIM) | TAKES(OUTPUT) | TAKES(CERT) | TAKES(DRAW) | SEARCH_OPTIONS,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

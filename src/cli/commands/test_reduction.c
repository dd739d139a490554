/* belay test-reduction */
#include <string.h>

#include "base/file.h"
#include "cli/commands/commands.h"
#include "cli/library.h"
#include "cli/output.h"
#include "cli/progress.h"

static void on_agreement(void *context, size_t so_far) {
    progress_count(context, so_far, "formulas agree");
}

/* The contents may be NULL, for no file. */
static bool save(Cli *cli, const char *suffix, const char *contents) {
    return !contents || output_file(cli, "least", suffix,
                                    &(Text){.at = (char *)contents, .len = strlen(contents)});
}

static bool save_fault(Cli *cli, const BelayTrials *result) {
    return save(cli, ".cnf", result->formula) &&
           save(cli, ".belay", result->source ? result->source : "") &&
           save(cli, ".cert", result->report.certificate);
}

static ExitCode run(Cli *cli) {
    const char *const *options = cli->options;
    const char *directory = options[OPTION_OUTPUT];
    if (directory && !file_make_directory(directory, &cli->error))
        return EXIT_ERROR;
    Text instance = {0};
    if (directory)
        text_printf(&instance, "%s/least.belay", directory);
    BelayTrialsQuery query = {.gadgets = options[OPTION_GADGETS],
                              .variables = options[OPTION_VARIABLES],
                              .clauses = options[OPTION_CLAUSES],
                              .random = options[OPTION_RANDOM],
                              .seed = options[OPTION_SEED],
                              .instance_name = instance.at,
                              .on_agreement = on_agreement,
                              .context = cli};
    const BelayTrials *result = NULL;
    BelayVerdict verdict = belay_test_reduction(library(cli), &query, &result);
    text_clear(&instance);
    if (!result)
        return library_failure(cli, verdict);
    bool has_failed = verdict == BELAY_NO && directory && !save_fault(cli, result);
    output_print(cli, &result->report);
    return has_failed ? EXIT_ERROR : published_exit(verdict);
}

/* clang-format off */
static const char help[] =
    "Usage: belay test-reduction [--gadgets FILE] [--variables N] [--clauses M] [--random R] "
    "[--seed S] [-o DIR]\n"
    "\n"
    "Reduces every small laid-out formula and some random ones, and compares each certified "
    "verdict\n"
    "with SAT. The first fault is shrunk to a least formula, and gives exit 1.\n"
    "\n"
    "  --gadgets FILE     the library; the default is the installed gadgets.belay\n"
    "  --variables N      small formulas have up to N variables (" QUOTED(BELAY_TRIAL_VARIABLES) ")\n"
    "  --clauses M        and up to M clauses (" QUOTED(BELAY_TRIAL_CLAUSES) ")\n"
    "  --random R         the number of random formulas (" QUOTED(BELAY_TRIAL_RANDOM) "), about half "
    "unsatisfiable\n"
    "  --seed S           their seed (" QUOTED(BELAY_SEED) ")\n"
    "  -o DIR             save a fault's formula, instance, cover and certificate there\n"
    "  --timeout SECONDS  stop then\n"
    THREADS_HELP
    "  --json             print one JSON object\n"
    "\n"
    "Example: belay test-reduction --gadgets mine.belay -o fault\n";
/* clang-format on */

const Command test_reduction_command = {
    .name = "test-reduction",
    .summary = "try a library of gadgets on many formulas, against SAT",
    .help = help,
    .options = TAKES(GADGETS) | TAKES(VARIABLES) | TAKES(CLAUSES) | TAKES(RANDOM) | TAKES(SEED) |
               TAKES(OUTPUT) | SEARCH_OPTIONS | TAKES(JSON),
    .run = run,
};

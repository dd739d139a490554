/* belay test-reduction */
#include "base/file.h"
#include "cli/checker.h"
#include "cli/commands/commands.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "reduction/trials/campaign.h"

#define DEFAULT_VARIABLES 3
#define DEFAULT_CLAUSES 2
#define DEFAULT_RANDOM 50
#define DEFAULT_SEED 1

static TrialOutcome verify(void *context, const Text *certificate, Text *message) {
    ExitCode code = checker_run_text(context, certificate);
    if (code == EXIT_NO) {
        text_put(message, "belay-check rejected the certificate, which is a fault in belay itself");
        return TRIAL_REJECTED;
    }
    return code == EXIT_YES ? TRIAL_AGREES : TRIAL_ERROR;
}

static void on_agreement(void *context, size_t so_far) {
    progress_count(context, so_far, "formulas agree");
}

static bool save_fault(Cli *cli, const Trial *trial, const Text *dimacs) {
    if (dimacs->len > 0 && !output_file(cli, "least", ".cnf", dimacs))
        return false;
    if (!output_file(cli, "least", ".belay", &trial->source))
        return false;
    return trial->certificate.len == 0 || output_file(cli, "least", ".cert", &trial->certificate);
}

/* `directory` is where the fault was saved, or NULL. */
static void describe_fault(Text *out, const Trial *trial, const Text *dimacs,
                           const char *directory) {
    bool has_cover = trial->cover.len > 0;
    text_put(out, "FAULT in the gadgets:\n");
    text_indent(out, text_string(&trial->message));
    if (dimacs->len > 0) {
        text_put(out, "A least formula that shows it:\n");
        text_indent(out, dimacs->at);
    }
    if (directory) {
        text_printf(out, "The instance%s is in %s/least.belay.\n",
                    has_cover ? ", with the offending cover," : "", directory);
    } else if (has_cover) {
        text_put(out, "The offending cover:\n");
        text_indent(out, trial->cover.at);
    }
}

static void print_text(Cli *cli, const Campaign *campaign, const Text *dimacs) {
    Verdict verdict = campaign_verdict(campaign);
    Text out = {0};
    if (verdict == VERDICT_NO) {
        describe_fault(&out, &campaign->trial, dimacs, cli->options[OPTION_OUTPUT]);
    } else if (verdict == VERDICT_UNKNOWN) {
        text_put(&out, "unknown:\n");
        text_indent(&out, text_string(&campaign->trial.message));
    }
    text_printf(&out,
                "%zu formula%s agreed with SAT%s, of which %zu unsatisfiable, each with a verified "
                "certificate\n",
                campaign->agreed, campaign->agreed == 1 ? "" : "s",
                verdict == VERDICT_YES ? "" : " before that", campaign->unsatisfiable);
    output_text(cli, &out);
}

static void print_json(Cli *cli, const Campaign *campaign, const Text *dimacs) {
    json_t *result = json_object();
    json_object_set_new(result, "verdict", json_string(verdict_word(campaign_verdict(campaign))));
    json_object_set_new(result, "agreed", json_of_count(campaign->agreed));
    json_object_set_new(result, "unsatisfiable", json_of_count(campaign->unsatisfiable));
    json_object_set_new(result, "reason", json_of_string(campaign->trial.message.at));
    json_object_set_new(result, "formula", json_of_string(dimacs->at));
    json_object_set_new(result, "cover", json_of_string(campaign->trial.cover.at));
    output_json(cli, result);
}

static ExitCode report(Cli *cli, const Campaign *campaign) {
    if (campaign->trial.outcome == TRIAL_ERROR) {
        text_put(&cli->error, text_string(&campaign->trial.message));
        return EXIT_ERROR;
    }
    Verdict verdict = campaign_verdict(campaign);
    ExitCode code = verdict_exit(verdict);
    Text dimacs = {0};
    if (campaign->formula.name)
        formula_write(&dimacs, &campaign->formula);
    bool is_to_be_saved = verdict == VERDICT_NO && cli->options[OPTION_OUTPUT];
    if (is_to_be_saved && !save_fault(cli, &campaign->trial, &dimacs))
        code = EXIT_ERROR;
    if (cli->options[OPTION_JSON])
        print_json(cli, campaign, &dimacs);
    else
        print_text(cli, campaign, &dimacs);
    text_clear(&dimacs);
    return code;
}

static bool read_plan(CampaignPlan *plan, Cli *cli) {
    *plan = (CampaignPlan){.variables = DEFAULT_VARIABLES,
                           .clauses = DEFAULT_CLAUSES,
                           .random = DEFAULT_RANDOM,
                           .seed = DEFAULT_SEED,
                           .on_agreement = on_agreement};
    if (!input_count(&plan->variables, cli, NULL, OPTION_VARIABLES) ||
        !input_count(&plan->clauses, cli, NULL, OPTION_CLAUSES) ||
        !input_count(&plan->random, cli, NULL, OPTION_RANDOM) ||
        !input_count(&plan->seed, cli, NULL, OPTION_SEED))
        return false;
    if (plan->variables > MAX_SMALL_VARIABLES)
        return text_fail(&cli->error, "--variables is at most %d", MAX_SMALL_VARIABLES);
    return true;
}

static ExitCode run(Cli *cli) {
    const char *directory = cli->options[OPTION_OUTPUT];
    CampaignPlan plan;
    if (!read_plan(&plan, cli))
        return EXIT_ERROR;
    if (directory && !file_make_directory(directory, &cli->error))
        return EXIT_ERROR;
    TrialSetup setup = {.gadgets = input_gadgets(cli),
                        .program = input_options(cli, CLAIMS_SKIP),
                        .verify = verify,
                        .context = cli};
    setup.program.solve.progress = NULL; /* the line counts formulas instead */
    Campaign campaign;
    campaign_run(&campaign, &setup, &plan);
    ExitCode code = report(cli, &campaign);
    campaign_clear(&campaign);
    return code;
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
    "  --variables N      small formulas have up to N variables (" QUOTED(DEFAULT_VARIABLES) ")\n"
    "  --clauses M        and up to M clauses (" QUOTED(DEFAULT_CLAUSES) ")\n"
    "  --random R         the number of random formulas (" QUOTED(DEFAULT_RANDOM) "), about half "
    "unsatisfiable\n"
    "  --seed S           their seed (" QUOTED(DEFAULT_SEED) ")\n"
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

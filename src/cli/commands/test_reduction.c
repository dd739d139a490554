/* belay test-reduction */
#include "base/file.h"
#include "cli/checker.h"
#include "cli/commands/commands.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "reduction/trials/generate.h"
#include "reduction/trials/shrink.h"

enum { MAX_SMALL_VARIABLES = 12 };

typedef struct {
    Cli *cli;
    TrialSetup setup;
    size_t variables, clauses, random, seed;
    size_t tried, unsatisfiable;
    Trial trial;     /* the last one */
    Formula formula; /* that failed */
} Job;

static TrialOutcome verify(void *context, const Text *certificate, Text *message) {
    ExitCode code = checker_run_text(context, certificate);
    if (code == EXIT_NO)
        text_put(message, "belay-check rejected the certificate, which is a fault in belay itself");
    return code == EXIT_YES ? TRIAL_AGREES : code == EXIT_NO ? TRIAL_REJECTED : TRIAL_ERROR;
}

static bool try_formula(void *context, const Formula *formula) {
    Job *job = context;
    trial_clear(&job->trial);
    trial_run(&job->trial, &job->setup, formula);
    if (job->trial.outcome == TRIAL_AGREES) {
        job->tried++;
        job->unsatisfiable += !job->trial.satisfiable;
        progress_count(job->cli, job->tried, "formulas agree");
        return true;
    }
    job->formula = (Formula){.name = formula->name};
    for (size_t c = 0; c < formula->notes.len; c++)
        formula_add(&job->formula, cnf_clause(&formula->cnf, c), formula->notes.at[c]);
    if (job->trial.outcome > TRIAL_UNDECIDED)
        trial_shrink(&job->trial, &job->setup, &job->formula);
    return false;
}

static void try_all(Job *job) {
    trial_separator(&job->trial, &job->setup);
    bool go_on = job->trial.outcome == TRIAL_AGREES;
    for (size_t clauses = 1; go_on && clauses <= job->clauses && clauses <= 1000; clauses++)
        for (size_t variables = 1; go_on && variables <= job->variables; variables++)
            go_on = generate_all((int)variables, clauses, try_formula, job);
    for (size_t i = 0; go_on && i < job->random; i++) {
        Formula formula;
        Random random = random_stream(job->seed, i);
        generate_random(&formula, &random);
        go_on = try_formula(job, &formula);
        formula_clear(&formula);
    }
}

static bool save_fault(Job *job, const Text *dimacs) {
    Trial *trial = &job->trial;
    return (!dimacs->len || output_file(job->cli, "least", ".cnf", dimacs)) &&
           output_file(job->cli, "least", ".belay", &trial->source) &&
           (!trial->certificate.len ||
            output_file(job->cli, "least", ".cert", &trial->certificate));
}

static void describe(Text *out, const Job *job, Verdict verdict, const Text *dimacs) {
    const char *directory = job->cli->options[OPTION_OUTPUT];
    if (verdict != VERDICT_YES) {
        text_put(out, verdict == VERDICT_NO ? "FAULT in the gadgets:\n" : "unknown:\n");
        output_indent(out, text_string(&job->trial.message));
    }
    if (verdict == VERDICT_NO && dimacs->len) {
        text_put(out, "A least formula that shows it:\n");
        output_indent(out, dimacs->at);
    }
    if (job->trial.cover.len && !directory) {
        text_put(out, "The offending cover:\n");
        output_indent(out, job->trial.cover.at);
    }
    if (verdict == VERDICT_NO && directory)
        text_printf(out, "The instance%s is in %s/least.belay.\n",
                    job->trial.cover.len ? ", with the offending cover," : "", directory);
    text_printf(out,
                "%zu formula%s agreed with SAT%s, of which %zu unsatisfiable, each with a verified "
                "certificate\n",
                job->tried, job->tried == 1 ? "" : "s",
                verdict == VERDICT_YES ? "" : " before that", job->unsatisfiable);
}

static ExitCode report(Job *job) {
    Cli *cli = job->cli;
    TrialOutcome outcome = job->trial.outcome;
    if (outcome == TRIAL_ERROR) {
        text_put(&cli->error, text_string(&job->trial.message));
        return EXIT_ERROR;
    }
    Verdict verdict = outcome == TRIAL_AGREES      ? VERDICT_YES
                      : outcome == TRIAL_UNDECIDED ? VERDICT_UNKNOWN
                                                   : VERDICT_NO;
    Text dimacs = {0}, out = {0};
    if (job->formula.name)
        formula_write(&dimacs, &job->formula);
    bool saved = verdict != VERDICT_NO || !cli->options[OPTION_OUTPUT] || save_fault(job, &dimacs);
    if (cli->options[OPTION_JSON])
        json_append(&out, json_pack("{ss so so so so so}", "verdict", verdict_word(verdict),
                                    "agreed", json_of_count(job->tried), "unsatisfiable",
                                    json_of_count(job->unsatisfiable), "reason",
                                    json_of_string(job->trial.message.at), "formula",
                                    json_of_string(dimacs.at), "cover",
                                    json_of_string(job->trial.cover.at)));
    else
        describe(&out, job, verdict, &dimacs);
    output_text(cli, &out);
    text_clear(&dimacs);
    return saved ? verdict_exit(verdict) : EXIT_ERROR;
}

static ExitCode run(Cli *cli) {
    Job job = {.cli = cli,
               .setup = {input_gadgets(cli), input_options(cli, CLAIMS_SKIP), verify, cli},
               .variables = 3,
               .clauses = 2,
               .random = 50,
               .seed = 1};
    job.setup.program.solve.progress = NULL;
    if (!input_count(&job.variables, cli, NULL, OPTION_VARIABLES) ||
        !input_count(&job.clauses, cli, NULL, OPTION_CLAUSES) ||
        !input_count(&job.random, cli, NULL, OPTION_RANDOM) ||
        !input_count(&job.seed, cli, NULL, OPTION_SEED) ||
        (job.variables > MAX_SMALL_VARIABLES &&
         !text_fail(&cli->error, "--variables is at most %d", MAX_SMALL_VARIABLES)) ||
        (cli->options[OPTION_OUTPUT] &&
         !file_make_directory(cli->options[OPTION_OUTPUT], &cli->error)))
        return EXIT_ERROR;
    try_all(&job);
    ExitCode code = report(&job);
    trial_clear(&job.trial);
    formula_clear(&job.formula);
    return code;
}

const Command test_reduction_command = {
    .name = "test-reduction",
    .summary = "try a library of gadgets on many formulas, against SAT",
    .help = "Usage: belay test-reduction [--gadgets FILE] [--variables N] [--clauses M] [--random "
            "R] [--seed S] [-o DIR]\n"
            "\n"
            "Reduces every small laid-out formula and some random ones, and compares each "
            "certified verdict\n"
            "with SAT. The first fault is shrunk to a least formula, and gives exit 1.\n"
            "\n"
            "  --gadgets FILE     the library; the default is the installed gadgets.belay\n"
            "  --variables N      small formulas have up to N variables (3)\n"
            "  --clauses M        and up to M clauses (2)\n"
            "  --random R         the number of random formulas (50), about half unsatisfiable\n"
            "  --seed S           their seed (1)\n"
            "  -o DIR             save a fault's formula, instance, cover and certificate there\n"
            "  --timeout SECONDS  stop then\n" THREADS_HELP
            "  --json             print one JSON object\n"
            "\n"
            "Example: belay test-reduction --gadgets mine.belay -o fault\n",
    .options = TAKES(GADGETS) | TAKES(VARIABLES) | TAKES(CLAUSES) | TAKES(RANDOM) | TAKES(SEED) |
               TAKES(OUTPUT) | SEARCH_OPTIONS | TAKES(JSON),
    .run = run,
};

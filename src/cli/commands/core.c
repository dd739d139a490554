/* belay core. One run writes the formula, and a later one takes its refutation. The search is
 * deterministic, so both arrive at the same formula. */
#include "base/file.h"
#include "certificate/stations.h"
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/output.h"

typedef struct {
    Cli *cli;
    size_t k;
    Instance instance;
    OutsideSat outside;
    Solution solution;
} Job;

static bool write_formula(Text *out, const Job *job) {
    const char *path = job->cli->options[OPTION_OUTPUT];
    if (!path)
        return true;
    text_printf(out, "%s: if this is unsatisfiable, every cover has more than %zu pitches\n", path,
                job->k);
    return file_write(path, &job->outside.formula, &job->cli->error);
}

static bool accept_proof(Text *out, const Job *job, bool is_refuted) {
    Cli *cli = job->cli;
    if (!is_refuted) {
        drat_explain(&cli->error, job->outside.proof, &job->outside.replay);
        return false;
    }
    solution_describe(out, &job->solution, &job->instance);
    text_put(out, "\n");
    if (!cli->options[OPTION_CERT])
        return true;
    Text certificate = {0};
    certificate_write(&certificate, &job->instance, &job->solution);
    bool written = file_write(cli->options[OPTION_CERT], &certificate, &cli->error);
    text_clear(&certificate);
    return written;
}

static ExitCode conclude(const Job *job) {
    Cli *cli = job->cli;
    const char *path = cli->operands.at[0];
    if (!input_numbers_hold(cli))
        return EXIT_ERROR;
    bool is_refuted = solution_within(&job->solution, &job->instance, job->k) == VERDICT_NO;
    if (!is_refuted && deadline_passed(&cli->solve.deadline)) {
        text_printf(&cli->error, "%s: %s", path, deadline_cause(&cli->solve.deadline));
        return EXIT_UNKNOWN;
    }
    if (job->outside.formula.len == 0) {
        text_printf(&cli->error,
                    "%s: there is no formula for k = %zu, which arises only for gadgets whose "
                    "weights just allow k; ",
                    path, job->k);
        solution_describe(&cli->error, &job->solution, &job->instance);
        return EXIT_ERROR;
    }
    Text out = {0};
    bool done = write_formula(&out, job);
    if (done && job->outside.proof)
        done = accept_proof(&out, job, is_refuted);
    if (done)
        output_text(cli, &out);
    text_clear(&out);
    return done ? EXIT_YES : EXIT_ERROR;
}

static ExitCode search(Cli *cli, const Curves *curves, const Drat *proof) {
    Job job = {.cli = cli, .outside.proof = proof};
    Real eps = NULL;
    if (!input_number(&eps, cli, curves->program, OPTION_EPS) ||
        !input_count(&job.k, cli, curves->program, OPTION_K))
        return EXIT_ERROR;
    instance_init(&job.instance, curves->chains[SIDE_P], curves->chains[SIDE_Q], eps);
    SolveOptions options = cli->solve;
    options.outside = &job.outside;
    solve(&job.solution, &job.instance, goal_of_budget(job.k), &options);
    ExitCode code = conclude(&job);
    text_clear(&job.outside.formula);
    solution_clear(&job.solution);
    instance_clear(&job.instance);
    return code;
}

static bool check_options(Cli *cli) {
    const char *const *options = cli->options;
    if (!input_needs(cli, OPTION_EPS, "1") || !input_needs(cli, OPTION_K, "485"))
        return false;
    if (options[OPTION_CERT] && !input_needs(cli, OPTION_PROOF, "core.drat"))
        return false;
    if (!options[OPTION_PROOF] && !input_needs(cli, OPTION_OUTPUT, "core.cnf"))
        return false;
    return input_is_spared(cli, options[OPTION_CERT]) &&
           input_is_spared(cli, options[OPTION_OUTPUT]);
}

/* The proof may be NULL. */
static ExitCode read_and_search(Cli *cli, const Drat *proof) {
    Curves curves;
    ExitCode code = curves_read(&curves, cli, cli->operands.at, cli->operands.len)
                        ? search(cli, &curves, proof)
                        : input_failure(curves.program);
    return code;
}

static ExitCode run(Cli *cli) {
    if (!check_options(cli))
        return EXIT_ERROR;
    if (!cli->options[OPTION_PROOF])
        return read_and_search(cli, NULL);
    Drat proof;
    ExitCode code = EXIT_ERROR;
    if (drat_read(&proof, cli->options[OPTION_PROOF], &cli->error))
        code = read_and_search(cli, &proof);
    drat_clear(&proof);
    return code;
}

const Command core_command = {
    .name = "core",
    .summary = "hand the combinatorial core to an outside SAT solver, and take its proof back",
    .help = "Usage: belay core CURVES --eps E -k K (-o OUT.cnf | --proof FILE [--cert FILE])\n"
            "\n"
            "Every cover with K pitches satisfies the formula, so a refutation of it proves a no.\n"
            "\n"
            "  --eps E            an exact expression, which may use the file's names\n"
            "  -k K               the budget\n"
            "  -o OUT.cnf         write the formula as DIMACS\n"
            "  --proof FILE       check a solver's refutation of it, in DRAT, binary or text\n"
            "  --cert FILE        write that as a certificate, for belay-check\n"
            "  --timeout SECONDS  stop then\n" THREADS_HELP "\n" CURVE_HELP "\n"
            "Example: belay core instance.belay --eps 1 -k k -o core.cnf\n",
    .options = TAKES(EPS) | TAKES(K) | TAKES(OUTPUT) | TAKES(PROOF) | TAKES(CERT) | SEARCH_OPTIONS |
               CURVE_OPTIONS,
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};

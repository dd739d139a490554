/* belay core. The search is deterministic, so both runs arrive at the same formula. */
#include "base/file.h"
#include "certificate/stations.h"
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/output.h"

static ExitCode conclude(Cli *cli, const Instance *instance, const Solution *solution,
                         const OutsideSat *outside, size_t k) {
    const char *path = cli->operands.at[0];
    Text out = {0}, file = {0};
    bool done = input_numbers_hold(cli), refuted = solution->impossible || solution->lower > k;
    if (done && !refuted && deadline_passed(&cli->solve.deadline)) {
        text_printf(&cli->error, "%s: %s", path, deadline_cause(&cli->solve.deadline));
        return EXIT_UNKNOWN;
    }
    if (done && !outside->formula.len) {
        text_printf(&cli->error,
                    "%s: there is no formula for k = %zu, which arises only for gadgets whose "
                    "weights just allow k; ",
                    path, k);
        solution_describe(&cli->error, solution, instance);
        return EXIT_ERROR;
    }
    if (done && cli->options[OPTION_OUTPUT]) {
        done = file_write(cli->options[OPTION_OUTPUT], &outside->formula, &cli->error);
        text_printf(&out, "%s: if this is unsatisfiable, every cover has more than %zu pitches\n",
                    cli->options[OPTION_OUTPUT], k);
    }
    if (done && outside->proof) {
        solution_describe(&out, solution, instance);
        text_put(&out, "\n");
        certificate_write(&file, instance, solution);
        done = (refuted ||
                text_fail(&cli->error, "%s: this does not refute the formula by unit propagation",
                          cli->options[OPTION_PROOF])) &&
               (!cli->options[OPTION_CERT] ||
                file_write(cli->options[OPTION_CERT], &file, &cli->error));
    }
    if (done)
        output_text(cli, &out);
    text_clear(&out);
    text_clear(&file);
    return done ? EXIT_YES : EXIT_ERROR;
}

static ExitCode search(Cli *cli, const Curves *curves, const char *proof) {
    Real eps = NULL;
    OutsideSat outside = {.proof = proof};
    size_t k = 0;
    if (!input_number(&eps, cli, curves->program, OPTION_EPS) ||
        !input_count(&k, cli, curves->program, OPTION_K))
        return EXIT_ERROR;
    Instance instance;
    instance_init(&instance, curves->chains[0], curves->chains[1], eps);
    Solution solution = solution_trivial(&instance);
    SolveOptions options = cli->solve;
    options.outside = &outside;
    if (!real_pool_fault(cli->pool))
        solve(&solution, &instance, (Goal){k, k}, &options);
    ExitCode code = conclude(cli, &instance, &solution, &outside, k);
    text_clear(&outside.formula);
    solution_clear(&solution);
    instance_clear(&instance);
    return code;
}

static ExitCode run(Cli *cli) {
    const char *const *options = cli->options;
    Text proof = {0};
    if (!input_needs(cli, OPTION_EPS, "1") || !input_needs(cli, OPTION_K, "485") ||
        (options[OPTION_CERT] && !(input_needs(cli, OPTION_PROOF, "core.drat") &&
                                   input_is_spared(cli, options[OPTION_CERT]))) ||
        (!options[OPTION_PROOF] && !input_needs(cli, OPTION_OUTPUT, "core.cnf")) ||
        (options[OPTION_OUTPUT] && !input_is_spared(cli, options[OPTION_OUTPUT])))
        return EXIT_ERROR;
    if (options[OPTION_PROOF] && !file_read_text(&proof, options[OPTION_PROOF], &cli->error)) {
        text_put(&cli->error, "\nnote: the proof must be DRAT text, as from cadical --no-binary");
        text_clear(&proof);
        return EXIT_ERROR;
    }
    Curves curves;
    ExitCode code = curves_read(&curves, cli, cli->operands.at, cli->operands.len)
                        ? search(cli, &curves, options[OPTION_PROOF] ? text_string(&proof) : NULL)
                        : input_failure(curves.program);
    curves_clear(&curves);
    text_clear(&proof);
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
            "  --proof FILE       check a solver's refutation of it, in DRAT text\n"
            "  --cert FILE        write that as a certificate, for belay-check\n"
            "  --timeout SECONDS  stop then\n" THREADS_HELP "\n" CURVE_HELP "\n"
            "Example: belay core instance.belay --eps 1 -k k -o core.cnf\n",
    .options = TAKES(EPS) | TAKES(K) | TAKES(OUTPUT) | TAKES(PROOF) | TAKES(CERT) | SEARCH_OPTIONS |
               CURVE_OPTIONS,
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};

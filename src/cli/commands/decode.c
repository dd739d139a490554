/* belay decode */
#include "cli/checker.h"
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/output.h"
#include "lang/named_cover.h"
#include "reduction/assignment.h"
#include "reduction/formula.h"
#include "reduction/phases.h"

typedef struct {
    Cli *cli;
    Phases phases;
    size_t k, variables;
    Cover cover; /* on the instance's chains */
    Formula formula;
} Job;

static ExitCode read_certificate(Job *job, const char *path) {
    Cli *cli = job->cli;
    Text source = {0};
    ProgramOptions options = input_options(cli, CLAIMS_SKIP);
    Program *program = program_new(cli->pool, &options);
    ExitCode code = checker_run(&source, cli, path);
    if (code == EXIT_YES && (!program_run_text(program, path, source.at, &cli->error) ||
                             (!named_cover_copy(&job->cover, program, &job->phases.instance) &&
                              !text_fail(&cli->error, "%s: it has no cover of the curves in %s",
                                         path, cli->operands.at[0]))))
        code = EXIT_ERROR;
    program_free(program);
    text_clear(&source);
    return code;
}

static ExitCode say(Job *job, Verdict verdict, const Literals *literals, const char *reason) {
    Text out = {0};
    if (job->cli->options[OPTION_JSON]) {
        json_t *list = literals ? json_array() : json_null();
        for (size_t i = 0; literals && i < literals->len; i++)
            json_array_append_new(list, json_integer(literals->at[i]));
        json_append(&out, json_pack("{ss so so}", "verdict", verdict_word(verdict), "assignment",
                                    list, "reason", json_of_string(reason)));
    } else {
        text_printf(&out, "c %s\n", reason);
        if (literals) {
            text_put(&out, "v ");
            assignment_format(&out, literals);
            text_put(&out, literals->len ? " 0\n" : "0\n");
        }
    }
    bool sound = input_numbers_hold(job->cli);
    if (sound)
        output_text(job->cli, &out);
    text_clear(&out);
    return sound ? verdict_exit(verdict) : EXIT_ERROR;
}

static ExitCode decode(Job *job) {
    if (!cover_is_valid(&job->cover, &job->phases.instance))
        return say(job, VERDICT_NO, NULL, "the stations are not a cover at eps = 1");
    if (cover_pitches(&job->cover) > job->k)
        return say(job, VERDICT_NO, NULL, "the cover has more pitches than the budget");
    Literals literals = {0};
    Text reason = {0};
    int unclear = phases_decode(&literals, &job->phases, &job->cover, (int)job->variables);
    size_t falsified = assignment_first_false(&literals, &job->formula.cnf);
    if (unclear) {
        text_printf(&reason, "the mark x%d has stations of both colours or of neither", unclear);
    } else if (falsified != NONE) {
        text_put(&reason, "the assignment falsifies ");
        formula_name_clause(&reason, &job->formula, falsified);
    } else {
        text_printf(&reason, "from a cover with %zu pitches%s", cover_pitches(&job->cover),
                    job->formula.name ? "; the assignment satisfies the formula" : "");
    }
    ExitCode code = say(job, unclear || falsified != NONE ? VERDICT_NO : VERDICT_YES,
                        unclear ? NULL : &literals, reason.at);
    VEC_CLEAR(literals);
    text_clear(&reason);
    return code;
}

static ExitCode search(Job *job) {
    Solution solution;
    Text reason = {0};
    solve(&solution, &job->phases.instance, (Goal){job->k, job->k}, &job->cli->solve);
    cover_copy(&job->cover, &solution.cover);
    solution_describe(&reason, &solution, &job->phases.instance);
    text_printf(&reason, ", and the budget is %zu", job->k);
    ExitCode code =
        solution.upper <= job->k
            ? decode(job)
            : say(job, solution.stopped ? VERDICT_UNKNOWN : VERDICT_NO, NULL, reason.at);
    text_clear(&reason);
    solution_clear(&solution);
    return code;
}

static ExitCode find_and_decode(Job *job, Program *program) {
    Cli *cli = job->cli;
    if (!scope_count(&job->k, program_names(program), "k") ||
        !scope_count(&job->variables, program_names(program), "variables") ||
        job->variables > MAX_FORMULA_VARIABLES) {
        text_printf(&cli->error,
                    "%s: expected the counts 'k' and 'variables', as belay reduce writes them",
                    cli->operands.at[0]);
        return EXIT_ERROR;
    }
    if (cli->operands.len == 2 && !formula_read(&job->formula, cli->operands.at[1], &cli->error))
        return EXIT_ERROR;
    if (!cli->options[OPTION_CERT])
        return named_cover_copy(&job->cover, program, &job->phases.instance) ? decode(job)
                                                                             : search(job);
    ExitCode code = read_certificate(job, cli->options[OPTION_CERT]);
    return code == EXIT_YES ? decode(job) : code;
}

static ExitCode run(Cli *cli) {
    Curves curves;
    Job job = {.cli = cli};
    ExitCode code = EXIT_ERROR;
    if (curves_read(&curves, cli, cli->operands.at, 1)) {
        phases_init(&job.phases, curves.program);
        code = input_numbers_hold(cli) ? find_and_decode(&job, curves.program) : EXIT_ERROR;
        phases_clear(&job.phases);
    }
    cover_clear(&job.cover);
    formula_clear(&job.formula);
    curves_clear(&curves);
    return code;
}

const Command decode_command = {
    .name = "decode",
    .summary = "read the assignment off a cover of a reduced instance",
    .help = "Usage: belay decode INSTANCE.belay [FORMULA.cnf] [OPTION...]\n"
            "\n"
            "Prints the assignment of a cover within the budget, as a SAT solver would. The cover\n"
            "is the certificate's, or else the file's own C, or else one that belay finds. With\n"
            "the formula, the assignment is also checked against it.\n"
            "\n"
            "  --cert FILE        take the cover from this certificate\n"
            "  --timeout SECONDS  stop looking for a cover then\n" THREADS_HELP
            "  --json             print one JSON object\n"
            "\n"
            "Example: belay decode paper.belay examples/paper.cnf\n",
    .options = TAKES(CERT) | SEARCH_OPTIONS | TAKES(JSON),
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};

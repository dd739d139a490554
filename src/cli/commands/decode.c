/* belay decode */
#include "reduction/decode.h"

#include <string.h>

#include "cli/checker.h"
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/output.h"
#include "lang/named_cover.h"
#include "reduction/formula/assignment.h"

static void print_json(Cli *cli, const Decoding *decoding) {
    json_t *list = json_null();
    if (decoding->has_assignment) {
        list = json_array();
        for (size_t i = 0; i < decoding->assignment.len; i++)
            json_array_append_new(list, json_integer(decoding->assignment.at[i]));
    }
    output_json(cli, json_pack("{ss so so}", "verdict", verdict_word(decoding->verdict),
                               "assignment", list, "reason", json_of_string(decoding->reason.at)));
}

static void print_text(Cli *cli, const Decoding *decoding) {
    Text out = {0};
    text_printf(&out, "c %s\n", decoding->reason.at);
    if (decoding->has_assignment) {
        text_put(&out, "v ");
        assignment_format(&out, &decoding->assignment);
        text_put(&out, decoding->assignment.len > 0 ? " 0\n" : "0\n");
    }
    output_text(cli, &out);
}

static ExitCode report(Cli *cli, const Decoding *decoding) {
    if (!input_numbers_hold(cli))
        return EXIT_ERROR;
    if (cli->options[OPTION_JSON])
        print_json(cli, decoding);
    else
        print_text(cli, decoding);
    return verdict_exit(decoding->verdict);
}

/* The checker prints the statement of a certificate as source, with its cover as C. */
static bool read_statement(Cover *cover, Cli *cli, const char *statement,
                           const Instance *instance) {
    const char *path = cli->options[OPTION_CERT];
    ProgramOptions options = input_options(cli, CLAIMS_SKIP);
    Program *program = program_new(cli->pool, &options);
    bool read = program_run_text(program, path, statement, &cli->error);
    if (read && !named_cover_copy(cover, program, instance)) {
        read = text_fail(&cli->error, "%s: it has no cover of the curves in %s", path,
                         cli->operands.at[0]);
        if (strstr(statement, "\nlet formula = "))
            text_put(
                &cli->error,
                "\na certificate from `belay reduce` holds none: `belay reduce --cover` writes "
                "one into the instance, which decodes without --cert");
    }
    program_free(program);
    return read;
}

static ExitCode read_certificate(Cover *cover, Cli *cli, const Instance *instance) {
    Text statement = {0};
    ExitCode code = checker_run(&statement, cli, cli->options[OPTION_CERT]);
    if (code == EXIT_YES && !read_statement(cover, cli, statement.at, instance))
        code = EXIT_ERROR;
    text_clear(&statement);
    return code;
}

static ExitCode decode(Cli *cli, const Decoder *decoder, const Program *program) {
    const Instance *instance = &decoder->phases->instance;
    Cover cover = {0};
    Decoding decoding;
    if (cli->options[OPTION_CERT]) {
        ExitCode read = read_certificate(&cover, cli, instance);
        if (read != EXIT_YES)
            return read;
        decode_cover(&decoding, decoder, &cover);
    } else if (named_cover_copy(&cover, program, instance)) {
        decode_cover(&decoding, decoder, &cover);
    } else {
        decode_search(&decoding, decoder, &cli->solve);
    }
    ExitCode code = report(cli, &decoding);
    decoding_clear(&decoding);
    cover_clear(&cover);
    return code;
}

static ExitCode decode_instance(Cli *cli, const Phases *phases, const Program *program) {
    Decoder decoder;
    if (!input_numbers_hold(cli) ||
        !decoder_init(&decoder, phases, program, cli->operands.at[0], &cli->error))
        return EXIT_ERROR;
    if (cli->operands.len == 1)
        return decode(cli, &decoder, program);
    Formula formula;
    ExitCode code = EXIT_ERROR;
    if (input_formula(&formula, cli, cli->operands.at[1])) {
        decoder.formula = &formula;
        code = decode(cli, &decoder, program);
    }
    formula_clear(&formula);
    return code;
}

static ExitCode run(Cli *cli) {
    Curves curves;
    ExitCode code = EXIT_ERROR;
    if (curves_read(&curves, cli, cli->operands.at, 1)) {
        Phases phases;
        phases_init(&phases, curves.program);
        code = decode_instance(cli, &phases, curves.program);
        phases_clear(&phases);
    }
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
            "  --timeout SECONDS  stop looking for a cover then\n" THREADS_HELP RECOUNT_HELP
            "  --json             print one JSON object\n"
            "\n"
            "Example: belay decode paper.belay examples/paper.cnf\n",
    .options = TAKES(CERT) | SEARCH_OPTIONS | TAKES(RECOUNT) | TAKES(JSON),
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};

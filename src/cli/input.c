#include "cli/input.h"

#include <sys/stat.h>

ProgramOptions input_options(const Cli *cli, ClaimMode claims) {
    return (ProgramOptions){.claims = claims, .library = cli->library.at, .solve = cli->solve};
}

ExitCode input_failure(const Program *program) {
    return program_undecided(program) ? EXIT_UNKNOWN : EXIT_ERROR;
}

bool input_number(Real *result, Cli *cli, Program *program, Option option) {
    const char *name = option_name(option);
    Program *empty = program ? NULL : program_new(cli->pool, &(ProgramOptions){0});
    bool valid =
        program_number(result, program ? program : empty, name, cli->options[option], &cli->error);
    if (empty)
        program_free(empty);
    return valid &&
           (real_sign(*result) >= 0 || text_fail(&cli->error, "%s cannot be negative", name));
}

bool input_needs(Cli *cli, Option option, const char *example) {
    return cli->options[option] || text_fail(&cli->error, "this command needs %s, as in %s %s",
                                             option_name(option), option_name(option), example);
}

bool input_numbers_hold(Cli *cli) {
    const char *fault = real_pool_fault(cli->pool);
    return !fault || text_fail(&cli->error, "%s: %s",
                               cli->operands.len ? cli->operands.at[0] : "belay", fault);
}

const char *input_gadgets(const Cli *cli) {
    return cli->options[OPTION_GADGETS] ? cli->options[OPTION_GADGETS] : cli->gadgets.at;
}

bool input_count(size_t *result, Cli *cli, Program *program, Option option) {
    if (!cli->options[option])
        return true;
    Real number = NULL;
    slong count = 0;
    if (!input_number(&number, cli, program, option))
        return false;
    if (!real_get_int(&count, number))
        return text_fail(&cli->error, "%s must be a whole number of at most 18 digits",
                         option_name(option));
    *result = (size_t)count;
    return true;
}

bool input_is_spared(Cli *cli, const char *output) {
    struct stat target, input;
    if (stat(output, &target) != 0 || !S_ISREG(target.st_mode))
        return true;
    const char *const others[] = {input_gadgets(cli), cli->options[OPTION_LAYOUT],
                                  cli->options[OPTION_PROOF]};
    for (size_t i = 0; i < cli->operands.len + COUNT_OF(others); i++) {
        const char *path =
            i < cli->operands.len ? cli->operands.at[i] : others[i - cli->operands.len];
        if (path && stat(path, &input) == 0 && input.st_dev == target.st_dev &&
            input.st_ino == target.st_ino)
            return text_fail(&cli->error, "%s: this is an input, and would be overwritten", output);
    }
    return true;
}

#include "cli/input.h"

#include <sys/stat.h>

/* A count must fit a signed word, as every number of this many digits does. */
enum { MAX_COUNT_DIGITS = 18 };

ProgramOptions input_options(const Cli *cli, ClaimMode claims) {
    return (ProgramOptions){.claims = claims, .library = cli->library.at, .solve = cli->solve};
}

ExitCode input_failure(const Program *program) {
    return program_undecided(program) ? EXIT_UNKNOWN : EXIT_ERROR;
}

static bool evaluate(Real *result, Cli *cli, Program *program, Option option) {
    const char *name = option_name(option), *expression = cli->options[option];
    if (program)
        return program_number(result, program, name, expression, &cli->error);
    Program *empty = program_new(cli->pool, &(ProgramOptions){0});
    bool is_number = program_number(result, empty, name, expression, &cli->error);
    program_free(empty);
    return is_number;
}

bool input_number(Real *result, Cli *cli, Program *program, Option option) {
    if (!cli->options[option])
        return true;
    if (!evaluate(result, cli, program, option))
        return false;
    if (real_sign(*result) < 0)
        return text_fail(&cli->error, "%s cannot be negative", option_name(option));
    return true;
}

bool input_positive(Real *result, Cli *cli, Program *program, Option option) {
    if (!cli->options[option])
        return true;
    if (!input_number(result, cli, program, option))
        return false;
    if (real_sign(*result) <= 0)
        return text_fail(&cli->error, "%s must be positive", option_name(option));
    return true;
}

bool input_count(size_t *result, Cli *cli, Program *program, Option option) {
    if (!cli->options[option])
        return true;
    Real number = NULL;
    slong count = 0;
    if (!input_number(&number, cli, program, option))
        return false;
    if (!real_get_int(&count, number))
        return text_fail(&cli->error, "%s must be a whole number of at most %d digits",
                         option_name(option), MAX_COUNT_DIGITS);
    *result = (size_t)count;
    return true;
}

bool input_needs(Cli *cli, Option option, const char *example) {
    if (cli->options[option])
        return true;
    const char *name = option_name(option);
    return text_fail(&cli->error, "this command needs %s, as in %s %s", name, name, example);
}

bool input_numbers_hold(Cli *cli) {
    const char *fault = real_pool_fault(cli->pool);
    if (!fault)
        return true;
    const char *culprit = cli->operands.len > 0 ? cli->operands.at[0] : "belay";
    return text_fail(&cli->error, "%s: %s", culprit, fault);
}

BelayFormula input_formula(const Cli *cli, const char *path) {
    return (BelayFormula){.path = path, .recount = cli->options[OPTION_RECOUNT] != NULL};
}

const char *input_gadgets(const Cli *cli) {
    return cli->options[OPTION_GADGETS] ? cli->options[OPTION_GADGETS] : cli->gadgets.at;
}

/* By its identity, since one file can have many paths. The path may be NULL. */
static bool names_file(const char *path, const struct stat *file) {
    struct stat named;
    return path && stat(path, &named) == 0 && named.st_dev == file->st_dev &&
           named.st_ino == file->st_ino;
}

static bool is_input(const Cli *cli, const struct stat *file) {
    for (size_t i = 0; i < cli->operands.len; i++)
        if (names_file(cli->operands.at[i], file))
            return true;
    return names_file(input_gadgets(cli), file) || names_file(cli->options[OPTION_LAYOUT], file) ||
           names_file(cli->options[OPTION_PROOF], file);
}

bool input_is_spared(Cli *cli, const char *output) {
    struct stat target;
    bool replaces_file = output && stat(output, &target) == 0 && S_ISREG(target.st_mode);
    if (replaces_file && is_input(cli, &target))
        return text_fail(&cli->error, "%s: this is an input, and would be overwritten", output);
    return true;
}

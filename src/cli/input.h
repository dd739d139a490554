/* What the commands read: programs and the values of options. */
#ifndef BELAY_CLI_INPUT_H
#define BELAY_CLI_INPUT_H

#include "cli/cli.h"
#include "lang/program.h"

#define RECOUNT_HELP                                                                               \
    "  --recount          take the formula's clauses even if its header miscounts them\n"

ProgramOptions input_options(const Cli *cli, ClaimMode claims);
/* The exit code after a program has failed. */
ExitCode input_failure(const Program *program);

/* The value of an option, which must not be negative, and may use the names of a program that is
 * not NULL. An absent option leaves the result as it is. */
bool input_number(Real *result, Cli *cli, Program *program, Option option);
bool input_positive(Real *result, Cli *cli, Program *program, Option option);
bool input_count(size_t *result, Cli *cli, Program *program, Option option);
/* Fails if the option is absent. */
bool input_needs(Cli *cli, Option option, const char *example);
/* Fails if the exact arithmetic met a limit, after which no result holds. */
bool input_numbers_hold(Cli *cli);
/* Heeds --recount. */
BelayFormula input_formula(const Cli *cli, const char *path);
/* The file of --gadgets, or else the installed one. */
const char *input_gadgets(const Cli *cli);
/* Refuses to write over one of the command's own input files. The output may be NULL. */
bool input_is_spared(Cli *cli, const char *output);

#endif

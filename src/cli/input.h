/* What the commands read: the values of options, and the files that they name. */
#ifndef BELAY_CLI_INPUT_H
#define BELAY_CLI_INPUT_H

#include "cli/cli.h"

#define RECOUNT_HELP                                                                               \
    "  --recount          take the formula's clauses even if its header miscounts them\n"

/* The value of an option, which must not be negative. An absent one leaves the result as it is. */
bool input_double(double *result, Cli *cli, Option option);
bool input_count(size_t *result, Cli *cli, Option option);
/* Fails if the option is absent. */
bool input_needs(Cli *cli, Option option, const char *example);
/* Heeds --recount. */
BelayFormula input_formula(const Cli *cli, const char *path);
/* The file of --gadgets, or else the installed one. */
const char *input_gadgets(const Cli *cli);
/* Refuses to write over one of the command's own input files. The output may be NULL. */
bool input_is_spared(Cli *cli, const char *output);

#endif

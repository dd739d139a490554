/* Sorts the words of a command line into options and operands. Options may stand anywhere among
 * the operands, as --name value or --name=value. */
#ifndef BELAY_CLI_ARGUMENTS_H
#define BELAY_CLI_ARGUMENTS_H

#include "cli/cli.h"

/* `words` are those after the command's name, and end in NULL. */
bool arguments_parse(Cli *cli, const Command *command, char **words);

#endif

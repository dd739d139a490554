/* Each command is a file of this folder, which reads its arguments, calls the library and prints.
 * main.c lists them. */
#ifndef BELAY_CLI_COMMANDS_COMMANDS_H
#define BELAY_CLI_COMMANDS_COMMANDS_H

#include "cli/cli.h"

extern const Command check_command;
extern const Command core_command;
extern const Command decode_command;
extern const Command distance_command;
extern const Command draw_command;
extern const Command explain_command;
extern const Command export_command;
extern const Command fixtures_command;
extern const Command import_command;
extern const Command match_command;
extern const Command reduce_command;
extern const Command segments_command;
extern const Command stations_command;
extern const Command test_reduction_command;
extern const Command verify_command;

#endif

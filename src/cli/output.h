/* What the commands write: results to standard output or to files, and notes to standard error. */
#ifndef BELAY_CLI_OUTPUT_H
#define BELAY_CLI_OUTPUT_H

#include "belay.h"
#include "cli/cli.h"
#include "io/json.h"

/* Writes to standard output, clear of the progress line. */
void output_string(Cli *cli, const char *string);
/* The same, and empties the text. */
void output_text(Cli *cli, Text *text);
/* Writes one line, and releases the value. */
void output_json(Cli *cli, json_t *value);
void output_note(Cli *cli, const char *line);
/* As text, or for --json as JSON. */
void output_print(Cli *cli, const BelayReport *report);
/* Ends a command with the library's answer: prints it as text or JSON, and writes its certificate
 * for --cert. With NULL for a report, the library's error becomes the command's. */
ExitCode output_report(Cli *cli, BelayVerdict verdict, const BelayReport *report);
bool output_save(Cli *cli, const char *path, const char *contents);
/* Writes a file in the directory that -o names. */
bool output_file(Cli *cli, const char *name, const char *suffix, const Text *contents);

bool output_wants_colour(void);
/* Appends a claim under this word for its verdict, with what it lacks and its reason. */
void output_claim(Text *out, const BelayClaim *claim, const char *word);

ExitCode published_exit(BelayVerdict verdict);

#endif

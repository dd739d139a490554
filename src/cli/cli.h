/* The command line. Only this folder prints, or decides an exit code. */
#ifndef BELAY_CLI_CLI_H
#define BELAY_CLI_CLI_H

#include "io/json.h"
#include "lang/program.h"

typedef enum { EXIT_YES = 0, EXIT_NO = 1, EXIT_ERROR = 2, EXIT_UNKNOWN = 3 } ExitCode;

typedef enum {
    OPTION_EPS,
    OPTION_K,
    OPTION_CERT,
    OPTION_CERTS,
    OPTION_COVER,
    OPTION_TIMEOUT,
    OPTION_JSON,
    OPTION_HELP,
    OPTION_COUNT,
} Option;

#define TAKES(option) (1U << OPTION_##option)

typedef struct {
    const char *self;                  /* argv[0] */
    const char *options[OPTION_COUNT]; /* NULL if absent; "" for a flag that is present */
    VEC(const char *) operands;
    RealPool *pool;
    SolveOptions solve;
    double started, last_progress;
    bool progress_shown;
    Text library;
    Text error; /* printed when the command returns */
} Cli;

typedef struct {
    const char *name, *summary, *help;
    unsigned options;
    size_t least_operands, most_operands;
    ExitCode (*run)(Cli *cli);
} Command;

extern const Command check_command, stations_command, export_command, match_command;

/* options.c */
bool options_parse(Cli *cli, const Command *command, int argc, char **argv);

/* output.c */
/* Writes to standard output, clear of the progress line, and empties the text. */
void output_text(Cli *cli, Text *text);
void output_json(Cli *cli, json_t *value);
void output_note(Cli *cli, const char *line);
/* Appends each line, indented. */
void output_indent(Text *out, const char *lines);
void progress_show(void *context, const Progress *progress);
void progress_clear(Cli *cli);
/* "yes", "no" or "unknown" */
const char *verdict_word(Verdict verdict);
ExitCode verdict_exit(Verdict verdict);

/* input.c */
/* The curves P and Q of one .belay file or two curve files. */
typedef struct {
    Program *program;
    Chain chains[2];
    Points read[2];
} Curves;

ProgramOptions input_options(const Cli *cli, ClaimMode claims);
/* The exit code after a program has failed. */
ExitCode input_failure(const Program *program);
bool input_curves(Curves *curves, Cli *cli, const char *const *paths, size_t count);
void curves_clear(Curves *curves);
/* The value of an option, which may use the program's names, and must not be negative. */
bool input_number(Real *result, Cli *cli, Program *program, Option option);
bool input_count(size_t *result, Cli *cli, Program *program, Option option);
/* Refuses to write over one of the command's own input files. */
bool input_is_spared(Cli *cli, const char *output);
const char *option_name(Option option);

/* checker.c: verifies a certificate, and gets its statement as .belay source. */
ExitCode checker_run(Text *statement, Cli *cli, const char *certificate);

/* paths.c */
/* Appends the directory that holds this program, with a closing slash. */
void paths_own_directory(Text *out, const char *self);
/* Appends the directory of the gadget library. */
void paths_library(Text *out, const char *self);

#endif

/* The command line. Only this folder prints, or decides an exit code. */
#ifndef BELAY_CLI_CLI_H
#define BELAY_CLI_CLI_H

#include "base/deadline.h"
#include "base/text.h"
#include "belay.h"
#include "cli/options.h"

typedef enum { EXIT_YES = 0, EXIT_NO = 1, EXIT_ERROR = 2, EXIT_UNKNOWN = 3 } ExitCode;

/* One run of one command. A step that fails appends its message to `error`. */
typedef struct {
    const char *self;                          /* argv[0] */
    const char *options[OPTION_COUNT];         /* NULL if absent; "" for a flag that is present */
    const char *side_options[2][OPTION_COUNT]; /* likewise, for the file of P or of Q alone */
    VEC(const char *) operands;
    Belay *belay; /* once it is needed; see library.h */
    Deadline deadline;
    size_t threads;
    double started, last_progress;
    bool shows_progress, progress_shown;
    Text library, gadgets; /* the installed proofs/, and its gadgets.belay */
    Text checker;          /* the path of belay-check */
    Text error;            /* printed when the command returns */
} Cli;

typedef struct {
    const char *name, *summary;
    const char *help; /* its first line is also shown after a mistake in the arguments */
    uint64_t options; /* those that it takes */
    size_t least_operands, most_operands;
    ExitCode (*run)(Cli *cli);
} Command;

#endif

/* The command line. Only this folder prints, or decides an exit code. */
#ifndef BELAY_CLI_CLI_H
#define BELAY_CLI_CLI_H

#include "belay.h"
#include "io/curves/curve_file.h"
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
    OPTION_THREADS,
    OPTION_OUTPUT,
    OPTION_GADGETS,
    OPTION_LAYOUT,
    OPTION_ASSIGN,
    OPTION_VARIABLES,
    OPTION_CLAUSES,
    OPTION_RANDOM,
    OPTION_NUMBER,
    OPTION_SEED,
    OPTION_WIDTH,
    OPTION_CURVE,
    OPTION_COLUMNS,
    OPTION_DECIMAL,
    OPTION_JOIN,
    OPTION_ROWS,
    OPTION_PROJECT,
    OPTION_DIRECTED,
    OPTION_WITNESS,
    OPTION_APPROX,
    OPTION_APART,
    OPTION_CLAIM,
    OPTION_REPORT,
    OPTION_JOBS,
    OPTION_SHARD,
    OPTION_RESULTS,
    OPTION_LAYER,
    OPTION_COLOUR,
    OPTION_PAGE,
    OPTION_UNIT,
    OPTION_ORIGIN,
    OPTION_SNAP,
    OPTION_PROOF,
    OPTION_DISKS,
    OPTION_DIAGRAM,
    OPTION_STAIRS,
    OPTION_UNCHECKED,
    OPTION_FAIL_FAST,
    OPTION_JSON,
    OPTION_HELP,
    OPTION_COUNT,
} Option;

#define OPTION_BIT(option) (UINT64_C(1) << (option))
#define TAKES(option) OPTION_BIT(OPTION_##option)

/* What every command that looks for stations takes. */
#define SEARCH_OPTIONS (TAKES(TIMEOUT) | TAKES(THREADS))
#define THREADS_HELP                                                                               \
    "  --threads N        use at most N threads; the default is one for each core\n"

/* What every command that reads curve files takes. */
#define CURVE_OPTIONS                                                                              \
    (TAKES(CURVE) | TAKES(JOIN) | TAKES(COLUMNS) | TAKES(ROWS) | TAKES(DECIMAL) | TAKES(PROJECT))
#define CURVE_HELP                                                                                 \
    "A curve file is a table, WKT, GeoJSON or GPX, and - is standard input.\n"                     \
    "  --curve N[,M]      which curve to take, from files with several\n"                          \
    "  --join             chain all the curves of a file\n"                                        \
    "  --columns X,Y      a table's columns, by name or by number from 1\n"                        \
    "  --rows             one line has every x, and the next every y\n"                            \
    "  --decimal MARK     point or comma; the other may separate thousands\n"                      \
    "  --project          turn longitudes and latitudes into metres\n"

typedef struct {
    const char *self;                  /* argv[0] */
    const char *options[OPTION_COUNT]; /* NULL if absent; "" for a flag that is present */
    VEC(const char *) operands;
    RealPool *pool;
    SolveOptions solve;
    double started, last_progress;
    bool progress_shown;
    Text library, gadgets; /* the installed proofs/, and its gadgets.belay */
    Text error;            /* printed when the command returns */
} Cli;

typedef struct {
    const char *name, *summary, *help;
    uint64_t options;
    size_t least_operands, most_operands;
    ExitCode (*run)(Cli *cli);
} Command;

extern const Command check_command, verify_command, stations_command, distance_command,
    segments_command, draw_command, import_command, core_command, export_command, match_command,
    reduce_command, decode_command, test_reduction_command, fixtures_command;

/* options.c */
bool options_parse(Cli *cli, const Command *command, int argc, char **argv);

/* output.c */
/* Writes to standard output, clear of the progress line, and empties the text. */
void output_text(Cli *cli, Text *text);
void output_json(Cli *cli, json_t *value);
void output_note(Cli *cli, const char *line);
/* Writes a file in the directory that -o names. */
bool output_file(Cli *cli, const char *name, const char *suffix, const Text *contents);
/* Appends a verdict, in colour on a terminal unless NO_COLOR is set. */
void output_coloured(Text *out, const char *word, ExitCode code);
/* Appends a claim under this word for its verdict, with what it lacks and its reason. */
void output_claim(Text *out, const BelayClaim *claim, const char *word);
/* Appends each line, indented. */
void output_indent(Text *out, const char *lines);
void progress_show(void *context, const Progress *progress);
void progress_count(Cli *cli, size_t count, const char *what);
void progress_clear(Cli *cli);
/* "yes", "no" or "unknown" */
const char *verdict_word(Verdict verdict);
ExitCode verdict_exit(Verdict verdict);

/* curves.c */
/* The curves P and Q of one .belay file or two curve files. */
typedef struct {
    Program *program;
    Chain chains[2];
    CurveFile files[2];
} Curves;

bool input_curves(Curves *curves, Cli *cli, const char *const *paths, size_t count);
void curves_clear(Curves *curves);

/* input.c */
ProgramOptions input_options(const Cli *cli, ClaimMode claims);
/* The exit code after a program has failed. */
ExitCode input_failure(const Program *program);

/* The value of an option, which must not be negative, and may use the names of a program that is
 * not NULL. An absent option leaves a count as it is. */
bool input_number(Real *result, Cli *cli, Program *program, Option option);
bool input_count(size_t *result, Cli *cli, Program *program, Option option);
/* Fails if the option is absent. */
bool input_needs(Cli *cli, Option option, const char *example);
/* Fails if the exact arithmetic met a limit, after which no result holds. */
bool input_numbers_hold(Cli *cli);
const char *input_gadgets(const Cli *cli);
/* Refuses to write over one of the command's own input files. */
bool input_is_spared(Cli *cli, const char *output);
const char *option_name(Option option);

/* paths.c */
/* Appends the directory that holds this program, with a closing slash. */
void paths_own_directory(Text *out, const char *self);
/* Appends the directory of the gadget library. */
void paths_library(Text *out, const char *self);

#endif

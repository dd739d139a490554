/* The options of all the commands. Each command takes a set of them, with one bit for each. */
#ifndef BELAY_CLI_OPTIONS_H
#define BELAY_CLI_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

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
    OPTION_DECIDE,
    OPTION_DRAW,
    OPTION_FORMULA,
    OPTION_RECOUNT,
    OPTION_VARIABLES,
    OPTION_CLAUSES,
    OPTION_RANDOM,
    OPTION_NUMBER,
    OPTION_SEED,
    OPTION_WIDTH,
    OPTION_CURVE,
    OPTION_COLUMNS,
    OPTION_SPLIT,
    OPTION_LINES,
    OPTION_DELIMITER,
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
    OPTION_SHOW,
    OPTION_ZONE,
    OPTION_PHASES,
    OPTION_CROP,
    OPTION_LEGEND,
    OPTION_MARKS,
    OPTION_TEX,
    OPTION_STAIRS,
    OPTION_UNCHECKED,
    OPTION_CROSSINGS,
    OPTION_FAIL_FAST,
    OPTION_QUIET,
    OPTION_JSON,
    OPTION_HELP,
    OPTION_COUNT,
} Option;

_Static_assert(OPTION_COUNT <= 64, "a set of options is one word");

#define OPTION_BIT(option) (UINT64_C(1) << (option))
#define TAKES(option) OPTION_BIT(OPTION_##option)

/* Those that can also be given for one curve file alone, as --p-columns or --q-columns. */
#define FILE_OPTIONS                                                                               \
    (TAKES(CURVE) | TAKES(JOIN) | TAKES(COLUMNS) | TAKES(SPLIT) | TAKES(LINES) | TAKES(ROWS) |     \
     TAKES(DELIMITER) | TAKES(DECIMAL))

/* What every command that looks for stations takes. */
#define SEARCH_OPTIONS (TAKES(TIMEOUT) | TAKES(THREADS))
#define THREADS_HELP                                                                               \
    "  --threads N        use at most N threads; the default is one for each core\n"

/* As it is typed: "--eps", "-k". */
const char *option_name(Option option);
bool option_has_value(Option option);
/* The option that a word starts with, or OPTION_COUNT. `value` gets what is joined to it, as in
 * --eps=1 or -k3, or else NULL. */
Option option_recognise(const char **value, const char *word);

#endif

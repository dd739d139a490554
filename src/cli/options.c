#include "cli/options.h"

#include <string.h>

static const struct {
    const char *name;
    bool has_value;
} known[OPTION_COUNT] = {
    [OPTION_EPS] = {"--eps", true},
    [OPTION_K] = {"-k", true},
    [OPTION_CERT] = {"--cert", true},
    [OPTION_CERTS] = {"--certs", true},
    [OPTION_COVER] = {"--cover", false},
    [OPTION_TIMEOUT] = {"--timeout", true},
    [OPTION_THREADS] = {"--threads", true},
    [OPTION_OUTPUT] = {"-o", true},
    [OPTION_GADGETS] = {"--gadgets", true},
    [OPTION_LAYOUT] = {"--layout", true},
    [OPTION_ASSIGN] = {"--assign", true},
    [OPTION_DECIDE] = {"--decide", false},
    [OPTION_DRAW] = {"--draw", true},
    [OPTION_FORMULA] = {"--formula", true},
    [OPTION_RECOUNT] = {"--recount", false},
    [OPTION_VARIABLES] = {"--variables", true},
    [OPTION_CLAUSES] = {"--clauses", true},
    [OPTION_RANDOM] = {"--random", true},
    [OPTION_NUMBER] = {"--count", true},
    [OPTION_SEED] = {"--seed", true},
    [OPTION_WIDTH] = {"--width", true},
    [OPTION_CURVE] = {"--curve", true},
    [OPTION_COLUMNS] = {"--columns", true},
    [OPTION_SPLIT] = {"--split", true},
    [OPTION_LINES] = {"--lines", true},
    [OPTION_DELIMITER] = {"--delimiter", true},
    [OPTION_DECIMAL] = {"--decimal", true},
    [OPTION_JOIN] = {"--join", false},
    [OPTION_ROWS] = {"--rows", false},
    [OPTION_PROJECT] = {"--project", false},
    [OPTION_DIRECTED] = {"--directed", false},
    [OPTION_WITNESS] = {"--witness", false},
    [OPTION_APPROX] = {"--approx", false},
    [OPTION_APART] = {"--apart", true},
    [OPTION_CLAIM] = {"--claim", true},
    [OPTION_REPORT] = {"--report", true},
    [OPTION_JOBS] = {"--jobs", true},
    [OPTION_SHARD] = {"--shard", true},
    [OPTION_RESULTS] = {"--results", true},
    [OPTION_LAYER] = {"--layer", true},
    [OPTION_COLOUR] = {"--colour", true},
    [OPTION_PAGE] = {"--page", true},
    [OPTION_UNIT] = {"--unit", true},
    [OPTION_ORIGIN] = {"--origin", true},
    [OPTION_SNAP] = {"--snap", true},
    [OPTION_PROOF] = {"--proof", true},
    [OPTION_DISKS] = {"--disks", false},
    [OPTION_DIAGRAM] = {"--diagram", false},
    [OPTION_SHOW] = {"--show", true},
    [OPTION_ZONE] = {"--zone", false},
    [OPTION_PHASES] = {"--phases", false},
    [OPTION_CROP] = {"--crop", true},
    [OPTION_LEGEND] = {"--legend", false},
    [OPTION_MARKS] = {"--marks", true},
    [OPTION_TEX] = {"--tex", false},
    [OPTION_STAIRS] = {"--stairs", false},
    [OPTION_UNCHECKED] = {"--unchecked", false},
    [OPTION_CROSSINGS] = {"--crossings", false},
    [OPTION_FAIL_FAST] = {"--fail-fast", false},
    [OPTION_QUIET] = {"--quiet", false},
    [OPTION_JSON] = {"--json", false},
    [OPTION_HELP] = {"--help", false},
};

const char *option_name(Option option) {
    return known[option].name;
}

bool option_has_value(Option option) {
    return known[option].has_value;
}

Option option_recognise(const char **value, const char *word) {
    if (strcmp(word, "-h") == 0)
        word = "--help";
    for (Option option = 0; option < OPTION_COUNT; option++) {
        const char *name = known[option].name;
        if (strncmp(word, name, strlen(name)) != 0)
            continue;
        const char *rest = word + strlen(name);
        bool is_one_letter = name[1] != '-';
        if (*rest == '\0')
            *value = NULL;
        else if (*rest == '=')
            *value = rest + 1;
        else if (is_one_letter)
            *value = rest;
        else
            continue; /* a longer name, as --certs is to --cert */
        return option;
    }
    return OPTION_COUNT;
}

/* Options may stand anywhere among the operands, as --name value or --name=value. */
#include <string.h>

#include "cli/cli.h"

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
    [OPTION_VARIABLES] = {"--variables", true},
    [OPTION_CLAUSES] = {"--clauses", true},
    [OPTION_RANDOM] = {"--random", true},
    [OPTION_NUMBER] = {"--count", true},
    [OPTION_SEED] = {"--seed", true},
    [OPTION_WIDTH] = {"--width", true},
    [OPTION_CURVE] = {"--curve", true},
    [OPTION_COLUMNS] = {"--columns", true},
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
    [OPTION_STAIRS] = {"--stairs", false},
    [OPTION_UNCHECKED] = {"--unchecked", false},
    [OPTION_FAIL_FAST] = {"--fail-fast", false},
    [OPTION_JSON] = {"--json", false},
    [OPTION_HELP] = {"--help", false},
};

const char *option_name(Option option) {
    return known[option].name;
}

/* The option that a word starts with, and the value joined to it, if any. */
static Option recognise(const char **value, const char *word) {
    word = strcmp(word, "-h") == 0 ? "--help" : word;
    for (Option option = 0; option < OPTION_COUNT; option++) {
        size_t length = strlen(known[option].name);
        if (strncmp(word, known[option].name, length) != 0 ||
            (word[length] && word[length] != '=' && length > 2))
            continue;
        *value = word[length] ? word + length + (word[length] == '=') : NULL;
        return option;
    }
    return OPTION_COUNT;
}

static bool parse_option(Cli *cli, const Command *command, char **argv, int *i) {
    const char *value = NULL;
    Option option = recognise(&value, argv[*i]);
    if (option == OPTION_COUNT || !((command->options | TAKES(HELP)) & OPTION_BIT(option)))
        return text_fail(&cli->error, "belay %s has no option %s", command->name, argv[*i]);
    const char *name = known[option].name;
    if (cli->options[option])
        return text_fail(&cli->error, "%s is given twice", name);
    if (value && !known[option].has_value)
        return text_fail(&cli->error, "%s takes no value", name);
    if (!value && known[option].has_value && argv[*i + 1])
        value = argv[++*i];
    if (known[option].has_value && (!value || !*value))
        return text_fail(&cli->error, "%s needs a value", name);
    cli->options[option] = value ? value : "";
    return true;
}

bool options_parse(Cli *cli, const Command *command, int argc, char **argv) {
    bool only_operands = false;
    for (int i = 0; i < argc; i++) {
        if (only_operands || argv[i][0] != '-' || !argv[i][1])
            VEC_PUSH(cli->operands, argv[i]);
        else if (strcmp(argv[i], "--") == 0)
            only_operands = true;
        else if (!parse_option(cli, command, argv, &i))
            return false;
    }
    if (cli->options[OPTION_HELP])
        return true;
    if (cli->operands.len < command->least_operands)
        return text_fail(&cli->error, "belay %s needs more arguments", command->name);
    return cli->operands.len <= command->most_operands ||
           text_fail(&cli->error, "belay %s has one argument too many: %s", command->name,
                     cli->operands.at[command->most_operands]);
}

#include "cli/input.h"

#include <math.h>
#include <sys/stat.h>

/* These are read before the command's Belay can be made, and do not see its names. */
static Belay *scratch_belay(void) {
    return belay_new(&(BelayOptions){.no_memory_guard = true});
}

bool input_double(double *result, Cli *cli, Option option) {
    const char *name = option_name(option), *expression = cli->options[option];
    if (!expression)
        return true;
    Belay *belay = scratch_belay();
    /* The first call is for a message that names the option. */
    bool is_number =
        belay_set_number(belay, name, expression) && belay_number(belay, expression, result);
    text_put(&cli->error, belay_error(belay));
    belay_free(belay);
    return is_number &&
           (!signbit(*result) || text_fail(&cli->error, "%s cannot be negative", name));
}

bool input_count(size_t *result, Cli *cli, Option option) {
    if (!cli->options[option])
        return true;
    Belay *belay = scratch_belay();
    bool is_count = belay_count(belay, option_name(option), cli->options[option], result);
    text_put(&cli->error, belay_error(belay));
    belay_free(belay);
    return is_count;
}

bool input_needs(Cli *cli, Option option, const char *example) {
    if (cli->options[option])
        return true;
    const char *name = option_name(option);
    return text_fail(&cli->error, "this command needs %s, as in %s %s", name, name, example);
}

BelayFormula input_formula(const Cli *cli, const char *path) {
    return (BelayFormula){.path = path, .recount = cli->options[OPTION_RECOUNT] != NULL};
}

const char *input_gadgets(const Cli *cli) {
    return cli->options[OPTION_GADGETS] ? cli->options[OPTION_GADGETS] : cli->gadgets.at;
}

/* By its identity, since one file can have many paths. The path may be NULL. */
static bool names_file(const char *path, const struct stat *file) {
    struct stat named;
    return path && stat(path, &named) == 0 && named.st_dev == file->st_dev &&
           named.st_ino == file->st_ino;
}

static bool is_input(const Cli *cli, const struct stat *file) {
    for (size_t i = 0; i < cli->operands.len; i++)
        if (names_file(cli->operands.at[i], file))
            return true;
    return names_file(input_gadgets(cli), file) || names_file(cli->options[OPTION_LAYOUT], file) ||
           names_file(cli->options[OPTION_PROOF], file);
}

bool input_is_spared(Cli *cli, const char *output) {
    struct stat target;
    bool replaces_file = output && stat(output, &target) == 0 && S_ISREG(target.st_mode);
    if (replaces_file && is_input(cli, &target))
        return text_fail(&cli->error, "%s: this is an input, and would be overwritten", output);
    return true;
}

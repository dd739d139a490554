#include "cli/file_options.h"

#include <stdlib.h>
#include <string.h>

#include "geometry/chain.h"

/* A longer number is no curve's, and might not fit a word. */
enum { MAX_CHOICE_DIGITS = 9 };

static const char *value_for(const Cli *cli, int side, Option option) {
    return cli->side_options[side][option] ? cli->side_options[side][option] : cli->options[option];
}

/* --curve is N for each file that has several, or N,M. A file's own choice replaces the shared one.
 */
static bool read_choice(BelayCurveFile *options, Cli *cli, int side) {
    const char *const *own_options = cli->side_options[side];
    bool is_own = own_options[OPTION_CURVE] || own_options[OPTION_JOIN];
    const char *const *given = is_own ? own_options : cli->options;
    const char *text = given[OPTION_CURVE];
    options->join = given[OPTION_JOIN] != NULL;
    if (!text)
        return true;
    const char *comma = is_own ? NULL : strchr(text, ',');
    const char *own = side == SIDE_Q && comma ? comma + 1 : text;
    size_t digits = strspn(own, "0123456789");
    bool is_all_digits = own[digits] == '\0' || own + digits == comma;
    if (is_all_digits && digits <= MAX_CHOICE_DIGITS)
        options->curve = strtoul(own, NULL, 10);
    if (options->curve == 0)
        return text_fail(&cli->error,
                         "--curve takes a number from 1, or one for each file, as in 1,3");
    options->curve_if_several = !is_own && !comma;
    return true;
}

/* The mark that a word stands for, or else one that the library refuses, with a list of the rest.
 */
static char mark_of(const char *word) {
    static const struct {
        const char *word;
        char mark;
    } names[] = {{"point", '.'}, {"comma", ','}, {"semicolon", ';'}, {"tab", '\t'},
                 {"\\t", '\t'},  {"blank", ' '}, {"space", ' '}};
    if (!word)
        return '\0';
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(word, names[i].word) == 0)
            return names[i].mark;
    if (strlen(word) == 1)
        return *word;
    return '?';
}

bool file_options_read(BelayCurveFile *options, Cli *cli, int side) {
    *options = (BelayCurveFile){.columns = value_for(cli, side, OPTION_COLUMNS),
                                .columns_if_table = !cli->side_options[side][OPTION_COLUMNS],
                                .split = value_for(cli, side, OPTION_SPLIT),
                                .lines = value_for(cli, side, OPTION_LINES),
                                .delimiter = mark_of(value_for(cli, side, OPTION_DELIMITER)),
                                .decimal = mark_of(value_for(cli, side, OPTION_DECIMAL)),
                                .rows = value_for(cli, side, OPTION_ROWS) != NULL};
    return read_choice(options, cli, side);
}

Option file_options_any(const Cli *cli) {
    for (Option option = 0; option < OPTION_COUNT; option++)
        if ((FILE_OPTIONS & OPTION_BIT(option)) != 0 &&
            (value_for(cli, SIDE_P, option) || value_for(cli, SIDE_Q, option)))
            return option;
    return OPTION_COUNT;
}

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
static bool read_choice(CurveOptions *options, Cli *cli, int side) {
    const char *const *own_options = cli->side_options[side];
    bool is_own = own_options[OPTION_CURVE] || own_options[OPTION_JOIN];
    const char *const *given = is_own ? own_options : cli->options;
    const char *text = given[OPTION_CURVE];
    options->join = given[OPTION_JOIN] != NULL;
    if (!text)
        return true;
    if (options->join)
        return text_fail(&cli->error, "give --curve or --join, not both");
    const char *comma = is_own ? NULL : strchr(text, ',');
    const char *own = side == SIDE_Q && comma ? comma + 1 : text;
    size_t digits = strspn(own, "0123456789");
    bool is_all_digits = own[digits] == '\0' || own + digits == comma;
    if (is_all_digits && digits <= MAX_CHOICE_DIGITS)
        options->curve = strtoul(own, NULL, 10);
    if (options->curve == 0)
        return text_fail(&cli->error,
                         "--curve takes a number from 1, or one for each file, as in 1,3");
    options->lenient = !is_own && !comma;
    return true;
}

static bool read_decimal_mark(CurveOptions *options, Cli *cli, const char *mark) {
    if (!mark)
        return true;
    if (strcmp(mark, "point") == 0 || strcmp(mark, ".") == 0)
        options->decimal = '.';
    else if (strcmp(mark, "comma") == 0 || strcmp(mark, ",") == 0)
        options->decimal = ',';
    else
        return text_fail(&cli->error, "--decimal takes point or comma");
    return true;
}

static bool read_delimiter(CurveOptions *options, Cli *cli, const char *mark) {
    static const char *const names[][2] = {{"comma", ","}, {"semicolon", ";"}, {"tab", "\t"},
                                           {"\\t", "\t"},  {"blank", " "},     {"space", " "}};
    if (!mark)
        return true;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(mark, names[i][0]) == 0)
            mark = names[i][1];
    if (strlen(mark) != 1 || !strchr(",;\t |:/~^&@*=_", *mark))
        return text_fail(&cli->error,
                         "--delimiter takes comma, semicolon, tab, blank, or one mark such as |");
    options->delimiter = *mark;
    return true;
}

bool file_options_read(CurveOptions *options, Cli *cli, int side) {
    *options = (CurveOptions){.columns = value_for(cli, side, OPTION_COLUMNS),
                              .has_own_columns = cli->side_options[side][OPTION_COLUMNS] != NULL,
                              .split = value_for(cli, side, OPTION_SPLIT),
                              .lines = value_for(cli, side, OPTION_LINES),
                              .rows = value_for(cli, side, OPTION_ROWS) != NULL};
    return read_decimal_mark(options, cli, value_for(cli, side, OPTION_DECIMAL)) &&
           read_delimiter(options, cli, value_for(cli, side, OPTION_DELIMITER)) &&
           read_choice(options, cli, side);
}

Option file_options_any(const Cli *cli) {
    for (Option option = 0; option < OPTION_COUNT; option++)
        if ((FILE_OPTIONS & OPTION_BIT(option)) != 0 &&
            (value_for(cli, SIDE_P, option) || value_for(cli, SIDE_Q, option)))
            return option;
    return OPTION_COUNT;
}

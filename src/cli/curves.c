#include "cli/curves.h"

#include <assert.h>
#include <string.h>

#include "base/file.h"
#include "cli/file_options.h"
#include "cli/library.h"
#include "geometry/chain.h"

/* An answer for one file is often wrong for the other. */
static void hint_at_own_options(Cli *cli, int side) {
    if (strstr(cli->error.at, " --") || file_options_any(cli) != OPTION_COUNT)
        text_printf(
            &cli->error,
            "\nnote: an option applies to both files; for this one alone, start it with --%s-",
            side == SIDE_P ? "p" : "q");
}

static ExitCode read_files(Cli *cli, const BelayCurveFile *files, size_t count) {
    size_t failed = NONE;
    if (belay_read_curves(library(cli), files, count, cli->options[OPTION_PROJECT] != NULL,
                          &failed))
        return EXIT_YES;
    library_failure(cli, BELAY_ERROR);
    if (count == 2 && failed != NONE)
        hint_at_own_options(cli, (int)failed);
    return EXIT_ERROR;
}

static ExitCode read_pair(Cli *cli, const char *const paths[2]) {
    BelayCurveFile files[2];
    for (int side = 0; side < 2; side++) {
        if (!file_options_read(&files[side], cli, side))
            return EXIT_ERROR;
        files[side].path = paths[side];
    }
    return read_files(cli, files, 2);
}

static ExitCode read_lone_file(Cli *cli, const char *path, const char *contents, View view) {
    BelayCurveFile file;
    if (!file_options_read(&file, cli, SIDE_P))
        return EXIT_ERROR;
    file.path = path;
    file.contents = contents;
    file.every = view == VIEW_EVERY;
    file.columns_if_table = file.curve_if_several = false;
    return read_files(cli, &file, 1);
}

static bool has_no_curve_options(Cli *cli) {
    Option option = cli->options[OPTION_PROJECT] ? OPTION_PROJECT : file_options_any(cli);
    if (option == OPTION_COUNT)
        return true;
    return text_fail(&cli->error, "%s is for two curve files, not for a .belay file",
                     option_name(option));
}

/* The name may go on, as in .belay.gz. */
static bool is_named_as_program(const char *path) {
    return strstr(path + file_directory_length(path), ".belay") != NULL;
}

/* The contents are NULL unless they have been read. */
static ExitCode read_program(Cli *cli, const char *path, const char *contents) {
    if (!has_no_curve_options(cli))
        return EXIT_ERROR;
    BelayVerdict verdict = contents ? belay_load_text(library(cli), file_name_of(path), contents)
                                    : belay_load_file(library(cli), path);
    if (verdict == BELAY_YES)
        return EXIT_YES;
    ExitCode code = library_failure(cli, verdict);
    if (!contents && strchr(path, '.') && !is_named_as_program(path))
        text_put(&cli->error,
                 "\nnote: one file is read as .belay source; curve files come in pairs");
    return code;
}

ExitCode curves_load(Cli *cli, const char *const *paths, size_t count) {
    assert(count == 1 || count == 2);
    return count == 2 ? read_pair(cli, paths) : read_program(cli, paths[0], NULL);
}

/* It is read only once, since it may be a pipe. */
static ExitCode read_either(size_t *file_count, Cli *cli, const char *path, View view) {
    Text contents = {0};
    ExitCode code = EXIT_ERROR;
    bool is_read = file_read_text(&contents, path, &cli->error);
    if (is_read && belay_is_source(library(cli), contents.at)) {
        code = read_program(cli, path, contents.at);
    } else if (is_read) {
        *file_count = 1;
        code = read_lone_file(cli, path, contents.at, view);
    }
    text_clear(&contents);
    return code;
}

ExitCode curves_load_to_show(size_t *file_count, Cli *cli, View view) {
    const char *path = cli->operands.at[0];
    *file_count = cli->operands.len == 2 ? 2 : 0;
    if (cli->operands.len == 2 || is_named_as_program(path))
        return curves_load(cli, cli->operands.at, cli->operands.len);
    return read_either(file_count, cli, path, view);
}

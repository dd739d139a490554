#include "cli/curves.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "cli/input.h"
#include "cli/output.h"
#include "io/curves/project.h"

/* A longer number is no curve's, and might not fit a word. */
enum { MAX_CHOICE_DIGITS = 9 };

/* --curve is N for each file that has several, or N,M. */
static bool read_choice(CurveOptions *options, Cli *cli, int side) {
    const char *text = cli->options[OPTION_CURVE];
    if (!text)
        return true;
    if (options->join)
        return text_fail(&cli->error, "give --curve or --join, not both");
    const char *comma = strchr(text, ',');
    const char *own = side == SIDE_Q && comma ? comma + 1 : text;
    size_t digits = strspn(own, "0123456789");
    bool is_all_digits = own[digits] == '\0' || own + digits == comma;
    if (is_all_digits && digits <= MAX_CHOICE_DIGITS)
        options->curve = strtoul(own, NULL, 10);
    if (options->curve == 0)
        return text_fail(&cli->error,
                         "--curve takes a number from 1, or one for each file, as in 1,3");
    options->lenient = comma == NULL;
    return true;
}

static bool read_decimal_mark(CurveOptions *options, Cli *cli) {
    const char *mark = cli->options[OPTION_DECIMAL];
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

static bool read_options(CurveOptions *options, Cli *cli, int side) {
    *options = (CurveOptions){.join = cli->options[OPTION_JOIN] != NULL,
                              .columns = cli->options[OPTION_COLUMNS],
                              .rows = cli->options[OPTION_ROWS] != NULL};
    return read_decimal_mark(options, cli) && read_choice(options, cli, side);
}

static bool project(CurveFile files[2], Cli *cli, const char *const *paths) {
    for (int side = 0; side < 2; side++) {
        size_t misfit = project_misfit(&files[side].vertices);
        if (misfit != NONE)
            return text_fail(&cli->error,
                             "%s: vertex %zu is not a longitude and a latitude, as --project needs",
                             paths[side], misfit + 1);
    }
    double stretch = project_both((Points *[]){&files[SIDE_P].vertices, &files[SIDE_Q].vertices});
    Text note = {0};
    text_printf(&note,
                "note: distances are planar, in metres; the projection stretches east-west "
                "lengths by up to %.2g%%",
                100 * stretch);
    output_note(cli, note.at);
    text_clear(&note);
    return true;
}

/* The note is only about a file that --project would take. */
static void note_degrees(const CurveFile files[2], Cli *cli, const char *const *paths) {
    for (int side = 0; side < 2; side++) {
        if (!files[side].geographic || project_misfit(&files[side].vertices) != NONE)
            continue;
        Text note = {0};
        text_printf(&note,
                    "note: %s holds longitudes and latitudes, but distances are planar, in "
                    "degrees; --project gives metres",
                    paths[side]);
        output_note(cli, note.at);
        text_clear(&note);
        return;
    }
}

static bool read_program(Curves *curves, Cli *cli, const char *path) {
    for (Option option = 0; option < OPTION_COUNT; option++)
        if (cli->options[option] && (CURVE_OPTIONS & OPTION_BIT(option)) != 0)
            return text_fail(&cli->error, "%s is for two curve files, not for a .belay file",
                             option_name(option));
    if (!program_run_file(curves->program, path, &cli->error)) {
        const char *suffix = strrchr(path, '.');
        if (suffix && strcmp(suffix, ".belay") != 0)
            text_put(&cli->error,
                     "\nnote: one file is read as .belay source; curve files come in pairs");
        return false;
    }
    const char *missing = program_pair(curves->chains, curves->program);
    if (missing)
        return text_fail(&cli->error, "%s: the file defines no curve %s", path, missing);
    return true;
}

static bool read_files(Curves *curves, Cli *cli, const char *const paths[2]) {
    if (strcmp(paths[SIDE_P], "-") == 0 && strcmp(paths[SIDE_Q], "-") == 0)
        return text_fail(&cli->error, "only one of the two curves can come from standard input");
    for (int side = 0; side < 2; side++) {
        CurveOptions options;
        CurveFile *file = &curves->files[side];
        if (!read_options(&options, cli, side) ||
            !curve_file_read(file, cli->pool, paths[side], &options, &cli->error))
            return false;
        curves->chains[side] = (Chain){file->vertices.at, file->vertices.len};
    }
    if (cli->options[OPTION_PROJECT])
        return project(curves->files, cli, paths);
    note_degrees(curves->files, cli, paths);
    return true;
}

bool curves_read(Curves *curves, Cli *cli, const char *const *paths, size_t count) {
    assert(count == 1 || count == 2);
    ProgramOptions options = input_options(cli, CLAIMS_SKIP);
    *curves = (Curves){.program = program_new(cli->pool, &options)};
    if (count == 1)
        return read_program(curves, cli, paths[0]);
    return read_files(curves, cli, paths);
}

void curves_clear(Curves *curves) {
    program_free(curves->program);
    VEC_CLEAR(curves->files[SIDE_P].vertices);
    VEC_CLEAR(curves->files[SIDE_Q].vertices);
}

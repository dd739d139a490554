#include "cli/curves.h"

#include <stdlib.h>
#include <string.h>

#include "cli/input.h"
#include "cli/output.h"
#include "io/curves/project.h"

/* --curve is N for each file that has several, or N,M. */
static bool read_choice(size_t *choice, Cli *cli, int side) {
    const char *text = cli->options[OPTION_CURVE];
    if (!text)
        return true;
    const char *comma = strchr(text, ','), *own = side && comma ? comma + 1 : text;
    size_t digits = strspn(own, "0123456789");
    *choice = digits < 10 && (!own[digits] || own + digits == comma) ? strtoul(own, NULL, 10) : 0;
    return *choice > 0 ||
           text_fail(&cli->error, "--curve takes a number from 1, or one for each file, as in 1,3");
}

static bool read_options(CurveOptions *options, Cli *cli, int side) {
    const char *decimal = cli->options[OPTION_DECIMAL];
    *options = (CurveOptions){.join = cli->options[OPTION_JOIN],
                              .columns = cli->options[OPTION_COLUMNS],
                              .rows = cli->options[OPTION_ROWS]};
    options->lenient = cli->options[OPTION_CURVE] && !strchr(cli->options[OPTION_CURVE], ',');
    if (decimal && (strcmp(decimal, "point") == 0 || strcmp(decimal, ".") == 0))
        options->decimal = '.';
    if (decimal && (strcmp(decimal, "comma") == 0 || strcmp(decimal, ",") == 0))
        options->decimal = ',';
    if (decimal && !options->decimal)
        return text_fail(&cli->error, "--decimal takes point or comma");
    if (options->join && cli->options[OPTION_CURVE])
        return text_fail(&cli->error, "give --curve or --join, not both");
    return read_choice(&options->curve, cli, side);
}

static bool project_or_note(CurveFile files[2], Cli *cli, const char *const *paths) {
    Text note = {0};
    for (int side = 0; side < 2; side++) {
        size_t misfit = files[side].geographic || cli->options[OPTION_PROJECT]
                            ? project_misfit(&files[side].vertices)
                            : 0;
        if (cli->options[OPTION_PROJECT] && misfit != NONE)
            return text_fail(&cli->error,
                             "%s: vertex %zu is not a longitude and a latitude, as --project needs",
                             paths[side], misfit + 1);
        if (!cli->options[OPTION_PROJECT] && misfit == NONE && note.len == 0)
            text_printf(&note,
                        "note: %s holds longitudes and latitudes, but distances are planar, in "
                        "degrees; --project gives metres",
                        paths[side]);
    }
    if (cli->options[OPTION_PROJECT])
        text_printf(&note,
                    "note: distances are planar, in metres; the projection stretches east-west "
                    "lengths by up to %.2g%%",
                    100 * project_both((Points *[]){&files[0].vertices, &files[1].vertices}));
    if (note.len)
        output_note(cli, note.at);
    text_clear(&note);
    return true;
}

static bool read_program(Curves *curves, Cli *cli, const char *path) {
    for (Option option = 0; option < OPTION_COUNT; option++)
        if (cli->options[option] && (CURVE_OPTIONS & OPTION_BIT(option)))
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
    return !missing || text_fail(&cli->error, "%s: the file defines no curve %s", path, missing);
}

bool curves_read(Curves *curves, Cli *cli, const char *const *paths, size_t count) {
    ProgramOptions program_options = input_options(cli, CLAIMS_SKIP);
    *curves = (Curves){.program = program_new(cli->pool, &program_options)};
    if (count == 1)
        return read_program(curves, cli, paths[0]);
    if (strcmp(paths[0], "-") == 0 && strcmp(paths[1], "-") == 0)
        return text_fail(&cli->error, "only one of the two curves can come from standard input");
    for (int side = 0; side < 2; side++) {
        CurveOptions options;
        CurveFile *file = &curves->files[side];
        if (!read_options(&options, cli, side) ||
            !curve_file_read(file, cli->pool, paths[side], &options, &cli->error))
            return false;
        curves->chains[side] = (Chain){file->vertices.at, file->vertices.len};
    }
    return project_or_note(curves->files, cli, paths);
}

void curves_clear(Curves *curves) {
    program_free(curves->program);
    VEC_CLEAR(curves->files[0].vertices);
    VEC_CLEAR(curves->files[1].vertices);
}

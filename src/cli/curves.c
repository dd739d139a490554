#include "cli/curves.h"

#include <assert.h>
#include <string.h>

#include "base/file.h"
#include "cli/file_options.h"
#include "cli/input.h"
#include "cli/output.h"
#include "io/curves/project.h"
#include "lang/syntax.h"

static bool project(Curves *curves, Cli *cli, const char *const *paths) {
    CurveFile *files = curves->files;
    for (size_t i = 0; i < curves->file_count; i++) {
        size_t misfit = project_misfit(&files[i].vertices);
        if (misfit != NONE)
            return text_fail(&cli->error,
                             "%s: vertex %zu is not a longitude and a latitude, as --project needs",
                             file_name_of(paths[i]), misfit + 1);
    }
    Text words = {0};
    bool is_fit =
        project_both(&words, (Points *[]){&files[SIDE_P].vertices, &files[SIDE_Q].vertices});
    if (is_fit)
        output_note(cli, words.at);
    else
        text_printf(&cli->error, "%s: %s", file_name_of(paths[0]), words.at);
    text_clear(&words);
    return is_fit;
}

/* The note is only about a file that --project would take. */
static void note_degrees(const Curves *curves, Cli *cli, const char *const *paths) {
    for (size_t i = 0; i < curves->file_count; i++) {
        if (!curves->files[i].geographic || project_misfit(&curves->files[i].vertices) != NONE)
            continue;
        Text note = {0};
        text_printf(&note,
                    "note: %s holds longitudes and latitudes, but distances are planar, in "
                    "degrees; --project gives metres",
                    file_name_of(paths[i]));
        output_note(cli, note.at);
        text_clear(&note);
        return;
    }
}

static bool finish_files(Curves *curves, Cli *cli, const char *const *paths) {
    for (size_t i = 0; i < curves->file_count; i++)
        curves->chains[i] = (Chain){curves->files[i].vertices.at, curves->files[i].vertices.len};
    if (cli->options[OPTION_PROJECT])
        return project(curves, cli, paths);
    note_degrees(curves, cli, paths);
    return true;
}

static void show_notes(Cli *cli, CurveFile *file) {
    if (file->notes.len == 0)
        return;
    text_truncate(&file->notes, file->notes.len - 1);
    output_note(cli, file->notes.at);
}

/* An answer for one file is often wrong for the other. */
static void hint_at_own_options(Cli *cli, int side) {
    if (strstr(cli->error.at, " --") || file_options_any(cli) != OPTION_COUNT)
        text_printf(
            &cli->error,
            "\nnote: an option applies to both files; for this one alone, start it with --%s-",
            side == SIDE_P ? "p" : "q");
}

static bool read_files(Curves *curves, Cli *cli, const char *const paths[2]) {
    if (strcmp(paths[SIDE_P], "-") == 0 && strcmp(paths[SIDE_Q], "-") == 0)
        return text_fail(&cli->error, "only one of the two curves can come from standard input");
    curves->file_count = 2;
    for (int side = 0; side < 2; side++) {
        CurveOptions options;
        if (!file_options_read(&options, cli, side))
            return false;
        bool read =
            curve_file_read(&curves->files[side], cli->pool, paths[side], &options, &cli->error);
        show_notes(cli, &curves->files[side]);
        if (!read) {
            hint_at_own_options(cli, side);
            return false;
        }
    }
    return finish_files(curves, cli, paths);
}

static bool read_lone_file(Curves *curves, Cli *cli, const Source *source, View view) {
    CurveOptions options;
    if (!file_options_read(&options, cli, SIDE_P))
        return false;
    options.every = view == VIEW_EVERY;
    options.lenient = false;
    options.has_own_columns = options.columns != NULL;
    curves->file_count = 1;
    bool read = curve_file_parse(&curves->files[SIDE_P], cli->pool, source, &options, &cli->error);
    show_notes(cli, &curves->files[SIDE_P]);
    return read && finish_files(curves, cli, cli->operands.at);
}

/* ---- Programs ---- */

static bool has_no_curve_options(Cli *cli) {
    Option option = cli->options[OPTION_PROJECT] ? OPTION_PROJECT : file_options_any(cli);
    if (option == OPTION_COUNT)
        return true;
    return text_fail(&cli->error, "%s is for two curve files, not for a .belay file",
                     option_name(option));
}

static bool take_pair(Curves *curves, Cli *cli, const char *path) {
    const char *missing = program_pair(curves->chains, curves->program);
    if (!missing)
        return true;
    const Binding *other = scope_own(program_names(curves->program), missing);
    text_printf(&cli->error, "%s: the file defines no curve %s", path, missing);
    if (other && other->value.kind == VALUE_LIST)
        text_put(&cli->error, ", only a list; put '--' between its points, or write join(list)");
    return false;
}

/* The name may go on, as in .belay.gz. */
static bool is_named_as_program(const char *path) {
    return strstr(path + file_directory_length(path), ".belay") != NULL;
}

static bool read_program(Curves *curves, Cli *cli, const char *path) {
    if (!has_no_curve_options(cli))
        return false;
    if (program_run_file(curves->program, path, &cli->error))
        return true;
    if (strchr(path, '.') && !is_named_as_program(path))
        text_put(&cli->error,
                 "\nnote: one file is read as .belay source; curve files come in pairs");
    return false;
}

/* Or one with a mistake in it, which shows by a line that starts as only a statement would. */
static bool is_program(const Source *source) {
    static const char *const starts[] = {"curve ", "let ", "claim ", "import ", "gadget "};
    for (const char *line = source->text; *line != '\0'; line += strspn(line, " \t\n")) {
        size_t length = strcspn(line, "\n");
        for (size_t i = 0; i < COUNT_OF(starts); i++)
            if (string_starts_with(line, starts[i]) && strcspn(line, "=\"") < length)
                return true;
        line += length;
    }
    Arena arena = {0};
    Text ignored = {0};
    const Syntax *tree = syntax_parse(&arena, source, false, &ignored);
    bool has_statements = tree && tree->items;
    arena_clear(&arena);
    text_clear(&ignored);
    return has_statements;
}

/* It is read only once, since it may be a pipe. */
static bool read_either(Curves *curves, Cli *cli, const char *path, View view) {
    Text contents = {0};
    bool read = file_read_text(&contents, path, &cli->error);
    const Source source = {file_name_of(path), contents.at};
    if (read && is_program(&source))
        read = has_no_curve_options(cli) &&
               program_run_text(curves->program, source.name, source.text, &cli->error);
    else if (read)
        read = read_lone_file(curves, cli, &source, view);
    text_clear(&contents);
    return read;
}

static void start(Curves *curves, Cli *cli) {
    ProgramOptions options = input_options(cli, CLAIMS_SKIP);
    *curves = (Curves){.program = program_new(cli->pool, &options)};
}

bool curves_read(Curves *curves, Cli *cli, const char *const *paths, size_t count) {
    assert(count == 1 || count == 2);
    start(curves, cli);
    if (count == 2)
        return read_files(curves, cli, paths);
    return read_program(curves, cli, paths[0]) && take_pair(curves, cli, paths[0]);
}

bool curves_read_to_show(Curves *curves, Cli *cli, View view) {
    const char *path = cli->operands.at[0];
    start(curves, cli);
    if (cli->operands.len == 2)
        return read_files(curves, cli, cli->operands.at);
    bool read = is_named_as_program(path) ? read_program(curves, cli, path)
                                          : read_either(curves, cli, path, view);
    return read && (curves->file_count > 0 || view == VIEW_EVERY || take_pair(curves, cli, path));
}

void curves_clear(Curves *curves) {
    program_free(curves->program);
    curve_file_clear(&curves->files[SIDE_P]);
    curve_file_clear(&curves->files[SIDE_Q]);
}

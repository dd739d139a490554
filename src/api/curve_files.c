/* Curves from files. */
#include <string.h>

#include "api/events.h"
#include "base/file.h"
#include "io/curves/curve_file.h"
#include "io/curves/project.h"

typedef struct {
    const BelayCurveFile *given;
    size_t count;
    bool projects;
    size_t failed; /* or NONE */
    CurveFile files[2];
} Reading;

static CurveOptions options_of(const BelayCurveFile *given) {
    return (CurveOptions){.columns = given->columns,
                          .split = given->split,
                          .lines = given->lines,
                          .delimiter = given->delimiter,
                          .decimal = given->decimal,
                          .rows = given->rows,
                          .has_own_columns = given->columns && !given->columns_if_table,
                          .join = given->join,
                          .every = given->every,
                          .lenient = given->curve_if_several,
                          .curve = given->curve};
}

static bool options_fit(Belay *b, const BelayCurveFile *given) {
    Text *error = session_error(b);
    if (!given->path)
        return text_fail(error, "a curve file needs a path");
    if (given->curve > 0 && given->join)
        return text_fail(error, "give --curve or --join, not both");
    if (given->decimal != '\0' && !strchr(".,", given->decimal))
        return text_fail(error, "--decimal takes point or comma");
    if (given->delimiter != '\0' && !strchr(",;\t |:/~^&@*=_", given->delimiter))
        return text_fail(error,
                         "--delimiter takes comma, semicolon, tab, blank, or one mark such as |");
    return true;
}

static bool read_file(CurveFile *file, Belay *b, const BelayCurveFile *given) {
    CurveOptions options = options_of(given);
    const Source source = {file_name_of(given->path), given->contents};
    bool is_read = given->contents
                       ? curve_file_parse(file, b->pool, &source, &options, session_error(b))
                       : curve_file_read(file, b->pool, given->path, &options, session_error(b));
    if (file->notes.len > 0)
        events_note(b, "%.*s", (int)file->notes.len - 1, file->notes.at); /* less its line's end */
    return is_read;
}

static bool is_standard_input(const BelayCurveFile *given) {
    return !given->contents && strcmp(given->path, "-") == 0;
}

static bool read_files(Reading *r, Belay *b) {
    if (r->count < 1 || r->count > COUNT_OF(r->files))
        return text_fail(session_error(b), "give one curve file or two, not %zu", r->count);
    for (size_t i = 0; i < r->count; i++)
        if (!options_fit(b, &r->given[i]))
            return false;
    if (r->count == 2 && is_standard_input(&r->given[0]) && is_standard_input(&r->given[1]))
        return text_fail(session_error(b),
                         "only one of the two curves can come from standard input");
    for (size_t i = 0; i < r->count; i++) {
        if (!read_file(&r->files[i], b, &r->given[i])) {
            r->failed = i;
            return false;
        }
    }
    return true;
}

static bool project_files(Reading *r, Belay *b) {
    for (size_t i = 0; i < r->count; i++) {
        size_t misfit = project_misfit(&r->files[i].vertices);
        if (misfit != NONE)
            return text_fail(session_error(b),
                             "%s: vertex %zu is not a longitude and a latitude, as --project needs",
                             file_name_of(r->given[i].path), misfit + 1);
    }
    Text words = {0};
    bool is_fit = project_both(&words, (Points *[]){&r->files[0].vertices, &r->files[1].vertices});
    if (is_fit)
        events_note(b, "%s", words.at);
    else
        text_printf(session_error(b), "%s: %s", file_name_of(r->given[0].path), words.at);
    text_clear(&words);
    return is_fit;
}

/* The note is only about a file that --project would take. */
static void note_degrees(const Reading *r, Belay *b) {
    for (size_t i = 0; i < r->count; i++) {
        if (!r->files[i].geographic || project_misfit(&r->files[i].vertices) != NONE)
            continue;
        events_note(b,
                    "note: %s holds longitudes and latitudes, but distances are planar, in "
                    "degrees; --project gives metres",
                    file_name_of(r->given[i].path));
        return;
    }
}

/* Several are named as --curve counts them. */
static void define_curves(Belay *b, const CurveFile *file, const char *name) {
    if (file->ends.len <= 1) {
        program_define_curve(b->program, name, (Chain){file->vertices.at, file->vertices.len});
        return;
    }
    Text numbered = {0};
    for (size_t i = 0, start = 0; i < file->ends.len; start = file->ends.at[i++]) {
        text_clear(&numbered);
        text_printf(&numbered, "C%zu", i + 1);
        program_define_curve(b->program, numbered.at,
                             (Chain){file->vertices.at + start, file->ends.at[i] - start});
    }
    text_clear(&numbered);
}

static BelayVerdict read_curves(Belay *b, void *arguments) {
    Reading *r = arguments;
    bool is_read = read_files(r, b) && (!r->projects || project_files(r, b));
    if (is_read && !r->projects)
        note_degrees(r, b);
    if (is_read)
        session_set_origin(b, r->given[0].path);
    for (size_t i = 0; is_read && i < r->count; i++)
        define_curves(b, &r->files[i], r->given[i].name ? r->given[i].name : side_name((int)i));
    for (size_t i = 0; i < COUNT_OF(r->files); i++)
        curve_file_clear(&r->files[i]);
    return session_done(is_read);
}

bool belay_read_curves(Belay *b, const BelayCurveFile *files, size_t count, bool project,
                       size_t *failed) {
    Reading r = {.given = files, .count = count, .projects = project, .failed = NONE};
    bool is_read = session_call(b, read_curves, &r) == BELAY_YES;
    if (failed)
        *failed = r.failed;
    return is_read;
}

bool belay_read_curve(Belay *b, const char *name, const char *path) {
    return belay_read_curves(b, &(BelayCurveFile){.name = name, .path = path}, 1, false, NULL);
}

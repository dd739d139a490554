#include "api/pictures/picture.h"

#include <math.h>
#include <string.h>

#include "api/events.h"
#include "api/pictures/document.h"
#include "api/query.h"
#include "draw/crop.h"

/* In points. The greatest is about what TeX can measure. */
enum { LEAST_WIDTH = 40, GREATEST_WIDTH = 5000 };
/* A picture that is given a width may be this many times as high. */
#define TALLEST 4.0
/* In points: what many panels may take of a page, with room left for a caption. */
#define PAGE_HEIGHT 520.0

typedef VEC(char *) Items;

static char *trimmed(Arena *arena, const char *text, size_t length) {
    while (length > 0 && text[length - 1] == ' ')
        length--;
    size_t blanks = MIN_OF(strspn(text, " "), length);
    return arena_string(arena, text + blanks, length - blanks);
}

/* Splits at the commas that are in no brackets. */
static Items split(Arena *arena, const char *text) {
    Items items = {0};
    size_t depth = 0;
    for (const char *start = text;; text++) {
        if (*text == '\0' || (*text == ',' && depth == 0)) {
            VEC_PUSH(items, trimmed(arena, start, (size_t)(text - start)));
            start = text + 1;
        }
        if (*text == '\0')
            return items;
        if (strchr("([{", *text))
            depth++;
        else if (strchr(")]}", *text) && depth > 0)
            depth--;
    }
}

static bool read_double(double *result, Belay *b, const char *name, const char *expression) {
    Real number;
    if (!program_number(&number, b->program, name, expression, session_error(b)))
        return false;
    *result = real_get_double(number);
    return true;
}

static bool read_width(Picture *picture, const char *text) {
    static const struct {
        const char *name;
        double points;
    } units[] = {{"pt", 1}, {"mm", 72 / 25.4}, {"cm", 72 / 2.54}, {"in", 72}};
    Belay *b = picture->b;
    size_t length = strlen(text);
    for (size_t i = 0; length > 2 && i < COUNT_OF(units); i++) {
        if (strcmp(text + length - 2, units[i].name) != 0)
            continue;
        if (!read_double(&picture->width, b, "--width",
                         trimmed(&picture->strings, text, length - 2)))
            return false;
        picture->width *= units[i].points;
        if (picture->width >= LEAST_WIDTH && picture->width <= GREATEST_WIDTH)
            return true;
        return text_fail(session_error(b), "--width must be from %dpt to %dpt", LEAST_WIDTH,
                         GREATEST_WIDTH);
    }
    return text_fail(session_error(b),
                     "--width takes a length in cm, mm, in or pt, as in --width 8cm");
}

static bool read_window(Picture *picture, const char *text) {
    Belay *b = picture->b;
    Items items = split(&picture->strings, text);
    double at[4] = {0};
    bool read =
        items.len == COUNT_OF(at) ||
        text_fail(session_error(b), "--crop takes two opposite corners, as in --crop 0,0,4,3");
    for (size_t i = 0; read && i < COUNT_OF(at); i++)
        read = read_double(&at[i], b, "--crop", items.at[i]);
    VEC_CLEAR(items);
    picture->window =
        (Box){fmin(at[0], at[2]), fmax(at[0], at[2]), fmin(at[1], at[3]), fmax(at[1], at[3])};
    if (read && (at[0] == at[2] || at[1] == at[3]))
        return text_fail(session_error(b), "the corners of --crop must differ in x and in y");
    return read;
}

static bool read_marks(Picture *picture, const char *text) {
    picture->style.marks = &picture->marks;
    if (strcmp(text, "none") == 0)
        return true;
    Items items = split(&picture->strings, text);
    bool has_names = true;
    for (size_t i = 0; i < items.len; i++) {
        const char *item = items.at[i];
        size_t length = strcspn(item, "=");
        const char *name = trimmed(&picture->strings, item, length);
        VEC_PUSH(picture->marks,
                 (MarkChoice){name, .label = item[length] == '=' ? item + length + 1 : name});
        has_names = has_names && *name != '\0';
    }
    VEC_CLEAR(items);
    return has_names || text_fail(session_error(picture->b),
                                  "--marks takes names, as in --marks entry,exit=b, or none");
}

bool picture_read(Picture *picture, Belay *b, const BelayDrawQuery *given) {
    *picture = (Picture){.b = b, .given = given};
    picture->input = arena_string(&picture->strings, session_origin(b), strlen(session_origin(b)));
    picture->style = (SceneStyle){.disks = given->disks,
                                  .zone = given->zone,
                                  .labels_are_tex = given->tex,
                                  .editable = given->format == BELAY_IPE,
                                  .deadline = &b->solve.deadline};
    Real apart = NULL;
    if (!document_has_format(b, given->format) || !query_number(&apart, b, "--apart", given->apart))
        return false;
    if (apart && real_sign(apart) != 0)
        picture->style.apart = apart;
    return (!given->width || read_width(picture, given->width)) &&
           (!given->crop || read_window(picture, given->crop)) &&
           (!given->marks || read_marks(picture, given->marks));
}

bool picture_wants_cover(const Picture *picture) {
    return picture->given->cover || picture->given->disks || picture->given->stations;
}

static bool has_mark(const Scene *const *scenes, size_t count, const char *name) {
    Position position;
    for (size_t i = 0; i < count; i++)
        for (int side = 0; side < 2; side++)
            if (scenes[i]->curves[side] &&
                curve_find_mark(&position, scenes[i]->curves[side], name) > 0)
                return true;
    return false;
}

bool picture_find_marks(Picture *picture, Program *program, const Scene *const *scenes,
                        size_t count) {
    for (size_t i = 0; i < picture->marks.len; i++) {
        MarkChoice *choice = &picture->marks.at[i];
        if (has_mark(scenes, count, choice->name))
            continue;
        const Binding *binding = scope_own(program_names(program), choice->name);
        if (!binding || !value_is_pointlike(&binding->value))
            return text_fail(session_error(picture->b),
                             "--marks: '%s' is no mark of this picture, and no point of the file",
                             choice->name);
        choice->point = curve_chain(program_curve(program, binding->value)).at[0];
    }
    return true;
}

static bool finish_figure(Picture *picture, Figure *figure) {
    Belay *b = picture->b;
    figure->has_legend = picture->given->legend;
    picture->document = document_of_figure(b, figure, picture->given->format, picture->input,
                                           "; try --width, --crop or --marks");
    if (picture->document && figure->page.x > figure_limit(figure).x)
        events_note(b, "note: its labels make the picture wider than it should be");
    return picture->document != NULL;
}

static void set_size(Figure *figure, const Picture *picture) {
    if (picture->width > 0) {
        figure->width = picture->width;
        figure->max_height = fmin(TALLEST * picture->width, GREATEST_WIDTH);
        figure->max_unit = 0;
    }
}

static bool finish_panels(Picture *picture, const Panel *panels, size_t count, size_t group) {
    Figure whole = {.grain = panels[0].figure.grain, .max_unit = panels[0].figure.max_unit};
    if (count > 2)
        whole.max_height = PAGE_HEIGHT;
    set_size(&whole, picture);
    bool is_made = panels_arrange(&whole, panels, count, group)
                       ? finish_figure(picture, &whole)
                       : text_fail(session_error(picture->b),
                                   "%s: the coordinates are too large to draw", picture->input);
    figure_clear(&whole);
    return is_made;
}

static bool crop(const Picture *picture, Panel *panels, size_t count) {
    bool is_empty = true;
    for (size_t i = 0; i < count; i++) {
        figure_crop_to(&panels[i].figure, picture->window);
        is_empty = is_empty && panels[i].figure.shapes.len == 0;
    }
    return !is_empty ||
           text_fail(session_error(picture->b), "nothing is within the corners of --crop");
}

bool picture_finish(Picture *picture, Panel *panels, size_t count, size_t group) {
    bool is_made =
        session_numbers_hold(picture->b) && (!picture->given->crop || crop(picture, panels, count));
    if (is_made && count > 1) {
        is_made = finish_panels(picture, panels, count, group);
    } else if (is_made) {
        set_size(&panels[0].figure, picture);
        is_made = finish_figure(picture, &panels[0].figure);
    }
    for (size_t i = 0; i < count; i++)
        figure_clear(&panels[i].figure);
    return is_made;
}

void picture_clear(Picture *picture) {
    VEC_CLEAR(picture->marks);
    text_clear(&picture->findings);
    arena_clear(&picture->strings);
}

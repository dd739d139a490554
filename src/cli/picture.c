#include "cli/picture.h"

#include <math.h>
#include <string.h>

#include "cli/drawing.h"
#include "cli/input.h"
#include "cli/output.h"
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

static bool read_double(double *result, Cli *cli, Option option, const char *expression) {
    Program *empty = program_new(cli->pool, &(ProgramOptions){0});
    Real number;
    bool is_number = program_number(&number, empty, option_name(option), expression, &cli->error);
    if (is_number)
        *result = real_get_double(number);
    program_free(empty);
    return is_number;
}

static bool read_width(Picture *picture, const char *text) {
    static const struct {
        const char *name;
        double points;
    } units[] = {{"pt", 1}, {"mm", 72 / 25.4}, {"cm", 72 / 2.54}, {"in", 72}};
    Cli *cli = picture->cli;
    size_t length = strlen(text);
    for (size_t i = 0; length > 2 && i < COUNT_OF(units); i++) {
        if (strcmp(text + length - 2, units[i].name) != 0)
            continue;
        if (!read_double(&picture->width, cli, OPTION_WIDTH,
                         trimmed(&picture->strings, text, length - 2)))
            return false;
        picture->width *= units[i].points;
        if (picture->width >= LEAST_WIDTH && picture->width <= GREATEST_WIDTH)
            return true;
        return text_fail(&cli->error, "--width must be from %dpt to %dpt", LEAST_WIDTH,
                         GREATEST_WIDTH);
    }
    return text_fail(&cli->error, "--width takes a length in cm, mm, in or pt, as in --width 8cm");
}

static bool read_window(Picture *picture, const char *text) {
    Cli *cli = picture->cli;
    Items items = split(&picture->strings, text);
    double at[4] = {0};
    bool read = items.len == COUNT_OF(at) ||
                text_fail(&cli->error, "--crop takes two opposite corners, as in --crop 0,0,4,3");
    for (size_t i = 0; read && i < COUNT_OF(at); i++)
        read = read_double(&at[i], cli, OPTION_CROP, items.at[i]);
    VEC_CLEAR(items);
    picture->window =
        (Box){fmin(at[0], at[2]), fmax(at[0], at[2]), fmin(at[1], at[3]), fmax(at[1], at[3])};
    if (read && (at[0] == at[2] || at[1] == at[3]))
        return text_fail(&cli->error, "the corners of --crop must differ in x and in y");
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
    return has_names || text_fail(&picture->cli->error,
                                  "--marks takes names, as in --marks entry,exit=b, or none");
}

bool picture_read(Picture *picture, Cli *cli) {
    const char *const *options = cli->options;
    *picture = (Picture){.cli = cli};
    if (!input_needs(cli, OPTION_OUTPUT, "OUT.svg") ||
        !drawing_check_path(cli, options[OPTION_OUTPUT]))
        return false;
    picture->style = (SceneStyle){.disks = options[OPTION_DISKS] != NULL,
                                  .zone = options[OPTION_ZONE] != NULL,
                                  .labels_are_tex = options[OPTION_TEX] != NULL,
                                  .editable = drawing_is_editable(options[OPTION_OUTPUT]),
                                  .deadline = &cli->solve.deadline};
    Real apart = NULL;
    if (!input_number(&apart, cli, NULL, OPTION_APART))
        return false;
    if (apart && real_sign(apart) != 0)
        picture->style.apart = apart;
    return (!options[OPTION_WIDTH] || read_width(picture, options[OPTION_WIDTH])) &&
           (!options[OPTION_CROP] || read_window(picture, options[OPTION_CROP])) &&
           (!options[OPTION_MARKS] || read_marks(picture, options[OPTION_MARKS]));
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
            return text_fail(&picture->cli->error,
                             "--marks: '%s' is no mark of this picture, and no point of the file",
                             choice->name);
        choice->point = curve_chain(program_curve(program, binding->value)).at[0];
    }
    return true;
}

static bool save_figure(const Picture *picture, Figure *figure) {
    Cli *cli = picture->cli;
    figure->has_legend = cli->options[OPTION_LEGEND] != NULL;
    if (!drawing_save(cli, figure, cli->options[OPTION_OUTPUT]))
        return false;
    if (figure->page.x > figure_limit(figure).x)
        output_note(cli, "note: its labels make the picture wider than it should be");
    return true;
}

static void set_size(Figure *figure, const Picture *picture) {
    if (picture->width > 0) {
        figure->width = picture->width;
        figure->max_height = fmin(TALLEST * picture->width, GREATEST_WIDTH);
        figure->max_unit = 0;
    }
}

static bool save_panels(const Picture *picture, const Panel *panels, size_t count, size_t group) {
    Figure whole = {.grain = panels[0].figure.grain, .max_unit = panels[0].figure.max_unit};
    if (count > 2)
        whole.max_height = PAGE_HEIGHT;
    set_size(&whole, picture);
    bool saved = panels_arrange(&whole, panels, count, group)
                     ? save_figure(picture, &whole)
                     : text_fail(&picture->cli->error, "%s: the coordinates are too large to draw",
                                 picture->cli->operands.at[0]);
    figure_clear(&whole);
    return saved;
}

static bool crop(const Picture *picture, Panel *panels, size_t count) {
    bool is_empty = true;
    for (size_t i = 0; i < count; i++) {
        figure_crop_to(&panels[i].figure, picture->window);
        is_empty = is_empty && panels[i].figure.shapes.len == 0;
    }
    return !is_empty || text_fail(&picture->cli->error, "nothing is within the corners of --crop");
}

bool picture_save(const Picture *picture, Panel *panels, size_t count, size_t group) {
    bool saved = input_numbers_hold(picture->cli) &&
                 (!picture->cli->options[OPTION_CROP] || crop(picture, panels, count));
    if (saved && count > 1) {
        saved = save_panels(picture, panels, count, group);
    } else if (saved) {
        set_size(&panels[0].figure, picture);
        saved = save_figure(picture, &panels[0].figure);
    }
    for (size_t i = 0; i < count; i++)
        figure_clear(&panels[i].figure);
    return saved;
}

void picture_clear(Picture *picture) {
    VEC_CLEAR(picture->marks);
    arena_clear(&picture->strings);
}

#include "io/ipe/import.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lang/program.h"

/* In a coefficient of a root. More recognise more numbers, and take more of the others for them. */
enum { MAX_HALVES = 8 };

/* A point of a curve is at unit * point + origin on the page. */
typedef struct {
    Real unit;
    Point origin;
} Frame;

typedef struct {
    Text *source, *notes;
    IpeImport how; /* with its unit and origin filled in */
    RealPool *pool;
} Importer;

/* Half a unit in the sixth digit, and a little for the doubles. */
static double ipe_rounding(double x) {
    return 5.01e-6 * pow(10, floor(log10(fmax(fabs(x), 1))));
}

/* The simplest (a + b sqrt(2) + c sqrt(3))/2 within the tolerance, or else the nearest. Only
 * the roots are returned, without a/2. */
static Real snap_to_roots(Real x, double tolerance) {
    RealPool *pool = real_pool(x);
    double twice = 2 * real_get_double(x), least = INFINITY;
    slong best_b = 0, best_c = 0;
    for (slong b = -MAX_HALVES; b <= MAX_HALVES; b++)
        for (slong c = -MAX_HALVES; c <= MAX_HALVES; c++) {
            double off = fabs(remainder(twice - (double)b * sqrt(2) - (double)c * sqrt(3), 1)) / 2;
            /* The offset puts all within the tolerance before all that are not. */
            double cost = off <= tolerance ? (double)(labs(b) + labs(c)) - 100 : off;
            if (cost < least) {
                least = cost;
                best_b = b;
                best_c = c;
            }
        }
    return real_add(real_mul(real_ratio(pool, best_b, 2), real_sqrt(real_int(pool, 2))),
                    real_mul(real_ratio(pool, best_c, 2), real_sqrt(real_int(pool, 3))));
}

static Real snap_to_grid(Real x, Real grid) {
    fmpz_t steps;
    fmpz_init(steps);
    real_floor(steps, real_add(real_div(x, grid), real_ratio(real_pool(x), 1, 2)));
    Real snapped = real_mul(real_from_fmpz(real_pool(x), steps), grid);
    fmpz_clear(steps);
    return snapped;
}

static Real snap(const Importer *im, Real x, Real on_page) {
    if (!im->how.snap_to_roots)
        return im->how.grid ? snap_to_grid(x, im->how.grid) : x;
    double tolerance = 2 * ipe_rounding(real_get_double(on_page)) / real_get_double(im->how.unit);
    Real roots = snap_to_roots(x, tolerance);
    return real_add(roots, snap_to_grid(real_sub(x, roots), real_ratio(im->pool, 1, 2)));
}

static const char signature[] = "belay";

static bool is_signed(const char *custom) {
    return string_starts_with(custom, signature);
}

/* Reads "belay UNIT X Y:", and returns the vertices that follow, or NULL. */
static const char *read_frame(Frame *frame, RealPool *pool, const char *custom) {
    if (!is_signed(custom))
        return NULL;
    custom += strlen(signature);
    Real numbers[3];
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        if (*custom != ' ')
            return NULL;
        custom++;
        size_t length = strcspn(custom, " :");
        numbers[i] = length > 0 ? real_parse_decimal(pool, custom, length) : NULL;
        if (!numbers[i])
            return NULL;
        custom += length;
    }
    if (*custom != ':' || real_sign(numbers[0]) <= 0)
        return NULL;
    *frame = (Frame){.unit = numbers[0], .origin = {numbers[1], numbers[2]}};
    return custom + 1;
}

static bool rounds_to(Real exact, Real unit, Real origin, Real drawn) {
    double place = real_get_double(unit) * real_get_double(exact) + real_get_double(origin);
    return fabs(place - real_get_double(drawn)) <= ipe_rounding(place);
}

/* A lone vertex is drawn twice. */
static bool is_drawn_as(const Importer *im, Chain chain, const Points *vertices) {
    if (MAX_OF(chain.len, 2) != vertices->len)
        return false;
    for (size_t v = 0; v < vertices->len; v++) {
        Point exact = chain.at[MIN_OF(v, chain.len - 1)], drawn = vertices->at[v];
        if (!rounds_to(exact.x, im->how.unit, im->how.origin.x, drawn.x) ||
            !rounds_to(exact.y, im->how.unit, im->how.origin.y, drawn.y))
            return false;
    }
    return true;
}

static void write_vertex(const Importer *im, size_t index, Point vertex) {
    if (index > 0)
        text_put(im->source, "\n    -- ");
    point_format(im->source, vertex);
}

/* The exact vertices, if in the present frame each still rounds to where the path has it. They are
 * read in a pool of their own, so nothing in the attribute can spoil the rest. */
static bool write_exact(const Importer *im, const IpePath *path) {
    RealPool *pool = real_pool_new();
    Program *program = program_new(pool, &(ProgramOptions){0});
    Frame frame;
    Text ignored = {0};
    Chain chain = {0};
    const char *text = read_frame(&frame, pool, path->custom);
    bool same = text && program_chain(&chain, program, "custom", text, &ignored) &&
                is_drawn_as(im, chain, &path->vertices);
    for (size_t v = 0; same && v < chain.len; v++)
        write_vertex(im, v, chain.at[v]);
    text_clear(&ignored);
    program_free(program);
    real_pool_free(pool);
    return same;
}

static void write_snapped(const Importer *im, const IpePath *path, const char *name) {
    for (size_t v = 0; v < path->vertices.len; v++) {
        Point drawn = path->vertices.at[v];
        Point at = point_scale(point_sub(drawn, im->how.origin),
                               real_div(real_int(im->pool, 1), im->how.unit));
        Point snapped = {snap(im, at.x, drawn.x), snap(im, at.y, drawn.y)};
        write_vertex(im, v, snapped);
        if (point_equal(at, snapped))
            continue;
        text_printf(im->notes, "    %s[%zu] moved by %.3g to ", name, v,
                    sqrt(real_get_double(point_distance_squared(at, snapped))));
        point_format(im->notes, snapped);
        text_put(im->notes, "\n");
    }
}

static void write_curve(const Importer *im, const IpePath *path, const char *name) {
    text_printf(im->source, "curve %s = ", name);
    text_printf(im->notes, "%s: the path at line %zu, with %zu vertices", name, path->line,
                path->vertices.len);
    if (write_exact(im, path)) {
        text_put(im->notes, ", exact as belay drew it\n");
    } else {
        if (is_signed(path->custom))
            text_put(im->notes, "; it was edited, so its exact coordinates are ignored");
        text_put(im->notes, "\n");
        write_snapped(im, path, name);
    }
    text_put(im->source, ";\n");
}

static bool is_word(const char *text, size_t length, const char *word) {
    return length == strlen(word) && strncmp(text, word, length) == 0;
}

/* Whether a value is the one that a list with commas has for a side; its only one serves both. */
static bool is_listed(const char *list, int side, const char *value) {
    static const struct {
        const char *name, *value;
    } colours[] = {{"blue", "0 0 1"},
                   {"red", "1 0 0"},
                   {"green", "0 1 0"},
                   {"black", "0"},
                   {"black", "0 0 0"}};
    if (!list)
        return true;
    const char *comma = strchr(list, ',');
    const char *wanted = side == SIDE_Q && comma ? comma + 1 : list;
    size_t length = strcspn(wanted, ",");
    for (size_t i = 0; i < COUNT_OF(colours); i++)
        if (strcmp(value, colours[i].value) == 0 && is_word(wanted, length, colours[i].name))
            return true;
    return is_word(wanted, length, value);
}

static Indices select_paths(const IpePage *page, const char *layers, const char *colours,
                            int side) {
    Indices found = {0};
    for (size_t i = 0; i < page->paths.len; i++) {
        const IpePath *path = &page->paths.at[i];
        if (path->vertices.len > 0 && is_listed(layers, side, path->layer) &&
            is_listed(colours, side, path->colour))
            VEC_PUSH(found, i);
    }
    return found;
}

/* A side for which there is not just one path. */
typedef struct {
    int side;
    size_t count;
} Misfit;

/* Gets the one path for each of P and Q, or else leaves `chosen` as it is. */
static bool select_pair(Indices *chosen, Misfit *misfit, const IpePage *page, const char *layers,
                        const char *colours) {
    size_t pair[2];
    for (int side = 0; side < 2; side++) {
        Indices found = select_paths(page, layers, colours, side);
        size_t count = found.len;
        pair[side] = count > 0 ? found.at[0] : NONE;
        VEC_CLEAR(found);
        if (count != 1) {
            *misfit = (Misfit){side, count};
            return false;
        }
    }
    VEC_PUSH(*chosen, pair[SIDE_P]);
    VEC_PUSH(*chosen, pair[SIDE_Q]);
    return true;
}

static bool names_two(const char *list) {
    return list && strchr(list, ',');
}

/* The paths to import; or none, with an error. */
static Indices choose(const IpePage *page, const char *path, IpeImport how, Text *error) {
    Indices chosen = {0};
    Misfit misfit = {0};
    if (names_two(how.layers) || names_two(how.colours)) {
        if (!select_pair(&chosen, &misfit, page, how.layers, how.colours))
            text_printf(error, "%s: %zu polylines fit the choice for %s, but it needs one", path,
                        misfit.count, side_name(misfit.side));
        return chosen;
    }
    /* With no choice made, P and Q are looked for as belay draws them. */
    bool is_narrowed = how.layers || how.colours;
    if (!is_narrowed && (select_pair(&chosen, &misfit, page, "P,Q", NULL) ||
                         select_pair(&chosen, &misfit, page, NULL, "blue,red")))
        return chosen;
    chosen = select_paths(page, how.layers, how.colours, SIDE_P);
    if (chosen.len == 0)
        text_printf(error, "%s: the page has no %spolyline", path, is_narrowed ? "such " : "");
    return chosen;
}

/* That of the first path that has one, or else the page's own. */
static Frame find_frame(const IpePage *page, RealPool *pool) {
    Frame frame = {.unit = real_int(pool, 1), .origin = {real_int(pool, 0), real_int(pool, 0)}};
    for (size_t i = 0; i < page->paths.len; i++)
        if (read_frame(&frame, pool, page->paths.at[i].custom))
            break;
    return frame;
}

static size_t count_curved(const IpePage *page) {
    size_t count = 0;
    for (size_t i = 0; i < page->paths.len; i++)
        if (page->paths.at[i].vertices.len == 0)
            count++;
    return count;
}

bool ipe_import(Text *source, Text *notes, const IpePage *page, const char *path, IpeImport how,
                Text *error) {
    Indices chosen = choose(page, path, how, error);
    if (chosen.len == 0)
        return false;
    RealPool *pool = real_pool(page->paths.at[chosen.at[0]].vertices.at[0].x);
    Frame frame = find_frame(page, pool);
    if (!how.unit)
        how.unit = frame.unit;
    if (!how.origin.x)
        how.origin = frame.origin;
    Importer im = {.source = source, .notes = notes, .how = how, .pool = pool};
    for (size_t i = 0; i < chosen.len; i++) {
        char numbered[32];
        snprintf(numbered, sizeof numbered, "C%zu", i + 1);
        const char *name = chosen.len == 2 ? side_name((int)i) : numbered;
        const IpePath *own = &page->paths.at[chosen.at[i]];
        write_curve(&im, own, name);
        ipe_views_describe(notes, &page->views, own->layer);
        if (own->is_clipped)
            text_put(notes, "    its group is clipped, but the whole path is taken\n");
    }
    size_t curved = count_curved(page);
    if (curved > 0)
        text_printf(notes, "paths passed over as curved: %zu\n", curved);
    VEC_CLEAR(chosen);
    return true;
}

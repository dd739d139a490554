#include "io/ipe/import.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lang/program.h"

enum { MAX_HALVES = 8 }; /* in a coefficient of a root */

typedef struct {
    Text *source, *notes;
    IpeImport how;
    RealPool *pool;
} Importer;

/* Half a unit in the sixth digit, and a little for the doubles. */
static double ipe_rounding(double x) {
    return 5.01e-6 * pow(10, floor(log10(fmax(fabs(x), 1))));
}

/* The simplest (a + b sqrt(2) + c sqrt(3))/2 within the tolerance, or else the nearest. */
static Real snap_to_roots(Real x, double tolerance) {
    RealPool *pool = real_pool(x);
    double twice = 2 * real_get_double(x), least = INFINITY;
    slong best[2] = {0, 0};
    for (slong b = -MAX_HALVES; b <= MAX_HALVES; b++)
        for (slong c = -MAX_HALVES; c <= MAX_HALVES; c++) {
            double off = fabs(remainder(twice - (double)b * sqrt(2) - (double)c * sqrt(3), 1)) / 2;
            double cost = off <= tolerance ? (double)(labs(b) + labs(c)) - 100 : off;
            if (cost < least) {
                least = cost;
                best[0] = b;
                best[1] = c;
            }
        }
    return real_add(real_mul(real_ratio(pool, best[0], 2), real_sqrt(real_int(pool, 2))),
                    real_mul(real_ratio(pool, best[1], 2), real_sqrt(real_int(pool, 3))));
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
    Real roots = snap_to_roots(x, 2 * ipe_rounding(real_get_double(on_page)) /
                                      real_get_double(im->how.unit));
    return real_add(roots, snap_to_grid(real_sub(x, roots), real_ratio(im->pool, 1, 2)));
}

/* Reads "belay UNIT X Y:", and returns the vertices that follow, or NULL. */
static const char *read_frame(Real frame[3], RealPool *pool, const char *custom) {
    if (strncmp(custom, "belay", 5) != 0)
        return NULL;
    custom += 5;
    for (int i = 0; i < 3; i++) {
        size_t length = *custom == ' ' ? strcspn(++custom, " :") : 0;
        frame[i] = length ? real_parse_decimal(pool, custom, length) : NULL;
        if (!frame[i])
            return NULL;
        custom += length;
    }
    return *custom == ':' && real_sign(frame[0]) > 0 ? custom + 1 : NULL;
}

/* The exact vertices, if in the present frame each still rounds to where the path has it. They are
 * read in a pool of their own, so nothing in the attribute can spoil the rest. */
static bool write_exact(const Importer *im, const IpePath *path) {
    RealPool *pool = real_pool_new();
    Program *program = program_new(pool, &(ProgramOptions){0});
    Real frame[3];
    Text ignored = {0};
    Chain chain = {NULL, 0};
    const char *text = read_frame(frame, pool, path->custom);
    bool same = text && program_chain(&chain, program, "custom", text, &ignored) &&
                MAX_OF(chain.len, 2) == path->vertices.len;
    for (size_t i = 0; same && i < 2 * path->vertices.len; i++) {
        Point exact = chain.at[MIN_OF(i / 2, chain.len - 1)], drawn = path->vertices.at[i / 2];
        double place = real_get_double(im->how.unit) * real_get_double(i % 2 ? exact.y : exact.x) +
                       real_get_double(i % 2 ? im->how.origin.y : im->how.origin.x);
        same = fabs(place - real_get_double(i % 2 ? drawn.y : drawn.x)) <= ipe_rounding(place);
    }
    for (size_t v = 0; same && v < chain.len; v++) {
        text_put(im->source, v ? "\n    -- " : "");
        point_format(im->source, chain.at[v]);
    }
    text_clear(&ignored);
    program_free(program);
    real_pool_free(pool);
    return same;
}

static void write_curve(const Importer *im, const IpePath *path, const char *name) {
    text_printf(im->source, "curve %s = ", name);
    bool exact = write_exact(im, path);
    text_printf(im->notes, "%s: the path at line %zu, with %zu vertices%s\n", name, path->line,
                path->vertices.len,
                exact ? ", exact as belay drew it"
                : strncmp(path->custom, "belay", 5) == 0
                    ? "; it was edited, so its exact coordinates are ignored"
                    : "");
    for (size_t v = 0; !exact && v < path->vertices.len; v++) {
        Point drawn = path->vertices.at[v];
        Point at = point_scale(point_sub(drawn, im->how.origin),
                               real_div(real_int(im->pool, 1), im->how.unit));
        Point snapped = {snap(im, at.x, drawn.x), snap(im, at.y, drawn.y)};
        text_put(im->source, v ? "\n    -- " : "");
        point_format(im->source, snapped);
        if (point_equal(at, snapped))
            continue;
        text_printf(im->notes, "    %s[%zu] moved by %.3g to ", name, v,
                    sqrt(real_get_double(point_distance_squared(at, snapped))));
        point_format(im->notes, snapped);
        text_put(im->notes, "\n");
    }
    text_put(im->source, ";\n");
}

/* Whether a value is the one that a list with commas has for a side; its only one serves both. */
static bool is_listed(const char *list, int side, const char *value) {
    static const char *const colours[][2] = {{"blue", "0 0 1"},
                                             {"red", "1 0 0"},
                                             {"green", "0 1 0"},
                                             {"black", "0"},
                                             {"black", "0 0 0"}};
    if (!list)
        return true;
    list = side && strchr(list, ',') ? strchr(list, ',') + 1 : list;
    size_t length = strcspn(list, ",");
    for (size_t i = 0; i < COUNT_OF(colours); i++)
        if (strcmp(value, colours[i][1]) == 0 && length == strlen(colours[i][0]) &&
            strncmp(list, colours[i][0], length) == 0)
            return true;
    return length == strlen(value) && strncmp(list, value, length) == 0;
}

static Indices select_paths(const IpePage *page, const char *layers, const char *colours,
                            int side) {
    Indices found = {0};
    for (size_t i = 0; i < page->paths.len; i++) {
        const IpePath *path = &page->paths.at[i];
        if (path->vertices.len && is_listed(layers, side, path->layer) &&
            is_listed(colours, side, path->colour))
            VEC_PUSH(found, i);
    }
    return found;
}

/* Gets the one path for each of P and Q, or else leaves `chosen` empty and returns how many there
 * are for a side. */
static size_t select_pair(Indices *chosen, int *side, const IpePage *page, const char *layers,
                          const char *colours) {
    size_t count = 1;
    for (*side = 0; *side < 2 && count == 1; *side += count == 1) {
        Indices found = select_paths(page, layers, colours, *side);
        count = found.len;
        if (count == 1)
            VEC_PUSH(*chosen, found.at[0]);
        VEC_CLEAR(found);
    }
    chosen->len = count == 1 ? 2 : 0;
    return count;
}

static bool choose(Indices *chosen, const IpePage *page, const char *path, IpeImport how,
                   Text *error) {
    int side = 0;
    if ((how.layers && strchr(how.layers, ',')) || (how.colours && strchr(how.colours, ','))) {
        size_t count = select_pair(chosen, &side, page, how.layers, how.colours);
        return count == 1 ||
               text_fail(error, "%s: %zu polylines fit the choice for %s, but it needs one", path,
                         count, side_name(side));
    }
    if (!how.layers && !how.colours &&
        (select_pair(chosen, &side, page, "P,Q", NULL) == 1 ||
         select_pair(chosen, &side, page, NULL, "blue,red") == 1))
        return true;
    VEC_CLEAR(*chosen);
    *chosen = select_paths(page, how.layers, how.colours, 0);
    return chosen->len > 0 || text_fail(error, "%s: the page has no %spolyline", path,
                                        how.layers || how.colours ? "such " : "");
}

bool ipe_import(Text *source, Text *notes, const IpePage *page, const char *path, IpeImport how,
                Text *error) {
    Indices chosen = {0};
    if (!choose(&chosen, page, path, how, error) || chosen.len == 0) {
        VEC_CLEAR(chosen);
        return false;
    }
    Importer im = {source, notes, how, real_pool(page->paths.at[chosen.at[0]].vertices.at[0].x)};
    Real frame[3] = {real_int(im.pool, 1), real_int(im.pool, 0), real_int(im.pool, 0)}, own[3];
    size_t curved = 0;
    for (size_t i = page->paths.len; i-- > 0;) {
        const IpePath *p = &page->paths.at[i];
        curved += p->vertices.len == 0;
        if (read_frame(own, im.pool, p->custom))
            for (int j = 0; j < 3; j++)
                frame[j] = own[j];
    }
    im.how.unit = how.unit ? how.unit : frame[0];
    im.how.origin = how.origin.x ? how.origin : (Point){frame[1], frame[2]};
    for (size_t i = 0; i < chosen.len; i++) {
        char name[32];
        snprintf(name, sizeof name, "C%zu", i + 1);
        write_curve(&im, &page->paths.at[chosen.at[i]], chosen.len != 2 ? name : i ? "Q" : "P");
    }
    if (curved)
        text_printf(notes, "paths passed over as curved: %zu\n", curved);
    VEC_CLEAR(chosen);
    return true;
}

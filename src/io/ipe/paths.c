#include "io/ipe/paths.h"

#include <assert.h>
#include <string.h>

#include "io/xml.h"

enum {
    MAX_WORDS = 4000000, /* the numbers and operators of a page */
    MAX_VIEWS = 1000,    /* of a page, with their transforms */
};

/* (x, y) goes to x * columns[0] + y * columns[1] + columns[2]. */
typedef struct {
    Point columns[3];
} Matrix;

typedef struct {
    XmlReader xml;
    IpePage *page;
    RealPool *pool;
    size_t wanted; /* the page's number */
    size_t words;
    size_t pool_bytes;    /* before the reading */
    VEC(Matrix) matrices; /* one for each open element of the page, the page included */
    size_t clip_depth;    /* of the outermost open group that clips, or 0 */
    const char *layer;
    IpePath path; /* the open one, if it has a line */
    Text data;
} Reader;

static const char blanks[] = " \t\n";

static Point apply_to_vector(const Matrix *m, Point v) {
    return point_add(point_scale(m->columns[0], v.x), point_scale(m->columns[1], v.y));
}

static Point apply(const Matrix *m, Point p) {
    return point_add(apply_to_vector(m, p), m->columns[2]);
}

/* Counts a word, and stops the reading past any limit. */
static void count_word(Reader *r) {
    if (real_pool_fault(r->pool))
        xml_fail(&r->xml, "%s", real_pool_fault(r->pool));
    const char *excess = real_pool_excess(r->pool, r->pool_bytes, 0);
    if (excess)
        xml_fail(&r->xml, "the page's numbers %s", excess);
    if (++r->words > MAX_WORDS)
        xml_fail(&r->xml, "the page has more than %d numbers and operators", MAX_WORDS);
}

/* Appends the numbers that the text starts with, and returns what follows; or "" after an error. */
static const char *read_numbers(Reals *numbers, Reader *r, const char *text) {
    for (;;) {
        count_word(r);
        if (r->xml.failed)
            return "";
        text += strspn(text, blanks);
        size_t length = strcspn(text, blanks);
        Real number = length > 0 ? real_parse_decimal(r->pool, text, length) : NULL;
        if (!number)
            return text;
        VEC_PUSH(*numbers, number);
        text += length;
    }
}

/* The matrix of an element, followed by that of all around it. */
static Matrix read_matrix(Reader *r, const char *text, const Matrix *outer) {
    Matrix whole = *outer;
    Reals numbers = {0};
    const char *rest = read_numbers(&numbers, r, text);
    if (*rest != '\0' || numbers.len != 6) {
        xml_fail(&r->xml, "a matrix must have six numbers");
    } else {
        whole.columns[0] = apply_to_vector(outer, (Point){numbers.at[0], numbers.at[1]});
        whole.columns[1] = apply_to_vector(outer, (Point){numbers.at[2], numbers.at[3]});
        whole.columns[2] = apply(outer, (Point){numbers.at[4], numbers.at[5]});
    }
    VEC_CLEAR(numbers);
    return whole;
}

/* An object may refuse part of all the matrices that apply to it, its own included. It then keeps
 * where its origin goes, and if it is rigid, also the direction of its x axis. */
static void restrict_matrix(Matrix *m, const char *transformations) {
    bool is_rigid = strcmp(transformations, "rigid") == 0;
    if (!is_rigid && strcmp(transformations, "translations") != 0)
        return;
    RealPool *pool = real_pool(m->columns[0].x);
    Point axis = {real_int(pool, 1), real_int(pool, 0)}, given = m->columns[0];
    Real squared = is_rigid ? real_add(real_square(given.x), real_square(given.y)) : NULL;
    if (squared && real_sign(squared) > 0)
        axis = point_scale(given, real_div(real_sqrt(squared), squared));
    m->columns[0] = axis;
    m->columns[1] = (Point){real_neg(axis.y), axis.x};
}

/* Only paths and groups bear on a polyline. */
static void push_matrix(Reader *r, const char *name, const char **pairs) {
    assert(r->matrices.len > 0);
    Matrix matrix = VEC_LAST(r->matrices);
    bool counts = strcmp(name, "path") == 0 || strcmp(name, "group") == 0;
    const char *own = xml_attribute(pairs, "matrix");
    const char *transformations = xml_attribute(pairs, "transformations");
    if (counts && own)
        matrix = read_matrix(r, own, &matrix);
    if (counts && transformations)
        restrict_matrix(&matrix, transformations);
    VEC_PUSH(r->matrices, matrix);
}

static const char *keep(Reader *r, const char *text) {
    return text ? arena_string(&r->page->strings, text, strlen(text)) : "";
}

/* An object of the page that names no layer is in that of the one before, or else the first. */
static void note_layer(Reader *r, const char *name, const char **pairs) {
    bool is_on_page = r->matrices.len == 1;
    if (!is_on_page || strcmp(name, "transform") == 0)
        return;
    bool is_declaration = strcmp(name, "layer") == 0;
    if (is_declaration && r->layer)
        return;
    const char *layer = xml_attribute(pairs, is_declaration ? "name" : "layer");
    if (layer)
        r->layer = keep(r, layer);
}

static void note_view(Reader *r, const char *name, const char **pairs) {
    IpeViews *views = &r->page->views;
    if (strcmp(name, "view") == 0)
        VEC_PUSH(views->shown, keep(r, xml_attribute(pairs, "layers")));
    else if (strcmp(name, "transform") == 0)
        VEC_PUSH(views->moves, (IpeMove){keep(r, xml_attribute(pairs, "layer")), views->shown.len});
    if (views->shown.len + views->moves.len > MAX_VIEWS)
        xml_fail(&r->xml, "the page has more than %d views and transforms of layers", MAX_VIEWS);
}

static void on_start(void *context, const char *name, const char **pairs) {
    Reader *r = context;
    if (r->xml.depth == 1 && strcmp(name, "ipe") != 0)
        xml_fail(&r->xml, "this XML is not an Ipe drawing");
    if (strcmp(name, "page") == 0 && ++r->page->pages == r->wanted) {
        Real zero = real_int(r->pool, 0), one = real_int(r->pool, 1);
        VEC_PUSH(r->matrices, (Matrix){{{one, zero}, {zero, one}, {zero, zero}}});
        return;
    }
    if (r->matrices.len == 0) /* outside the wanted page */
        return;
    note_layer(r, name, pairs);
    note_view(r, name, pairs);
    push_matrix(r, name, pairs);
    if (r->clip_depth == 0 && strcmp(name, "group") == 0 && xml_attribute(pairs, "clip"))
        r->clip_depth = r->xml.depth;
    text_truncate(&r->data, 0);
    count_word(r);
    if (strcmp(name, "path") == 0)
        r->path = (IpePath){.layer = r->layer ? r->layer : "alpha",
                            .colour = keep(r, xml_attribute(pairs, "stroke")),
                            .custom = keep(r, xml_attribute(pairs, "custom")),
                            .line = xml_line(&r->xml),
                            .is_clipped = r->clip_depth > 0};
}

static void on_text(void *context, const char *text, int length) {
    Reader *r = context;
    if (r->path.line > 0)
        text_append(&r->data, text, (size_t)length);
}

/* A move that nothing follows draws nothing. */
static void drop_lone_move(Reader *r, const Points *open) {
    if (!open || open->len != 1)
        return;
    assert(open == &VEC_LAST(r->page->paths).vertices);
    VEC_CLEAR(VEC_LAST(r->page->paths).vertices);
    r->page->paths.len--;
}

/* Ipe's operators follow their numbers. m moves, l draws a line and h closes the subpath; the rest
 * draw curves, and e and u are whole subpaths. Each subpath is a path of the page, and `open` has
 * the vertices of the last, which a curve empties for good. False if the operator is not valid. */
static bool read_operator(Reader *r, Points **open, const char *text, const Reals *numbers) {
    char op = *text;
    if (strchr("meu", op)) {
        drop_lone_move(r, *open);
        VEC_PUSH(r->page->paths, r->path);
        *open = &VEC_LAST(r->page->paths).vertices;
    }
    Points *vertices = *open;
    bool is_operator = strchr("mlhcqeasuCL*", op) && strchr(blanks, text[1]);
    if (!vertices || !is_operator || ((op == 'm' || op == 'l') && numbers->len != 2))
        return false;
    if (op == 'm' || (op == 'l' && vertices->len > 0))
        VEC_PUSH(*vertices, apply(&VEC_LAST(r->matrices), (Point){numbers->at[0], numbers->at[1]}));
    else if (op == 'h' && vertices->len > 1)
        VEC_PUSH(*vertices, vertices->at[0]);
    else if (op != 'h')
        vertices->len = 0;
    return true;
}

static void read_path(Reader *r) {
    Reals numbers = {0};
    Points *open = NULL;
    const char *text = read_numbers(&numbers, r, text_string(&r->data));
    while (*text != '\0' && read_operator(r, &open, text, &numbers)) {
        numbers.len = 0;
        text = read_numbers(&numbers, r, text + 1);
    }
    drop_lone_move(r, open);
    if (*text != '\0' || numbers.len > 0)
        xml_fail(&r->xml,
                 "the path that ends here is not numbers and operators, as in 0 0 m 16 0 l");
    VEC_CLEAR(numbers);
}

static void on_end(void *context, const char *name) {
    Reader *r = context;
    if (r->path.line > 0 && strcmp(name, "path") == 0) {
        read_path(r);
        r->path.line = 0;
    }
    if (r->clip_depth == r->xml.depth)
        r->clip_depth = 0;
    if (r->matrices.len > 0)
        r->matrices.len--;
}

bool ipe_page_parse(IpePage *page, RealPool *pool, const char *path, const char *contents,
                    size_t number, Text *error) {
    *page = (IpePage){0};
    Reader r = {.xml = {.name = path,
                        .error = error,
                        .last_attribute_wins = true, /* as in Ipe, whose 7.0 wrote repeats */
                        .on_start = on_start,
                        .on_end = on_end,
                        .on_text = on_text},
                .page = page,
                .pool = pool,
                .wanted = number,
                .pool_bytes = real_pool_bytes(pool)};
    bool read = xml_read(&r.xml, contents);
    VEC_CLEAR(r.matrices);
    text_clear(&r.data);
    if (!read)
        return false;
    if (number < 1 || number > page->pages)
        return text_fail(error, "%s: there is no page %zu, as the file has %zu", path, number,
                         page->pages);
    return true;
}

void ipe_page_clear(IpePage *page) {
    for (size_t i = 0; i < page->paths.len; i++)
        VEC_CLEAR(page->paths.at[i].vertices);
    VEC_CLEAR(page->paths);
    ipe_views_clear(&page->views);
    arena_clear(&page->strings);
}

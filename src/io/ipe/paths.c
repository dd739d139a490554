#include "io/ipe/paths.h"

#include <string.h>

#include "base/file.h"
#include "io/xml.h"

enum { MAX_WORDS = 4000000 };

/* (x, y) goes to x * columns[0] + y * columns[1] + columns[2]. */
typedef struct {
    Point columns[3];
} Matrix;

typedef struct {
    XmlReader xml;
    IpePage *page;
    RealPool *pool;
    size_t wanted, words, pool_bytes;
    VEC(Matrix) matrices; /* one for each open element of the page, the page included */
    const char *layer;
    IpePath path; /* the open one, if it has a line */
    Text data;
} Reader;

static const char blanks[] = " \t\n";

static Point apply(const Matrix *m, Point p, bool shift) {
    Point turned = point_add(point_scale(m->columns[0], p.x), point_scale(m->columns[1], p.y));
    return shift ? point_add(turned, m->columns[2]) : turned;
}

static void check_numbers(Reader *r) {
    if (real_pool_fault(r->pool))
        xml_fail(&r->xml, "%s", real_pool_fault(r->pool));
    const char *excess = real_pool_excess(r->pool, r->pool_bytes, 0);
    if (excess)
        xml_fail(&r->xml, "the page's numbers %s", excess);
    if (++r->words > MAX_WORDS)
        xml_fail(&r->xml, "the page has more than %d numbers and operators", MAX_WORDS);
}

/* Appends the numbers that the text starts with, and returns what follows. */
static const char *read_numbers(Reals *numbers, Reader *r, const char *text) {
    for (check_numbers(r); !r->xml.failed; check_numbers(r)) {
        text += strspn(text, blanks);
        size_t length = strcspn(text, blanks);
        Real number = length ? real_parse_decimal(r->pool, text, length) : NULL;
        if (!number)
            return text;
        VEC_PUSH(*numbers, number);
        text += length;
    }
    return "";
}

static void push_matrix(Reader *r, const char *text) {
    Matrix outer = VEC_LAST(r->matrices), own = outer;
    Reals numbers = {0};
    if (text && (*read_numbers(&numbers, r, text) || numbers.len != 6))
        xml_fail(&r->xml, "a matrix must have six numbers");
    for (size_t i = 0; numbers.len == 6 && i < 3; i++)
        own.columns[i] = apply(&outer, (Point){numbers.at[2 * i], numbers.at[2 * i + 1]}, i == 2);
    VEC_PUSH(r->matrices, own);
    VEC_CLEAR(numbers);
}

static const char *keep(Reader *r, const char *text) {
    return text ? arena_string(&r->page->strings, text, strlen(text)) : "";
}

static void on_start(void *context, const char *name, const char **pairs) {
    Reader *r = context;
    if (strcmp(name, "page") == 0 && ++r->page->pages == r->wanted) {
        Real zero = real_int(r->pool, 0), one = real_int(r->pool, 1);
        VEC_PUSH(r->matrices, (Matrix){{{one, zero}, {zero, one}, {zero, zero}}});
        return;
    }
    if (r->matrices.len == 0)
        return;
    /* An object of the page that names no layer is in that of the one before, or else the first. */
    bool is_layer = strcmp(name, "layer") == 0;
    const char *layer = xml_attribute(pairs, is_layer ? "name" : "layer");
    if (layer && r->matrices.len == 1 && strcmp(name, "transform") != 0 && !(is_layer && r->layer))
        r->layer = keep(r, layer);
    push_matrix(r, xml_attribute(pairs, "matrix"));
    text_truncate(&r->data, 0);
    check_numbers(r);
    if (strcmp(name, "path") == 0)
        r->path = (IpePath){r->layer ? r->layer : "alpha",
                            keep(r, xml_attribute(pairs, "stroke")),
                            keep(r, xml_attribute(pairs, "custom")),
                            xml_line(&r->xml),
                            {0}};
}

static void on_text(void *context, const char *text, int length) {
    Reader *r = context;
    if (r->path.line)
        text_append(&r->data, text, (size_t)length);
}

static void read_path(Reader *r) {
    Reals numbers = {0};
    Points *open = NULL;
    const char *text = text_string(&r->data);
    for (; *(text = read_numbers(&numbers, r, text)); text++, numbers.len = 0) {
        bool is_straight = *text == 'm' || *text == 'l';
        if (strchr("meu", *text)) {
            VEC_PUSH(r->page->paths, r->path);
            open = &VEC_LAST(r->page->paths).vertices;
        }
        if (!open || !strchr("mlhcqeasuCL*", *text) || !strchr(blanks, text[1]) ||
            (is_straight && numbers.len != 2))
            break;
        if (is_straight && (*text == 'm' || open->len))
            VEC_PUSH(*open,
                     apply(&VEC_LAST(r->matrices), (Point){numbers.at[0], numbers.at[1]}, true));
        else if (*text == 'h' && open->len)
            VEC_PUSH(*open, open->at[0]);
        else
            open->len = 0;
    }
    if (*text || numbers.len)
        xml_fail(&r->xml,
                 "the path that ends here is not numbers and operators, as in 0 0 m 16 0 l");
    VEC_CLEAR(numbers);
}

static void on_end(void *context, const char *name) {
    Reader *r = context;
    if (r->path.line && strcmp(name, "path") == 0) {
        read_path(r);
        r->path.line = 0;
    }
    r->matrices.len -= r->matrices.len > 0;
}

bool ipe_page_read(IpePage *page, RealPool *pool, const char *path, size_t number, Text *error) {
    *page = (IpePage){0};
    Text contents = {0};
    Reader r = {.xml = {.name = path,
                        .error = error,
                        .root = "ipe",
                        .wrong_root = "this XML is not an Ipe drawing",
                        .on_start = on_start,
                        .on_end = on_end,
                        .on_text = on_text},
                .page = page,
                .pool = pool,
                .wanted = number,
                .pool_bytes = real_pool_bytes(pool)};
    bool read = file_read_text(&contents, path, error) && xml_read(&r.xml, text_string(&contents));
    VEC_CLEAR(r.matrices);
    text_clear(&r.data);
    text_clear(&contents);
    return read && ((number >= 1 && number <= page->pages) ||
                    text_fail(error, "%s: there is no page %zu, as the file has %zu", path, number,
                              page->pages));
}

void ipe_page_clear(IpePage *page) {
    for (size_t i = 0; i < page->paths.len; i++)
        VEC_CLEAR(page->paths.at[i].vertices);
    VEC_CLEAR(page->paths);
    arena_clear(&page->strings);
}

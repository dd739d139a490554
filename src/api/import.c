/* belay_import */
#include <string.h>

#include "api/input.h"
#include "api/query.h"
#include "api/results.h"
#include "io/ipe/import.h"

#define USUAL_NAME "drawing"

typedef struct {
    const BelayImportQuery *given;
    BelayImport *result;
} Query;

static bool read_origin(IpeImport *how, Belay *b, const char *origin) {
    if (!origin)
        return true;
    Text point = {0};
    Chain chain = {NULL, 0};
    text_printf(&point, "(%s)", origin);
    bool is_point = program_chain(&chain, b->program, "--origin", point.at, session_error(b));
    if (is_point)
        how->origin = chain.at[0];
    text_clear(&point);
    return is_point;
}

static bool read_options(IpeImport *how, Belay *b, const BelayImportQuery *given) {
    *how = (IpeImport){.layers = given->layer,
                       .colours = given->colour,
                       .snap_to_roots = given->snap && strcmp(given->snap, "roots") == 0};
    return query_positive(&how->unit, b, "--unit", given->unit) &&
           (how->snap_to_roots || query_positive(&how->grid, b, "--snap", given->snap)) &&
           read_origin(how, b, given->origin);
}

static bool read_page(IpePage *page, Belay *b, const BelayImportQuery *given, size_t number) {
    const char *name = input_name(&given->file, USUAL_NAME);
    Text contents = {0};
    bool is_read =
        input_read(&contents, &given->file, USUAL_NAME, session_error(b)) &&
        ipe_page_parse(page, b->pool, name, text_string(&contents), number, session_error(b));
    text_clear(&contents);
    if (is_read && page->pages != 1 && !given->page)
        return text_fail(session_error(b), "%s: the file has %zu pages; choose one with --page N",
                         name, page->pages);
    return is_read;
}

static bool convert(Query *q, Belay *b, const IpePage *page, IpeImport how) {
    Text source = {0}, notes = {0};
    bool is_converted = ipe_import(&source, &notes, page, input_name(&q->given->file, USUAL_NAME),
                                   how, session_error(b)) &&
                        session_numbers_hold(b);
    q->result = result_alloc(b, 1, sizeof *q->result);
    *q->result = (BelayImport){result_text(b, &source), result_text(b, &notes)};
    return is_converted;
}

static BelayVerdict import_drawing(Belay *b, void *arguments) {
    Query *q = arguments;
    size_t number = 1;
    IpeImport how;
    if (!query_count(&number, b, "--page", q->given->page) || !read_options(&how, b, q->given))
        return session_failure(b);
    RealScope scope = real_scope_open(b->pool);
    IpePage page = {0};
    bool is_imported = read_page(&page, b, q->given, number) && convert(q, b, &page, how);
    ipe_page_clear(&page);
    real_scope_close(b->pool, scope);
    return session_done(is_imported);
}

BelayVerdict belay_import(Belay *b, const BelayImportQuery *query, const BelayImport **result) {
    Query q = {.given = query};
    BelayVerdict verdict = session_call(b, import_drawing, &q);
    *result = verdict == BELAY_ERROR ? NULL : q.result;
    return verdict;
}

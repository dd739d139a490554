/* Numbers and curves, on their way into a Belay and out of it. */
#include <string.h>

#include "api/query.h"
#include "api/results.h"

#define EXPRESSION "the expression"

typedef struct {
    const char *expression;
    double nearest;
} NumberQuery;

static BelayVerdict get_number(Belay *b, void *arguments) {
    NumberQuery *query = arguments;
    Real number = NULL;
    if (!program_number(&number, b->program, EXPRESSION, query->expression, session_error(b)))
        return BELAY_ERROR;
    text_clear(&b->number);
    real_format(&b->number, number);
    query->nearest = real_get_double(number);
    return session_done(session_numbers_hold(b));
}

const char *belay_number(Belay *b, const char *expression, double *nearest) {
    NumberQuery query = {.expression = expression};
    if (session_call(b, get_number, &query) != BELAY_YES)
        return NULL;
    if (nearest)
        *nearest = query.nearest;
    return b->number.at;
}

typedef struct {
    const char *name, *expression;
    size_t count;
} CountQuery;

static BelayVerdict get_count(Belay *b, void *arguments) {
    CountQuery *query = arguments;
    return session_done(query_count(&query->count, b, query->name, query->expression));
}

bool belay_count(Belay *b, const char *name, const char *expression, size_t *count) {
    CountQuery query = {name, expression, 0};
    if (session_call(b, get_count, &query) != BELAY_YES)
        return false;
    *count = query.count;
    return true;
}

typedef struct {
    const char *expression;
    BelayPoint *vertices;
    size_t count;
} CurveQuery;

static BelayVerdict get_curve(Belay *b, void *arguments) {
    CurveQuery *query = arguments;
    Chain chain;
    if (!program_chain(&chain, b->program, EXPRESSION, query->expression, session_error(b)))
        return BELAY_ERROR;
    query->count = chain.len;
    query->vertices = result_alloc(b, chain.len, sizeof *query->vertices);
    for (size_t v = 0; v < chain.len; v++)
        query->vertices[v] = result_point(b, chain.at[v]);
    return session_done(session_numbers_hold(b));
}

const BelayPoint *belay_curve(Belay *b, const char *expression, size_t *count) {
    CurveQuery query = {.expression = expression};
    bool is_curve = session_call(b, get_curve, &query) == BELAY_YES;
    *count = is_curve ? query.count : 0;
    return is_curve ? query.vertices : NULL;
}

/* A number, or the coordinates of a curve, as either doubles or expressions. */
typedef struct {
    const char *name;
    const double *doubles;
    const char *const *expressions;
    size_t vertices; /* of a curve */
} Definition;

/* Most coordinates are decimals or their ratios, which need no interpreter. Or else NULL. */
static Real plain_number(RealPool *pool, const char *text) {
    size_t length = strcspn(text, "/");
    Real top = real_parse_decimal(pool, text, length);
    if (!top || text[length] == '\0')
        return top;
    const char *rest = text + length + 1;
    Real bottom = real_parse_decimal(pool, rest, strlen(rest));
    return bottom && real_sign(bottom) != 0 ? real_div(top, bottom) : NULL;
}

/* NULL, with no message, unless it is finite or plain. */
static Real quick_number(Belay *b, const Definition *d, size_t index) {
    if (d->doubles)
        return isfinite(d->doubles[index]) ? real_from_double(b->pool, d->doubles[index]) : NULL;
    return d->expressions[index] ? plain_number(b->pool, d->expressions[index]) : NULL;
}

/* For what quick_number leaves. Messages call the number `name`. */
static bool slow_number(Real *result, Belay *b, const Definition *d, size_t index,
                        const char *name) {
    if (d->doubles)
        return text_fail(session_error(b), "%s: %f is not a finite number", name,
                         d->doubles[index]);
    if (!d->expressions[index])
        return text_fail(session_error(b), "%s: the expression is missing", name);
    return program_number(result, b->program, name, d->expressions[index], session_error(b));
}

static BelayVerdict set_number(Belay *b, void *arguments) {
    const Definition *d = arguments;
    Real number = quick_number(b, d, 0);
    if ((!number && !slow_number(&number, b, d, 0, d->name)) || !session_numbers_hold(b))
        return BELAY_ERROR;
    program_define_number(b->program, d->name, number);
    return BELAY_YES;
}

bool belay_set_number(Belay *b, const char *name, const char *expression) {
    Definition d = {name, .expressions = &expression};
    return session_call(b, set_number, &d) == BELAY_YES;
}

bool belay_set_double(Belay *b, const char *name, double value) {
    Definition d = {name, .doubles = &value};
    return session_call(b, set_number, &d) == BELAY_YES;
}

static bool read_coordinate(Real *result, Belay *b, const Definition *d, size_t vertex, int axis) {
    size_t index = axis == AXIS_X ? 2 * vertex : 2 * vertex + 1;
    *result = quick_number(b, d, index);
    if (*result)
        return true;
    Text name = {0};
    text_printf(&name, "%s[%zu].%s", d->name, vertex, axis == AXIS_X ? "x" : "y");
    bool is_number = slow_number(result, b, d, index, name.at);
    text_clear(&name);
    return is_number;
}

static BelayVerdict set_curve(Belay *b, void *arguments) {
    const Definition *d = arguments;
    if (d->vertices == 0)
        return session_done(text_fail(session_error(b), "%s: the curve has no vertices", d->name));
    Point *vertices = mem_alloc(d->vertices, sizeof *vertices);
    bool is_read = true;
    for (size_t v = 0; is_read && v < d->vertices; v++)
        is_read = read_coordinate(&vertices[v].x, b, d, v, AXIS_X) &&
                  read_coordinate(&vertices[v].y, b, d, v, AXIS_Y) && session_numbers_hold(b);
    if (is_read)
        program_define_curve(b->program, d->name, (Chain){vertices, d->vertices});
    mem_free(vertices);
    return session_done(is_read);
}

bool belay_set_curve(Belay *b, const char *name, const double *coordinates, size_t vertices) {
    Definition d = {name, .doubles = coordinates, .vertices = vertices};
    return session_call(b, set_curve, &d) == BELAY_YES;
}

bool belay_set_exact_curve(Belay *b, const char *name, const char *const *coordinates,
                           size_t vertices) {
    Definition d = {name, .expressions = coordinates, .vertices = vertices};
    return session_call(b, set_curve, &d) == BELAY_YES;
}

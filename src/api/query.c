#include "api/query.h"

/* A count must fit a signed word, as every number of this many digits does. */
enum { MAX_COUNT_DIGITS = 18 };

bool query_number(Real *result, Belay *b, const char *name, const char *expression) {
    if (!expression)
        return true;
    if (!program_number(result, b->program, name, expression, session_error(b)))
        return false;
    return real_sign(*result) >= 0 || text_fail(session_error(b), "%s cannot be negative", name);
}

bool query_positive(Real *result, Belay *b, const char *name, const char *expression) {
    if (!expression)
        return true;
    if (!query_number(result, b, name, expression))
        return false;
    return real_sign(*result) > 0 || text_fail(session_error(b), "%s must be positive", name);
}

bool query_count(size_t *result, Belay *b, const char *name, const char *expression) {
    if (!expression)
        return true;
    Real number = NULL;
    slong count = 0;
    if (!query_number(&number, b, name, expression))
        return false;
    if (!real_get_int(&count, number))
        return text_fail(session_error(b), "%s must be a whole number of at most %d digits", name,
                         MAX_COUNT_DIGITS);
    *result = (size_t)count;
    return true;
}

bool query_needs(Belay *b, const char *name, const char *field, const char *example) {
    return field ||
           text_fail(session_error(b), "this command needs %s, as in %s %s", name, name, example);
}

static bool take_side(const Curve **curve, Belay *b, int side) {
    *curve = program_side(b->program, side);
    if (*curve)
        return true;
    Text *error = session_error(b);
    if (b->origin.len > 0)
        text_printf(error, "%s: the file defines no curve %s", b->origin.at, side_name(side));
    else
        text_printf(error, "there is no curve %s", side_name(side));
    const Binding *other = scope_own(program_names(b->program), side_name(side));
    if (other && other->value.kind == VALUE_LIST)
        text_put(error, ", only a list; put '--' between its points, or write join(list)");
    return false;
}

bool query_curve(const Curve **curve, Belay *b, int side, const char *expression) {
    if (!expression)
        return take_side(curve, b, side);
    return program_marked_curve(curve, b->program, side_name(side), expression, session_error(b));
}

bool query_pair(Chain chains[2], Belay *b, const char *p, const char *q) {
    for (int side = 0; side < 2; side++) {
        const Curve *curve = NULL;
        if (!query_curve(&curve, b, side, side == SIDE_P ? p : q))
            return false;
        chains[side] = curve_chain(curve);
    }
    return true;
}

#include "check/geometry/geometry.h"

Radius read_eps(void) {
    expect_word("eps");
    Radius eps = {.word = read_word()};
    eps.length = parse_number(eps.word);
    require(sign(eps.length) >= 0, "eps", "eps is negative");
    eps.squared = remember(multiply(eps.length, eps.length));
    return eps;
}

Relation accept_relation(void) {
    static const char *const words[] = {
        [AT_MOST] = "at-most", [AT_LEAST] = "at-least", [ABOVE] = "above"};
    return (Relation)accept_one_of(words, RELATION_COUNT);
}

int compare_points(const Point *a, const Point *b) {
    int order = compare(a->x, b->x);
    return order != 0 ? order : compare(a->y, b->y);
}

Point point_between(const Point *a, const Point *b, Number fraction) {
    return (Point){add(a->x, multiply(fraction, subtract(b->x, a->x))),
                   add(a->y, multiply(fraction, subtract(b->y, a->y)))};
}

Number dot(const Point *a, const Point *b, const Point *c, const Point *d) {
    return add(multiply(subtract(b->x, a->x), subtract(d->x, c->x)),
               multiply(subtract(b->y, a->y), subtract(d->y, c->y)));
}

int dot_sign(const Point *a, const Point *b, const Point *c, const Point *d) {
    size_t start = mark();
    int result = sign(dot(a, b, c, d));
    release(start);
    return result;
}

int cross_sign(const Point *a, const Point *b, const Point *c, const Point *d) {
    size_t start = mark();
    int result = compare(multiply(subtract(b->x, a->x), subtract(d->y, c->y)),
                         multiply(subtract(b->y, a->y), subtract(d->x, c->x)));
    release(start);
    return result;
}

/* Whether c and d are strictly on opposite sides of the line ab. */
static bool separates(const Point *a, const Point *b, const Point *c, const Point *d) {
    return cross_sign(a, b, a, c) * cross_sign(a, b, a, d) < 0;
}

bool segments_cross(const Point *a, const Point *b, const Point *c, const Point *d) {
    return separates(a, b, c, d) && separates(c, d, a, b);
}

int distance_sign(const Radius *eps, const Point *a, const Point *b) {
    size_t start = mark();
    Number x = subtract(b->x, a->x), y = subtract(b->y, a->y);
    int result = compare(add(multiply(x, x), multiply(y, y)), eps->squared);
    release(start);
    return result;
}

int segment_sign(const Radius *eps, const Point *a, const Point *b, const Point *p) {
    /* An end is nearest unless p is across from the inside. So below, ab has a length. */
    if (dot_sign(a, b, a, p) <= 0)
        return distance_sign(eps, a, p);
    if (dot_sign(a, b, b, p) >= 0)
        return distance_sign(eps, b, p);
    /* By Pythagoras, the squared distance from the line is |ap|^2 - (ab . ap)^2 / |ab|^2. */
    size_t start = mark();
    Number along = dot(a, b, a, p);
    int result = compare(multiply(subtract(dot(a, p, a, p), eps->squared), dot(a, b, a, b)),
                         multiply(along, along));
    release(start);
    return result;
}

/* If they cross, their distance is 0. If not, they are nearest at an end of one. */
bool segments_are_nearer(const Radius *eps, const Point *a, const Point *b, const Point *c,
                         const Point *d) {
    if (segments_cross(a, b, c, d))
        return sign(eps->length) > 0;
    return segment_sign(eps, a, b, c) < 0 || segment_sign(eps, a, b, d) < 0 ||
           segment_sign(eps, c, d, a) < 0 || segment_sign(eps, c, d, b) < 0;
}

/* It is on the line, and the ends are not both in one direction from it. */
bool is_on_segment(const Point *a, const Point *b, const Point *p) {
    return dot_sign(p, a, p, b) <= 0 && cross_sign(a, b, a, p) == 0;
}

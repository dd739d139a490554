#include "check/containment/containment.h"

static bool read_claim(const char *yes, const char *no) {
    expect_word("claim");
    if (accept_word(yes))
        return true;
    expect_word(no);
    return false;
}

/* A disk is convex, so it holds a curve if it holds the vertices. */
static bool is_in_disk(const Chain *curve, const Point *centre, const Radius *eps) {
    for (size_t v = 0; v < curve->count; v++)
        if (distance_sign(eps, &curve->vertices[v], centre) > 0)
            return false;
    return true;
}

Containment check_disk(void) {
    Containment c = {.eps = read_eps(), .count = 2};
    c.curves = allocate(c.count, sizeof(Chain));
    Chain *curve = &c.curves[0], *centre = &c.curves[1];
    read_named_vertices(curve, "A");
    read_named_vertices(centre, "centre");
    require(centre->count == 1, "disk-centre", "the centre is not one point");
    c.holds = read_claim("in-disk", "not-in-disk");
    require(is_in_disk(curve, &centre->vertices[0], &c.eps) == c.holds, "disk",
            "the claim is wrong about the curve and the disk");
    return c;
}

static bool comes_near(const Chain *curve, const Chain *core, const Radius *eps) {
    for (size_t e = 0; e < edge_count(core); e++) {
        const Point *a = &core->vertices[e], *b = edge_end(core, e);
        List near = edges_near(eps->length, curve, a, b);
        for (size_t i = 0; i < near.count; i++)
            if (segments_are_nearer(eps, a, b, &curve->vertices[near.at[i]],
                                    edge_end(curve, near.at[i])))
                return true;
        discard(near.at);
    }
    return false;
}

Containment check_keep_out(void) {
    Containment c = {.eps = read_eps()};
    Chain curve;
    read_named_vertices(&curve, "A");
    expect_word("cores");
    c.count = 1 + read_length();
    c.curves = allocate(c.count, sizeof(Chain));
    c.curves[0] = curve;
    bool keeps_out = true;
    for (size_t i = 1; i < c.count; i++) {
        read_vertices(&c.curves[i]);
        /* Without its end, a core of one vertex is empty. */
        if (c.curves[i].count > 1 && comes_near(&curve, &c.curves[i], &c.eps))
            keeps_out = false;
    }
    c.holds = read_claim("keeps-out", "not-keeps-out");
    require(keeps_out == c.holds, "keep-out", "the claim is wrong about the curve and the zone");
    return c;
}

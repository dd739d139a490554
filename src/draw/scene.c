#include "draw/scene.h"

#include <math.h>

#include "draw/apart.h"
#include "draw/rows.h"

#define LEASH_WIDTH 1.2

Dot dot_of(Point point) {
    return (Dot){real_get_double(point.x), real_get_double(point.y)};
}

Dot dot_heading(Dot from, Dot to) {
    double length = sqrt(dot_distance_squared(from, to));
    return length > 0 ? (Dot){(to.x - from.x) / length, (to.y - from.y) / length} : (Dot){0, 0};
}

Dot drawing_dot(const Drawing *d, int side, Point point) {
    Dot at = dot_of(point);
    return (Dot){at.x + d->shifts[side].x, at.y + d->shifts[side].y};
}

static void draw_fault(const Drawing *d) {
    const Scene *s = d->scene;
    for (size_t i = 0; i < s->fault_count; i++) {
        figure_add(d->figure, SHAPE_RING, LAYER_FAULT, INK_ORANGE, 6);
        figure_dot(d->figure, dot_of(s->faults[i]));
    }
    if (s->fault_count == 2) {
        figure_add(d->figure, SHAPE_LINE, LAYER_FAULT, INK_ORANGE, LEASH_WIDTH);
        figure_dot(d->figure, dot_of(s->faults[0]));
        figure_dot(d->figure, dot_of(s->faults[1]));
    }
    if (s->fault_count > 0 && s->eps && !s->cover) {
        figure_add(d->figure, SHAPE_DISK, LAYER_FAULT, INK_ORANGE, real_get_double(s->eps));
        figure_dot(d->figure, dot_of(s->faults[0]));
    }
}

/* The longer side of the box around the chains. */
static double extent_of(const Scene *scene) {
    Box box = box_empty();
    for (int side = 0; side < 2; side++)
        for (size_t v = 0; v < scene->chains[side].len; v++) {
            Dot at = dot_of(scene->chains[side].at[v]);
            box = box_union(box, (Box){at.x, at.x, at.y, at.y});
        }
    return fmax(box.right - box.left, box.top - box.bottom);
}

/* Eps, unless that dwarfs the chains. With no eps, the geometric mean of the edges' lengths, which
 * a few long ones do not sway. */
static double grain_of(const Scene *scene) {
    if (scene->eps && real_sign(scene->eps) > 0) {
        double eps = real_get_double(scene->eps), extent = extent_of(scene);
        return extent > 0 ? fmin(eps, extent / 2) : eps;
    }
    Chain chain = scene->chains[SIDE_P];
    double sum = 0, count = 0;
    for (size_t v = 0; v + 1 < chain.len; v++) {
        double squared = dot_distance_squared(dot_of(chain.at[v]), dot_of(chain.at[v + 1]));
        if (squared > 0 && !scene_is_gap(scene, SIDE_P, v)) {
            sum += log(squared) / 2;
            count++;
        }
    }
    return count > 0 ? exp(sum / count) : 0;
}

void scene_draw(Figure *figure, const Scene *scene, SceneStyle style) {
    /* Q's shift is along no direction that gadgets use, and falls between P's lanes. */
    double apart = style.apart ? real_get_double(style.apart) : 0;
    LaneOffsets lanes[2] = {0};
    Drawing d = {.figure = figure,
                 .scene = scene,
                 .style = style,
                 .lanes = lanes,
                 .grain = grain_of(scene),
                 .shifts[SIDE_Q] = {1.1 * apart, -0.8 * apart}};
    figure->grain = d.grain;
    if (scene->has_terms && d.grain > 0)
        figure->max_unit = GADGET_GRAIN / d.grain;
    drawing_add_wires(&d);
    if (scene->has_terms && !style.hides_terms)
        drawing_add_terms(&d);
    if (scene->cover)
        drawing_add_cover(&d);
    if (scene->refutation)
        scene_draw_rows(figure, scene, style.interactive);
    drawing_add_marks(&d);
    draw_fault(&d);
    for (int side = 0; side < 2; side++)
        apart_clear(&lanes[side]);
}

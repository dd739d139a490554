#include "draw/crop.h"

#include <math.h>

/* A circle that is cut becomes a polygon with this many corners. */
enum { CORNERS = 96 };

typedef VEC(Dot) Dots;

/* The fractions of a segment that are in the window. There are none if `from` is above `to`. */
typedef struct {
    double from, to;
} Fractions;

static bool is_in_window(Box window, Dot dot, double reach) {
    return dot.x - reach >= window.left && dot.x + reach <= window.right &&
           dot.y - reach >= window.bottom && dot.y + reach <= window.top;
}

/* Narrows them to where a coordinate that goes from a to b is from `low` to `high`. */
static Fractions narrow(Fractions fractions, double a, double b, double low, double high) {
    if (a == b)
        return a >= low && a <= high ? fractions : (Fractions){1, 0};
    double first = (low - a) / (b - a), second = (high - a) / (b - a);
    return (Fractions){fmax(fractions.from, fmin(first, second)),
                       fmin(fractions.to, fmax(first, second))};
}

static Fractions fractions_in(Box window, Dot a, Dot b) {
    Fractions by_x = narrow((Fractions){0, 1}, a.x, b.x, window.left, window.right);
    return narrow(by_x, a.y, b.y, window.bottom, window.top);
}

/* Each stay in the window becomes a line of its own. */
static void add_line(Figure *cropped, Shape line, const Dot *dots, size_t count, Box window) {
    bool is_inside = false;
    for (size_t i = 0; i + 1 < count; i++) {
        Fractions in = fractions_in(window, dots[i], dots[i + 1]);
        if (in.from >= in.to) {
            is_inside = false;
            continue;
        }
        if (!is_inside) {
            figure_add_like(cropped, line);
            figure_dot(cropped, dot_mix(dots[i], dots[i + 1], in.from));
        }
        figure_dot(cropped, dot_mix(dots[i], dots[i + 1], in.to));
        is_inside = in.to == 1;
    }
}

static void add_whole(Figure *cropped, Shape shape, const Dot *dots, size_t count) {
    figure_add_like(cropped, shape);
    for (size_t i = 0; i < count; i++)
        figure_dot(cropped, dots[i]);
}

/* Keeps the part of a polygon whose product with `normal` is at most `limit`. */
static void cut_polygon(Dots *polygon, Dot normal, double limit) {
    Dots kept = {0};
    for (size_t i = 0; i < polygon->len; i++) {
        Dot a = polygon->at[i], b = polygon->at[(i + 1) % polygon->len];
        double over_a = a.x * normal.x + a.y * normal.y - limit;
        double over_b = b.x * normal.x + b.y * normal.y - limit;
        if (over_a <= 0)
            VEC_PUSH(kept, a);
        if ((over_a < 0 && over_b > 0) || (over_a > 0 && over_b < 0))
            VEC_PUSH(kept, dot_mix(a, b, over_a / (over_a - over_b)));
    }
    VEC_CLEAR(*polygon);
    *polygon = kept;
}

/* Clears the polygon. */
static void add_area(Figure *cropped, Shape area, Dots *polygon, Box window) {
    cut_polygon(polygon, (Dot){1, 0}, window.right);
    cut_polygon(polygon, (Dot){-1, 0}, -window.left);
    cut_polygon(polygon, (Dot){0, 1}, window.top);
    cut_polygon(polygon, (Dot){0, -1}, -window.bottom);
    if (polygon->len > 0)
        add_whole(cropped, area, polygon->at, polygon->len);
    VEC_CLEAR(*polygon);
}

static void push_half_circle(Dots *dots, Dot centre, double radius, double start) {
    for (int i = 0; i <= CORNERS / 2; i++) {
        double angle = start + 2 * M_PI * i / CORNERS;
        VEC_PUSH(*dots, (Dot){centre.x + radius * cos(angle), centre.y + radius * sin(angle)});
    }
}

/* The outline of what is within a radius of a segment. */
static Dots outline_around(Dot a, Dot b, double radius) {
    Dots dots = {0};
    double heading = atan2(b.y - a.y, b.x - a.x);
    push_half_circle(&dots, b, radius, heading - M_PI / 2);
    push_half_circle(&dots, a, radius, heading + M_PI / 2);
    return dots;
}

static void add_band(Figure *cropped, Shape band, const Dot *dots, Box window) {
    Shape area = band;
    area.kind = SHAPE_AREA;
    area.size = 0;
    for (size_t i = 0; i + 1 < band.count; i++) {
        Dots outline = outline_around(dots[i], dots[i + 1], band.size);
        add_area(cropped, area, &outline, window);
    }
}

static void add_arcs(Figure *cropped, Shape disk, Dot centre, Box window) {
    Dots outline = outline_around(centre, centre, disk.size);
    disk.kind = SHAPE_LINE;
    disk.size = disk.role == ROLE_NONE ? looks[ROLE_BLUE_DISK].pen : looks[disk.role].pen;
    add_line(cropped, disk, outline.at, outline.len, window);
    VEC_CLEAR(outline);
}

static void add_shape(Figure *cropped, Shape shape, const Dot *dots, Box window) {
    if (shape.kind == SHAPE_LINE) {
        add_line(cropped, shape, dots, shape.count, window);
    } else if (shape.kind == SHAPE_BAND) {
        add_band(cropped, shape, dots, window);
    } else if (shape.kind == SHAPE_AREA) {
        Dots polygon = {mem_copy(dots, shape.count, sizeof *dots), shape.count, shape.count};
        add_area(cropped, shape, &polygon, window);
    } else if (shape.kind == SHAPE_DISK && !is_in_window(window, dots[0], shape.size)) {
        add_arcs(cropped, shape, dots[0], window);
    } else if (is_in_window(window, dots[0], 0)) {
        add_whole(cropped, shape, dots, shape.count);
    }
}

void figure_crop_to(Figure *figure, Box window) {
    Figure cropped = {0};
    for (size_t i = 0; i < figure->shapes.len; i++) {
        Shape shape = figure->shapes.at[i];
        if (shape.count > 0)
            add_shape(&cropped, shape, figure->dots.at + shape.first, window);
    }
    VEC_CLEAR(figure->shapes);
    VEC_CLEAR(figure->dots);
    figure->shapes = cropped.shapes;
    figure->dots = cropped.dots;
}

void figure_crop(Figure *figure, Dot centre, double reach) {
    figure_crop_to(figure,
                   (Box){centre.x - reach, centre.x + reach, centre.y - reach, centre.y + reach});
}

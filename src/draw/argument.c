#include "draw/argument.h"

#include "draw/scene.h"

/* With more, the names would hide the curves, and their coordinates are in the text anyway. */
enum { MAX_LABELLED_SPOTS = 120 };

/* The names of one point of the plane share a label. */
static void draw_spots(Figure *figure, const Spots *spots) {
    const Points *points = &spots->points;
    bool *is_drawn = mem_alloc(points->len, sizeof(bool));
    for (size_t i = 0; i < points->len; i++) {
        if (is_drawn[i])
            continue;
        Text label = {0};
        for (size_t j = i; j < points->len; j++) {
            if (!point_equal(points->at[i], points->at[j]))
                continue;
            text_put(&label, j > i ? ", " : "");
            spots_name(&label, spots, j);
            is_drawn[j] = true;
        }
        figure_add_role(figure, ROLE_MARK);
        figure_dot(figure, dot_of(points->at[i]));
        figure_label(figure, LAYER_MARKS, INK_BLACK, dot_of(points->at[i]), label.at);
        text_clear(&label);
    }
    mem_free(is_drawn);
}

void argument_draw(Figure *figure, const Argument *a, bool interactive) {
    Scene scene = {.eps = a->instance->eps.length};
    scene_set_solution(&scene, a->instance, &a->shown);
    if (!interactive)
        scene.refutation = NULL;
    scene_draw(figure, &scene, (SceneStyle){.interactive = interactive});
    if (a->spots.points.len <= MAX_LABELLED_SPOTS)
        draw_spots(figure, &a->spots);
}

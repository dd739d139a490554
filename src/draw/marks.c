/* The marks of the curves, with their labels. */
#include <string.h>

#include "draw/parts.h"

typedef struct {
    const char *label;
    Point at;
    Ink ink;
    size_t namesakes; /* how many have its label */
} Spot;

typedef VEC(Spot) Spots;

static int compare_places(const void *left, const void *right) {
    const Spot *a = left, *b = right;
    int order = strcmp(a->label, b->label);
    return order != 0 ? order : point_cmp(a->at, b->at);
}

/* A rare name says more than a common one, so it has the first choice of a place. */
static int compare_rarity(const void *left, const void *right) {
    const Spot *a = left, *b = right;
    if (a->namesakes != b->namesakes)
        return a->namesakes < b->namesakes ? -1 : 1;
    return compare_places(a, b);
}

/* NULL if the mark is not chosen. */
static const char *label_of(const MarkChoices *choices, const char *name) {
    if (!choices)
        return name;
    for (size_t i = 0; i < choices->len; i++)
        if (strcmp(choices->at[i].name, name) == 0)
            return choices->at[i].label;
    return NULL;
}

static void collect(Spots *spots, const Drawing *d) {
    const MarkChoices *choices = d->style.marks;
    for (int side = 0; side < 2; side++) {
        const Curve *curve = d->scene->curves[side];
        for (size_t i = 0; curve && i < curve->marks.len; i++) {
            const Mark *mark = curve_mark(curve, i);
            const char *label = label_of(choices, mark->name);
            if (label)
                VEC_PUSH(*spots, (Spot){label, chain_point(curve_chain(curve), mark->position),
                                        .ink = ink_of_side(side)});
        }
    }
    for (size_t i = 0; choices && i < choices->len; i++)
        if (choices->at[i].point.x)
            VEC_PUSH(*spots, (Spot){choices->at[i].label, choices->at[i].point, .ink = INK_BLACK});
}

/* A mark that both curves have at one point is drawn once, in black. */
static void merge(Spots *spots) {
    VEC_SORT(*spots, compare_places);
    size_t kept = 0;
    for (size_t i = 0; i < spots->len; i++) {
        if (kept == 0 || compare_places(&spots->at[kept - 1], &spots->at[i]) != 0)
            spots->at[kept++] = spots->at[i];
        else if (spots->at[kept - 1].ink != spots->at[i].ink)
            spots->at[kept - 1].ink = INK_BLACK;
    }
    spots->len = kept;
}

static void count_namesakes(Spots *spots) {
    for (size_t first = 0, beyond = 0; first < spots->len; first = beyond) {
        while (beyond < spots->len && strcmp(spots->at[first].label, spots->at[beyond].label) == 0)
            beyond++;
        for (size_t i = first; i < beyond; i++)
            spots->at[i].namesakes = beyond - first;
    }
}

void drawing_add_marks(const Drawing *d) {
    Spots spots = {0};
    collect(&spots, d);
    merge(&spots);
    count_namesakes(&spots);
    VEC_SORT(spots, compare_rarity);
    for (size_t i = 0; i < spots.len; i++) {
        Spot spot = spots.at[i];
        Shape *shape = figure_label(d->figure, LAYER_MARKS, spot.ink, dot_of(spot.at), spot.label);
        shape->label.kind = d->style.marks ? LABEL_NEEDED : LABEL_OPTIONAL;
        shape->label.is_tex = d->style.labels_are_tex;
        const char *kept = shape->text;
        figure_add_role(d->figure, ROLE_MARK)->text = kept;
        figure_dot(d->figure, dot_of(spot.at));
    }
    VEC_CLEAR(spots);
}

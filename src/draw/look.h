/* How things look. A role is a thing with a meaning, such as a blue station. It has one look in
 * all formats, a style of its name in TikZ, and a line in the legend. */
#ifndef BELAY_DRAW_LOOK_H
#define BELAY_DRAW_LOOK_H

#include <stdbool.h>

typedef enum {
    INK_BLUE,
    INK_RED,
    INK_BLACK,
    INK_GREY,
    INK_GREEN,
    INK_ORANGE,
    INK_SHADE,
    INK_WHITE,
    INK_PALE_BLUE,
    INK_PALE_RED,
    INK_MIST,
    INK_COUNT
} Ink;

/* Layers are drawn in this order. */
typedef enum {
    LAYER_FREE,
    LAYER_ZONE,
    LAYER_GRID,
    LAYER_DISKS,
    LAYER_FORBIDDEN,
    LAYER_CONTEXT,
    LAYER_ROWS,
    LAYER_UNCOVERED,
    LAYER_P,
    LAYER_Q,
    LAYER_OVERLAPS,
    LAYER_PITCHES,
    LAYER_POINTS,
    LAYER_TERMS,
    LAYER_STATIONS,
    LAYER_MARKS,
    LAYER_FAULT,
    LAYER_LEGEND,
    LAYER_COUNT
} Layer;

typedef enum {
    SHAPE_LINE,
    SHAPE_AREA,
    SHAPE_DISK, /* its size is a radius, in the curves' units */
    SHAPE_BAND, /* all that is within such a radius of a line */
    SHAPE_DOT,  /* the sizes of the rest are in points: a width, a radius, or a font's */
    SHAPE_RING,
    SHAPE_LABEL,
} ShapeKind;

/* In the order of the legend. Where there is one for each side, Q's follows P's. */
typedef enum {
    ROLE_NONE,
    ROLE_P,
    ROLE_Q,
    ROLE_OVERLAP,
    ROLE_P_CONTEXT,
    ROLE_Q_CONTEXT,
    ROLE_CONTEXT,
    ROLE_PORT,
    ROLE_ZONE,
    ROLE_BLUE_STATION,
    ROLE_RED_STATION,
    ROLE_BLUE_DISK,
    ROLE_RED_DISK,
    ROLE_BLUE_FORCED,
    ROLE_RED_FORCED,
    ROLE_BLUE_FORBIDDEN,
    ROLE_RED_FORBIDDEN,
    ROLE_BLUE_STRETCH,
    ROLE_RED_STRETCH,
    ROLE_P_ROW,
    ROLE_Q_ROW,
    ROLE_UNCOVERED,
    ROLE_MARK,
    ROLE_LEADER,
    ROLE_COUNT
} Role;

typedef struct {
    const char *name;
    const char *meaning; /* for the legend, or NULL */
    ShapeKind kind;
    Layer layer;
    Ink ink;
    bool is_square;  /* of a ring */
    bool is_opaque;  /* a ring that is white inside */
    bool is_crossed; /* a ring with a cross in it */
    double size;
    double pen;       /* the width of the outline of a ring or a disk */
    double dash, gap; /* both 0 for a solid line */
} Look;

extern const Look looks[ROLE_COUNT];
extern const char *const layer_names[LAYER_COUNT];
extern const char *const ink_names[INK_COUNT];
extern const unsigned char ink_rgb[INK_COUNT][3];

#endif

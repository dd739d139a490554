#include "draw/look.h"

#include <stddef.h>

/* Nothing rests on colour alone: what is red is also dashed or square. */
// clang-format off
const Look looks[ROLE_COUNT] = {
    [ROLE_P] = {"P", "P", SHAPE_LINE, LAYER_P, INK_BLUE, .size = 0.9},
    [ROLE_Q] = {"Q", "Q", SHAPE_LINE, LAYER_Q, INK_RED, .size = 0.9, .dash = 3, .gap = 1.5},
    [ROLE_OVERLAP] = {"overlap", "P and Q", SHAPE_LINE, LAYER_OVERLAPS, INK_BLACK, .size = 1.3},
    [ROLE_P_CONTEXT] = {"P context", "context of P", SHAPE_LINE, LAYER_CONTEXT, INK_PALE_BLUE,
                        .size = 0.7},
    [ROLE_Q_CONTEXT] = {"Q context", "context of Q", SHAPE_LINE, LAYER_CONTEXT, INK_PALE_RED,
                        .size = 0.7, .dash = 3, .gap = 1.5},
    [ROLE_CONTEXT] = {"context", "context", SHAPE_LINE, LAYER_CONTEXT, INK_GREY, .size = 0.9},
    [ROLE_PORT] = {"port", "port", SHAPE_LINE, LAYER_POINTS, INK_BLACK, .size = 0.6},
    [ROLE_ZONE] = {"zone", "keep-out zone", SHAPE_BAND, LAYER_ZONE, INK_MIST, .size = 0},
    [ROLE_BLUE_STATION] = {"blue station", "blue station", SHAPE_DOT, LAYER_STATIONS, INK_BLUE,
                           .size = 1.8},
    [ROLE_RED_STATION] = {"red station", "red station", SHAPE_RING, LAYER_STATIONS, INK_RED,
                          .size = 2.5, .pen = 0.7, .is_square = true, .is_opaque = true},
    [ROLE_BLUE_DISK] = {"blue disk", "blue disk", SHAPE_DISK, LAYER_DISKS, INK_PALE_BLUE,
                        .pen = 0.4},
    [ROLE_RED_DISK] = {"red disk", "red disk", SHAPE_DISK, LAYER_DISKS, INK_PALE_RED,
                       .pen = 0.5, .dash = 2, .gap = 1.2},
    [ROLE_BLUE_FORCED] = {"blue forced", "blue forced", SHAPE_RING, LAYER_TERMS, INK_BLUE,
                          .size = 4.6, .pen = 0.7},
    [ROLE_RED_FORCED] = {"red forced", "red forced", SHAPE_RING, LAYER_TERMS, INK_RED,
                         .size = 4.5, .pen = 0.7, .is_square = true},
    [ROLE_BLUE_FORBIDDEN] = {"blue forbidden", "blue forbidden", SHAPE_RING, LAYER_TERMS,
                             INK_BLUE, .size = 3.2, .pen = 0.6, .is_opaque = true,
                             .is_crossed = true},
    [ROLE_RED_FORBIDDEN] = {"red forbidden", "red forbidden", SHAPE_RING, LAYER_TERMS, INK_RED,
                            .size = 2.8, .pen = 0.6, .is_square = true, .is_opaque = true,
                            .is_crossed = true},
    [ROLE_BLUE_STRETCH] = {"blue stretch", "no blue along", SHAPE_LINE, LAYER_FORBIDDEN, INK_BLUE,
                           .size = 6, .dash = 0.4, .gap = 2.1},
    [ROLE_RED_STRETCH] = {"red stretch", "no red along", SHAPE_LINE, LAYER_FORBIDDEN, INK_PALE_RED,
                          .size = 3.6, .dash = 1.6, .gap = 0.9},
    [ROLE_P_ROW] = {"P row", "row on P", SHAPE_LINE, LAYER_ROWS, INK_GREEN, .size = 1},
    [ROLE_Q_ROW] = {"Q row", "row on Q", SHAPE_LINE, LAYER_ROWS, INK_GREEN, .size = 1,
                    .dash = 1.2, .gap = 0.8},
    [ROLE_UNCOVERED] = {"uncovered", "no centre", SHAPE_LINE, LAYER_UNCOVERED, INK_ORANGE,
                        .size = 4.5},
    [ROLE_MARK] = {"mark", NULL, SHAPE_DOT, LAYER_POINTS, INK_BLACK, .size = 1.5},
    [ROLE_LEADER] = {"leader", NULL, SHAPE_LINE, LAYER_POINTS, INK_BLACK, .size = 0.3},
};
// clang-format on

const char *const layer_names[LAYER_COUNT] = {
    [LAYER_FREE] = "free",     [LAYER_ZONE] = "zone",           [LAYER_GRID] = "grid",
    [LAYER_DISKS] = "disks",   [LAYER_FORBIDDEN] = "forbidden", [LAYER_CONTEXT] = "context",
    [LAYER_ROWS] = "rows",     [LAYER_UNCOVERED] = "uncovered", [LAYER_P] = "P",
    [LAYER_Q] = "Q",           [LAYER_OVERLAPS] = "overlaps",   [LAYER_PITCHES] = "pitches",
    [LAYER_POINTS] = "points", [LAYER_TERMS] = "terms",         [LAYER_STATIONS] = "stations",
    [LAYER_MARKS] = "marks",   [LAYER_FAULT] = "fault",         [LAYER_LEGEND] = "legend",
};

const char *const ink_names[INK_COUNT] = {
    [INK_BLUE] = "blue",        [INK_RED] = "red",     [INK_BLACK] = "black",
    [INK_GREY] = "grey",        [INK_GREEN] = "green", [INK_ORANGE] = "orange",
    [INK_SHADE] = "shade",      [INK_WHITE] = "white", [INK_PALE_BLUE] = "paleblue",
    [INK_PALE_RED] = "palered", [INK_MIST] = "mist",
};

/* The blue is light enough to be told from black in grey print. */
const unsigned char ink_rgb[INK_COUNT][3] = {
    [INK_BLUE] = {30, 115, 235},       [INK_RED] = {220, 40, 30},
    [INK_BLACK] = {0, 0, 0},           [INK_GREY] = {160, 160, 160},
    [INK_GREEN] = {0, 130, 70},        [INK_ORANGE] = {255, 140, 0},
    [INK_SHADE] = {205, 205, 205},     [INK_WHITE] = {255, 255, 255},
    [INK_PALE_BLUE] = {125, 170, 240}, [INK_PALE_RED] = {240, 140, 130},
    [INK_MIST] = {236, 236, 236},
};

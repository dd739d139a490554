/* What the name of a column says. A name is read as words, in any case: "startLat", "START_LAT" and
 * "Start lat (deg)" are the same two. */
#ifndef BELAY_IO_TABLE_NAMES_H
#define BELAY_IO_TABLE_NAMES_H

#include "io/table/fields.h"

typedef enum { AXIS_X, AXIS_Y, AXIS_NONE } Axis;

typedef struct {
    size_t ways;  /* how many pairs of columns are named equally well; the rest is of one of them */
    size_t at[2]; /* by axis */
    bool is_exact; /* they are called just x and y, or lon and lat, or the like */
    bool is_weak;  /* as vel_x and vel_y, which are the coordinates only if nothing else can be */
    bool geographic;
} NamedPair;

NamedPair names_find_pair(const Places *names);
Axis name_axis(Place name);
bool name_is_geographic(Place name);
/* The 7 of latitudeE7, which holds degrees times 10^7; or 0 for any name not of that kind. */
int name_exponent(Place name);
/* Whether two names that are no known ones still look like y and then x, as ypix and xpix do. */
bool names_seem_swapped(Place first, Place second);
/* For a line of prose too. */
bool name_has_latitude_first(Place name);
/* Whether one of its words is among these, which have a space between each two. */
bool name_has_word(Place name, const char *words);

bool name_is_height(Place name);
bool name_is_geometry(Place name);
/* Such as "id": it numbers things, and is no coordinate. */
bool name_is_key(Place name);
/* Such as "sequence": it gives the order of the rows. */
bool name_is_order(Place name);

/* How likely a column is to tell curves apart, in rising order. */
typedef enum {
    SEPARATES_NEVER,       /* time, speed */
    SEPARATES_AT_JUMPS,    /* day, date */
    SEPARATES_MAYBE,       /* any other name, or none */
    SEPARATES_LIKELY,      /* vehicle, mmsi, id */
    SEPARATES_IF_REPEATED, /* shape_id, segment: unless it has another value in each row */
    SEPARATES_ALWAYS,      /* track_id */
} Separation;

Separation name_separation(Place name);
/* Of the columns that always separate, the one that counts; or NONE. */
size_t names_find_separator(const Places *names);

#endif

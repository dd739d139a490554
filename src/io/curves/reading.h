/* What the readers of curve files share. */
#ifndef BELAY_IO_CURVES_READING_H
#define BELAY_IO_CURVES_READING_H

#include "base/source.h"
#include "io/curves/curve_file.h"

/* A reader adds the vertices of every curve in the file to one list, and marks where each ends. */
typedef struct {
    RealPool *pool;
    const Source *source;
    const CurveOptions *options;
    Text *error, *notes;
    Points vertices;   /* of all the curves */
    Indices ends;      /* of those that have any */
    size_t pool_bytes; /* before the reading */
    bool geographic;
    bool has_z; /* which is dropped */
} Reading;

/* False, with an error, past a limit. */
bool reading_add(Reading *r, Point vertex);
/* Appends the error for too many vertices, and returns false. */
bool reading_fail_size(const Reading *r);
void reading_end_curve(Reading *r);
/* The index of the first vertex of a curve, from 0. It may be the one that has not yet ended. */
size_t reading_curve_start(const Reading *r, size_t curve);
/* For vertices that came with their latitude first, from this one on. It says so in a note. */
void reading_swap_from(Reading *r, size_t first);
/* Tells the user of a choice that was made for them, once however often it is made. */
void reading_note(const Reading *r, const char *format, ...) PRINTF_LIKE(2);
/* A decimal, perhaps with the Unicode minus; or NULL. */
Real reading_decimal(const Reading *r, const char *text, size_t length);
/* Appends an error about a place that should hold a decimal, and returns false. */
bool reading_fail_decimal(const Reading *r, Place place);

#endif

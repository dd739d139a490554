/* What the readers of curve files share. */
#ifndef BELAY_IO_CURVES_READING_H
#define BELAY_IO_CURVES_READING_H

#include "base/source.h"
#include "io/curves/curve_file.h"

typedef struct {
    RealPool *pool;
    const Source *source;
    const CurveOptions *options;
    Text *error;
    Points vertices;   /* of all the curves */
    Indices ends;      /* of those that have any */
    size_t pool_bytes; /* before the reading */
    bool geographic;
} Reading;

/* False, with an error, past a limit. */
bool reading_add(Reading *r, Point vertex);
void reading_end_curve(Reading *r);
/* A decimal, perhaps with the Unicode minus; or NULL. */
Real reading_decimal(const Reading *r, const char *text, size_t length);
/* Appends an error about a place that should hold a decimal, and returns false. */
bool reading_fail_decimal(const Reading *r, Place place);

bool table_read(Reading *r);
bool wkt_recognise(const char *text);
bool wkt_read(Reading *r);
bool geojson_read(Reading *r);
bool gpx_read(Reading *r);

#endif

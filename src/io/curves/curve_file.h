/* Reads one curve from a table, WKT, GeoJSON or GPX. The contents tell which. Decimals are exact as
 * typed. docs/files.md gives the rules. */
#ifndef BELAY_IO_CURVES_CURVE_FILE_H
#define BELAY_IO_CURVES_CURVE_FILE_H

#include "geometry/point.h"

/* What settles an ambiguous file; {0} settles nothing. */
typedef struct {
    size_t curve;        /* which of several, from 1 */
    const char *columns; /* "X,Y", by name or by number from 1 */
    bool lenient;        /* a file with one curve gives that, whichever is asked for */
    bool join;           /* take them all, one after another */
    char decimal;        /* '.' or ',' */
    bool rows;           /* one line has every x, and the next every y */
} CurveOptions;

typedef struct {
    Points vertices; /* at least one */
    bool geographic; /* the file says that they are longitudes and latitudes */
} CurveFile;

/* The path "-" is standard input. The caller clears the vertices. */
bool curve_file_read(CurveFile *file, RealPool *pool, const char *path, const CurveOptions *options,
                     Text *error);

#endif

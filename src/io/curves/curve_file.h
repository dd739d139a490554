/* Reads a curve from a table, WKT, JSON, GPX or KML. The contents tell which. Decimals are exact as
 * typed. docs/files.md gives the rules. */
#ifndef BELAY_IO_CURVES_CURVE_FILE_H
#define BELAY_IO_CURVES_CURVE_FILE_H

#include "base/source.h"
#include "geometry/point.h"

/* What settles an ambiguous file; {0} settles nothing. */
typedef struct {
    /* For tables. A column is given by name, or by number from 1. */
    const char *columns;  /* "X,Y", or one that holds geometries */
    const char *split;    /* the columns that tell curves apart, with commas between; or "none" */
    const char *lines;    /* that are the rows, as "2-5,7-" */
    char delimiter;       /* a space stands for blanks */
    char decimal;         /* '.' or ',' */
    bool rows;            /* one line has every x, and the next every y */
    bool has_own_columns; /* they are for this file alone, and so also for a bare list in JSON */
    /* For a file with several curves. */
    bool join;    /* take them all, one after another */
    bool every;   /* with neither that nor `curve`, take them all and keep them apart */
    bool lenient; /* a file with one curve gives that, whichever is asked for */
    size_t curve; /* which to take, from 1 */
} CurveOptions;

typedef struct {
    Points vertices; /* at least one */
    Indices ends;    /* of the curves among them; there are several only for `every` */
    bool geographic; /* the file says that they are longitudes and latitudes */
    Text notes; /* lines for the user, on what was chosen or left out. A failure may have some */
} CurveFile;

/* The path "-" is standard input. Clear the file in any case. */
bool curve_file_read(CurveFile *file, RealPool *pool, const char *path, const CurveOptions *options,
                     Text *error);
/* The same for a text that has been read. */
bool curve_file_parse(CurveFile *file, RealPool *pool, const Source *source,
                      const CurveOptions *options, Text *error);
void curve_file_clear(CurveFile *file);

#endif

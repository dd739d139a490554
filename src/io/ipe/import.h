/* Turns the polylines of an Ipe page into .belay source. */
#ifndef BELAY_IO_IPE_IMPORT_H
#define BELAY_IO_IPE_IMPORT_H

#include "io/ipe/paths.h"

/* {0} takes every polyline as it is. */
typedef struct {
    const char *layers, *colours; /* one name, or two with a comma for P and Q */
    Real unit;                    /* in points */
    Point origin;
    Real grid; /* to snap to */
    bool snap_to_roots;
} IpeImport;

/* `notes` gets a line for each curve and for each point that moved. */
bool ipe_import(Text *source, Text *notes, const IpePage *page, const char *path, IpeImport how,
                Text *error);

#endif

/* The polylines on a page of an Ipe file. */
#ifndef BELAY_IO_IPE_PATHS_H
#define BELAY_IO_IPE_PATHS_H

#include "geometry/point.h"
#include "io/ipe/layers.h"

typedef struct {
    const char *layer, *colour, *custom; /* "" if there is none */
    size_t line;
    bool is_clipped; /* by a group around it */
    Points vertices; /* on the page, with all matrices applied; none if the path is curved */
} IpePath;

typedef struct {
    VEC(IpePath) paths;
    IpeViews views;
    size_t pages;
    Arena strings;
} IpePage;

/* The path is for messages, and pages count from 1. Clear the page in any case. */
bool ipe_page_parse(IpePage *page, RealPool *pool, const char *path, const char *contents,
                    size_t number, Text *error);
void ipe_page_clear(IpePage *page);

#endif

/* What a certificate was found to prove. */
#ifndef BELAY_CHECK_STATEMENT_H
#define BELAY_CHECK_STATEMENT_H

#include "check/segments/segments.h"
#include "check/stations/stations.h"

typedef enum { HAUSDORFF, DIRECTED, FRECHET, MEASURE_COUNT } Measure;

typedef struct {
    bool no_cover, has_lower, has_upper;
    size_t lower, upper;
    Stations cover[2];
    bool has_distance, distances[MEASURE_COUNT][RELATION_COUNT];
} Claims;

void print_statement(const Instance *instance, Claims claims, bool as_source);
void print_segments(const SegmentClaims *claims, bool as_source);

#endif

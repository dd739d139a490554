/* Both chains, marked off in *ticks*: each edge is cut into the same power of two of equal parts.
 * Ticks are numbered along P and on along Q, and *gap* t is the open stretch from tick t to the
 * next. So places are integers, which are quick to compare, and are short exact positions too. */
#ifndef BELAY_STATION_TANGLE_RULER_H
#define BELAY_STATION_TANGLE_RULER_H

#include "geometry/sketch.h"
#include "hitting/problem.h"
#include "station/cover.h"

typedef struct {
    const Instance *instance;
    Sketch sketches[2];
    unsigned bits;       /* an edge has two to this power of gaps */
    Run chains[2];       /* the ticks of each */
    double inner, outer; /* radii a little less and a little more than eps */
} Ruler;

/* Ways to round the ball of a tick, which is the part of the other chain within eps of it. */
typedef enum {
    BALL_INNER, /* ticks that it seems to hold with room to spare */
    BALL_OUTER, /* gaps that it seems to come near */
    /* Gaps, such that it surely lies strictly inside their runs, but for the ends of the chain.
     * Only this uses exact numbers, and so the instance's pool. */
    BALL_SURE,
} BallFit;

/* False if doubles or ticks are too coarse for these chains. Clear it in any case. */
bool ruler_init(Ruler *ruler, const Instance *instance);
void ruler_clear(Ruler *ruler);

static inline int ruler_side(const Ruler *ruler, size_t tick) {
    return tick <= ruler->chains[SIDE_P].last ? SIDE_P : SIDE_Q;
}

static inline size_t ruler_tick_count(const Ruler *ruler) {
    return ruler->chains[SIDE_Q].last + 1;
}

Dot ruler_dot(const Ruler *ruler, size_t tick);
Position ruler_position(const Ruler *ruler, size_t tick);
/* The first vertex after a tick, as a tick. It may be beyond the chain. */
size_t ruler_next_vertex(const Ruler *ruler, size_t tick);
/* The ticks near a cover's stations, in order and with the ends of the chains; and back. */
Indices ruler_ticks_of(const Ruler *ruler, const Cover *cover);
Cover ruler_cover_of(const Ruler *ruler, const Indices *ticks);
/* Appends `parts` ticks from `from` up to `to`, evenly by length, and `offset` of a part in. */
void ruler_divide(Indices *ticks, const Ruler *ruler, Run between, size_t parts, double offset);

/* Replaces the runs. */
void ruler_ball(Runs *ball, const Ruler *ruler, size_t tick, BallFit fit);
/* Row i gets the centres for the piece from the ith of some rising ticks to the next. It is empty
 * if those are on different chains. */
Problem ruler_centres(const Ruler *ruler, const Indices *ticks, BallFit fit);

#endif

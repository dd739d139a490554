/* A cover of the language: stations on two curves, which the user wrote or a search found. */
#ifndef BELAY_LANG_VALUES_WRITTEN_H
#define BELAY_LANG_VALUES_WRITTEN_H

#include "lang/values/curve.h"
#include "station/cover.h"

/* One strand's curve, whose vertices start at `offset` among those of its colour. */
typedef struct {
    const Curve *curve;
    size_t strand, offset;
} StrandPiece;

/* What a cover was searched under. All of it is in the arena. */
typedef struct {
    Zones zones[2];
    Slice pieces[2]; /* of StrandPiece; empty unless it is a tile's */
} CoverTerms;

typedef struct {
    const Curve *curves[2]; /* of a tile: its strands, end to end */
    Cover cover;
    const CoverTerms *terms; /* NULL for the plain ones */
} WrittenCover;

bool written_is_of_tile(const WrittenCover *written);
/* For a tile's cover: the piece that a position is on. */
const StrandPiece *written_piece(const WrittenCover *written, int side, Position position);
/* Whether they have the same curves and stations. */
bool written_equal(const WrittenCover *a, const WrittenCover *b);

static inline const char *written_side_name(int side) {
    return side == SIDE_P ? "blue" : "red";
}

#endif

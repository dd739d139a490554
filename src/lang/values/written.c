#include "lang/values/written.h"

bool written_is_of_tile(const WrittenCover *written) {
    return written->terms && written->terms->pieces[SIDE_P].len > 0;
}

const StrandPiece *written_piece(const WrittenCover *written, int side, Position position) {
    assert(written_is_of_tile(written));
    const StrandPiece *pieces = written->terms->pieces[side].at;
    size_t index = written->terms->pieces[side].len - 1;
    while (pieces[index].offset > position.vertex)
        index--;
    return &pieces[index];
}

bool written_equal(const WrittenCover *a, const WrittenCover *b) {
    for (int side = 0; side < 2; side++) {
        const Positions *ours = &a->cover.stations[side], *theirs = &b->cover.stations[side];
        if (ours->len != theirs->len ||
            !chain_equal(curve_chain(a->curves[side]), curve_chain(b->curves[side])))
            return false;
        for (size_t i = 0; i < ours->len; i++)
            if (position_cmp(ours->at[i], theirs->at[i]) != 0)
                return false;
    }
    return true;
}

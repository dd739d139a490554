#include "explain/plain_cover.h"

#include <math.h>

#include "station/centres.h"

enum {
    MAX_PITCHES = 150, /* each move that is tried tests the whole cover */
    PLAIN_BYTES = 24,  /* a fraction that is written in so few is left alone, as sqrt(3)/2 is */
    PASSES = 2,        /* one station's move may make room for another's */
};

static bool is_plain(Real fraction) {
    Text written = {0};
    real_format(&written, fraction);
    bool is_short = written.len <= PLAIN_BYTES;
    text_clear(&written);
    return is_short;
}

/* It stays inside its edge, and so under the same terms, and between its neighbours. */
static bool try_fraction(Cover *cover, const Instance *instance, int side, size_t index,
                         Real fraction) {
    Position *station = &cover->stations[side].at[index], before = *station;
    station->fraction = fraction;
    bool fits = position_cmp(station[-1], *station) < 0 && position_cmp(*station, station[1]) < 0 &&
                cover_is_valid(cover, instance);
    if (!fits)
        *station = before;
    return fits;
}

static void move_station(Cover *cover, const Instance *instance, int side, size_t index) {
    static const slong denominators[] = {2, 3, 4, 5, 6, 8, 10, 20, 100, 1000, 1000000};
    double fraction = real_get_double(cover->stations[side].at[index].fraction);
    for (size_t i = 0; i < COUNT_OF(denominators); i++) {
        slong whole = denominators[i], below = (slong)floor(fraction * (double)whole);
        for (slong part = MAX_OF(below, 1); part <= below + 1 && part < whole; part++)
            if (try_fraction(cover, instance, side, index,
                             real_ratio(instance->pool, part, (ulong)whole)))
                return;
    }
}

void cover_make_plain(Cover *cover, const Instance *instance) {
    if (cover_pitches(cover) > MAX_PITCHES)
        return;
    for (int pass = 0; pass < PASSES; pass++)
        for (int side = 0; side < 2; side++)
            for (size_t i = 1; i + 1 < cover->stations[side].len; i++)
                if (!is_plain(cover->stations[side].at[i].fraction))
                    move_station(cover, instance, side, i);
}

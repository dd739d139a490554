#include "draw/stairs.h"

#include "measure/rock.h"

Verdict stairs_find(Points *path, const Chain chains[2], Real eps, const Deadline *deadline) {
    Sketch sketches[2];
    Climb climb;
    for (int side = 0; side < 2; side++)
        sketch_init(&sketches[side], chains[side]);
    rock_climb(&climb, sketches, radius_of(eps), NONE, deadline);
    for (size_t i = 0; i < climb.staircase.len; i++) {
        const Position *corner = climb.staircase.at[i].on;
        VEC_PUSH(*path,
                 (Point){position_parameter(corner[SIDE_P]), position_parameter(corner[SIDE_Q])});
    }
    Verdict exists = verdict_of(climb.upper != NONE, climb.lower == NONE);
    for (int side = 0; side < 2; side++)
        sketch_clear(&sketches[side]);
    climb_clear(&climb);
    return exists;
}

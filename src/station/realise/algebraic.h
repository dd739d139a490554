/* Asks Z3 for stations that no chain of circles leads to, such as a tight cycle of links. */
#ifndef BELAY_STATION_REALISE_ALGEBRAIC_H
#define BELAY_STATION_REALISE_ALGEBRAIC_H

#include "station/realise/narrow.h"

/* Pins these slots, within their ranges, so that Z3 believes every link to hold among them and the
 * slots that are pinned already. False if it finds no such values within `seconds`. */
bool algebraic_pin(Scheme *scheme, const Indices *slots, const Ranges *ranges, double seconds,
                   const Deadline *deadline);

#endif

/* belay_draw with `show` or `phases`. */
#ifndef BELAY_API_PICTURES_SHOWING_H
#define BELAY_API_PICTURES_SHOWING_H

#include "api/pictures/picture.h"

BelayVerdict showing_draw(Picture *picture);

#endif

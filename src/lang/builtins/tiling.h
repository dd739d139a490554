/* Tilings in the language. */
#ifndef BELAY_LANG_BUILTINS_TILING_H
#define BELAY_LANG_BUILTINS_TILING_H

#include "lang/eval/state.h"

/* Appends the tiles of a list of records. Clear them in any case. */
bool read_tiles(Tiles *tiles, Program *program, Operand list, Radius eps);

#endif

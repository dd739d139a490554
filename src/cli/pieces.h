/* Gathers the certificates of a run for one file. */
#ifndef BELAY_CLI_PIECES_H
#define BELAY_CLI_PIECES_H

#include "cli/cli.h"

/* {0} has none. */
typedef struct {
    VEC(const char *) texts;
    Arena arena;
    size_t joined_bytes; /* what the arena held when they were last joined */
} Pieces;

/* False if the text is no such certificate, as a stored one that is damaged may be. */
bool pieces_add(Pieces *pieces, Cli *cli, const char *text);
bool pieces_save(const Pieces *pieces, Cli *cli, const char *path);
void pieces_clear(Pieces *pieces);

#endif

#include "cli/pieces.h"

#include <string.h>

#include "cli/library.h"
#include "cli/output.h"

static void keep(Pieces *pieces, const char *text) {
    VEC_PUSH(pieces->texts, arena_string(&pieces->arena, text, strlen(text)));
}

static const char *join(const Pieces *pieces, Cli *cli) {
    return belay_join_certificates(library(cli), pieces->texts.at, pieces->texts.len);
}

/* Many pieces repeat one large statement, so they are joined whenever their size has doubled. */
bool pieces_add(Pieces *pieces, Cli *cli, const char *text) {
    if (!belay_join_certificates(library(cli), &text, 1))
        return false;
    keep(pieces, text);
    if (pieces->arena.bytes <= 2 * pieces->joined_bytes)
        return true;
    const char *whole = join(pieces, cli);
    if (!whole)
        return false;
    pieces_clear(pieces);
    keep(pieces, whole);
    pieces->joined_bytes = pieces->arena.bytes;
    return true;
}

bool pieces_save(const Pieces *pieces, Cli *cli, const char *path) {
    const char *whole = join(pieces, cli);
    if (!whole)
        library_failure(cli, BELAY_ERROR);
    return whole && output_save(cli, path, whole);
}

void pieces_clear(Pieces *pieces) {
    VEC_CLEAR(pieces->texts);
    arena_clear(&pieces->arena);
    pieces->joined_bytes = 0;
}

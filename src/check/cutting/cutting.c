#include "check/cutting/cutting.h"

#include "check/frechet/frechet.h"

Cutting read_cutting(const Pair *pair) {
    expect_word("cuts");
    size_t inner = read_length();
    Cutting cutting = {.pair = pair, .pieces = inner + 1};
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        cutting.cuts[side] = read_division(&pair->chains[side], inner);
    expect_word("partners");
    cutting.partners = allocate(cutting.pieces, sizeof(size_t));
    bool *is_taken = allocate(cutting.pieces, sizeof(bool));
    for (size_t piece = 0; piece < cutting.pieces; piece++) {
        size_t partner = read_index(cutting.pieces);
        require(!is_taken[partner], "cutting-partners", "two pieces have the same partner");
        is_taken[partner] = true;
        cutting.partners[piece] = partner;
    }
    return cutting;
}

/* Its vertices are its ends and those between, and none repeats the one before. */
static Chain piece_of(const Chain *chain, const Position ends[2]) {
    size_t between = ends[1].vertex > ends[0].vertex ? ends[1].vertex - ends[0].vertex : 0;
    Chain piece = {.vertices = allocate(between + 2, sizeof(Point))};
    piece.vertices[piece.count++] = ends[0].point;
    for (size_t v = ends[0].vertex + 1; v <= ends[1].vertex; v++)
        piece.vertices[piece.count++] = chain->vertices[v];
    /* The far end is there already if it is a vertex, or if the piece is a point. */
    if (!is_vertex(&ends[1]) && compare_positions(&ends[0], &ends[1]) < 0)
        piece.vertices[piece.count++] = ends[1].point;
    build_boxes(&piece);
    return piece;
}

static void check_piece(const Cutting *cutting, size_t piece, Relation relation) {
    const Pair *whole = cutting->pair;
    size_t partner = cutting->partners[piece];
    Pair pieces = {.eps = whole->eps};
    pieces.chains[SIDE_P] = piece_of(&whole->chains[SIDE_P], &cutting->cuts[SIDE_P][piece]);
    pieces.chains[SIDE_Q] = piece_of(&whole->chains[SIDE_Q], &cutting->cuts[SIDE_Q][partner]);
    check_frechet(&pieces, relation);
}

/* The greatest distance is at most eps if all are. For the other relations, one piece suffices. */
void check_cutting(const Cutting *cutting, Relation relation) {
    if (relation != AT_MOST) {
        check_piece(cutting, read_index(cutting->pieces), relation);
        return;
    }
    for (size_t piece = 0; piece < cutting->pieces; piece++)
        check_piece(cutting, piece, AT_MOST);
}

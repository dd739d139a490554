/* The ways in which places on a chain are numbered, and the conversions between them.
 *
 * Here is a chain with three vertices, on which a search has put two more breakpoints:
 *
 *     chain    O-----------*-----------*-----------O-----------------------O
 *     vertex   0                                   1                       2
 *     edge                       0                             1
 *     part     0 (-------------- 1 --------------) 2 (-------- 3 --------) 4
 *     rank     0           1           2           3                       4
 *     id       0           7           6           1                       2
 *     cell     0 (-- 1 --) 2 (-- 3 --) 4 (-- 5 --) 6 (-------- 7 --------) 8
 *     site                       0     1                       2
 *
 * The *parts* are the vertices and the insides of the edges. Terms are given by part.
 *
 * The *breakpoints* are the vertices, and any further positions. A breakpoint's *rank* is its place
 * along its chain, and changes as others are added. Its *id* counts those of both chains in the
 * order of their coming, and never changes. station/grid/grid.h converts between the two.
 *
 * The *cells* are the breakpoints and the open gaps between them. The functions here, like a
 * certificate, count them along one chain. A grid counts on from the last cell of P to those of Q.
 *
 * The *sites* are the few cells that are worth a station. hitting/matrix.h numbers them. */
#ifndef BELAY_GEOMETRY_NUMBERING_H
#define BELAY_GEOMETRY_NUMBERING_H

#include <assert.h>

#include "geometry/chain.h"

static inline size_t part_count(size_t vertex_count) {
    assert(vertex_count > 0);
    return 2 * vertex_count - 1;
}

static inline size_t part_of_vertex(size_t vertex) {
    return 2 * vertex;
}

static inline size_t part_of_edge(size_t edge) {
    return 2 * edge + 1;
}

static inline bool part_is_vertex(size_t part) {
    return part % 2 == 0;
}

/* The vertex that a part is, or that it starts at; and likewise for its end. */
static inline size_t part_first_vertex(size_t part) {
    return part / 2;
}

static inline size_t part_last_vertex(size_t part) {
    return (part + 1) / 2;
}

static inline size_t part_of_position(Position position) {
    return position_is_vertex(position) ? part_of_vertex(position.vertex)
                                        : part_of_edge(position.vertex);
}

/* The part just after a position, which is not the chain's end. */
static inline size_t part_after_position(Position position) {
    return part_of_edge(position.vertex);
}

/* The part just before a position. At the chain's start, that is taken to be the start. */
static inline size_t part_before_position(Position position) {
    size_t part = part_of_position(position);
    return part_is_vertex(part) && part > 0 ? part - 1 : part;
}

static inline size_t cell_of_rank(size_t rank) {
    return 2 * rank;
}

static inline size_t cell_after_rank(size_t rank) {
    return 2 * rank + 1;
}

static inline bool cell_is_breakpoint(size_t cell) {
    return cell % 2 == 0;
}

/* From a breakpoint to the next, or from a gap to the next. */
static inline size_t cell_next_of_kind(size_t cell) {
    return cell + 2;
}

/* The rank of the breakpoint that a cell is, or that it starts at; and likewise for its end. */
static inline size_t cell_first_rank(size_t cell) {
    return cell / 2;
}

static inline size_t cell_last_rank(size_t cell) {
    return (cell + 1) / 2;
}

#endif

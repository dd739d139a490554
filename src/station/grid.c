#include "station/grid.h"

#include <string.h>

void grid_init(Grid *grid, const Instance *instance) {
    *grid = (Grid){.instance = instance};
    for (int side = 0; side < 2; side++)
        for (size_t v = 0; v < instance->chains[side].len; v++)
            grid_add(grid, side, chain_vertex(instance->chains[side], v));
}

void grid_clear(Grid *grid) {
    VEC_CLEAR(grid->points);
    VEC_CLEAR(grid->parts);
    mem_free(grid->given_before);
    for (int side = 0; side < 2; side++) {
        VEC_CLEAR(grid->order[side]);
        VEC_CLEAR(grid->vertex_rank[side]);
        VEC_CLEAR(grid->pending[side]);
    }
}

void grid_add(Grid *grid, int side, Position position) {
    VEC_PUSH(grid->pending[side], position);
}

Run grid_cells(const Grid *grid, int side) {
    size_t first = side ? 2 * grid->order[0].len - 1 : 0;
    return (Run){first, first + 2 * grid->order[side].len - 2};
}

size_t grid_cell_count(const Grid *grid) {
    return grid_cells(grid, 1).last + 1;
}

int grid_side(const Grid *grid, size_t cell) {
    return cell >= grid_cells(grid, 1).first;
}

bool grid_is_breakpoint(const Grid *grid, size_t cell) {
    return cell % 2 == (size_t)grid_side(grid, cell);
}

size_t grid_cell_of(const Grid *grid, size_t id) {
    const Breakpoint *point = &grid->points.at[id];
    return grid_cells(grid, point->side).first + 2 * point->rank;
}

static const Breakpoint *at_rank(const Grid *grid, int side, size_t rank) {
    return &grid->points.at[grid->order[side].at[rank]];
}

const Breakpoint *grid_start(const Grid *grid, size_t cell) {
    int side = grid_side(grid, cell);
    return at_rank(grid, side, (cell - grid_cells(grid, side).first) / 2);
}

const Breakpoint *grid_end(const Grid *grid, size_t cell) {
    return grid_start(grid, cell + !grid_is_breakpoint(grid, cell));
}

const Breakpoint *grid_vertex(const Grid *grid, int side, size_t vertex) {
    return at_rank(grid, side, grid->vertex_rank[side].at[vertex]);
}

size_t grid_id(const Grid *grid, const Breakpoint *point) {
    return (size_t)(point - grid->points.at);
}

static size_t part_of(const Grid *grid, size_t cell) {
    return terms_part(grid_start(grid, cell)->position) | !grid_is_breakpoint(grid, cell);
}

uint8_t grid_term(const Grid *grid, size_t cell) {
    return grid->instance->terms[grid_side(grid, cell)].at[part_of(grid, cell)];
}

bool grid_has_given(const Grid *grid, Run cells) {
    return grid->given_before[cells.last + 1] > grid->given_before[cells.first];
}

bool *grid_allowed(const Grid *grid, bool only_breakpoints) {
    bool *allowed = mem_alloc(grid_cell_count(grid), sizeof(bool));
    for (size_t cell = 0; cell < grid_cell_count(grid); cell++)
        allowed[cell] = (!only_breakpoints || grid_is_breakpoint(grid, cell)) &&
                        (grid->instance->plain || !(grid_term(grid, cell) & TERM_FORBIDDEN));
    return allowed;
}

size_t grid_locate(const Grid *grid, int side, Position position) {
    const Indices *ranks = &grid->vertex_rank[side];
    size_t first = grid_cells(grid, side).first, low = ranks->at[position.vertex];
    if (position_is_vertex(position) || position.vertex + 1 == ranks->len)
        return first + 2 * low;
    for (size_t high = ranks->at[position.vertex + 1]; high - low > 1;) {
        size_t middle = low + (high - low) / 2;
        int order = real_cmp(position.fraction, at_rank(grid, side, middle)->position.fraction);
        if (order == 0)
            return first + 2 * middle;
        *(order < 0 ? &high : &low) = middle;
    }
    return first + 2 * low + 1;
}

static size_t new_breakpoint(Grid *grid, int side, Position position, Stretches *ball) {
    Breakpoint point = {.side = side, .position = position, .first_part = grid->parts.len};
    point.point = chain_point(grid->instance->chains[side], position);
    ball->len = 0;
    instance_ball(ball, grid->instance, side, point.point);
    point.part_count = ball->len;
    for (size_t i = 0; i < ball->len; i++)
        VEC_PUSH(grid->parts, (BallPart){.stretch = ball->at[i], .end_ids = {NONE, NONE}});
    VEC_PUSH(grid->points, point);
    return grid->points.len - 1;
}

static bool merge_pending(Grid *grid, int side, const Deadline *deadline) {
    Positions *pending = &grid->pending[side];
    Indices old = grid->order[side], merged = {0};
    Stretches ball = {0};
    bool in_time = true;
    positions_normalise(pending);
    VEC_RESERVE(merged, old.len + pending->len);
    for (size_t i = 0, j = 0; in_time && (i < old.len || j < pending->len);) {
        int order = j == pending->len ? -1
                    : i == old.len    ? 1
                                   : position_cmp(at_rank(grid, side, i)->position, pending->at[j]);
        size_t id = order <= 0 ? old.at[i++] : new_breakpoint(grid, side, pending->at[j], &ball);
        j += order >= 0;
        VEC_PUSH(merged, id);
        in_time = order <= 0 || id % 64 || !deadline_passed(deadline);
    }
    VEC_CLEAR(ball);
    VEC_CLEAR(old);
    pending->len = 0;
    grid->order[side] = merged;
    grid->vertex_rank[side].len = 0;
    for (size_t rank = 0; rank < merged.len; rank++) {
        grid->points.at[merged.at[rank]].rank = rank;
        if (position_is_vertex(at_rank(grid, side, rank)->position))
            VEC_PUSH(grid->vertex_rank[side], rank);
    }
    return in_time;
}

/* The ways on from `point` that leave the disk around `centre` at once. */
static uint8_t ways_out(const Grid *grid, const Breakpoint *point, Point centre) {
    if (point_cmp_distance(point->point, centre, grid->instance->eps) != 0)
        return PAST_NEITHER;
    Chain chain = grid->instance->chains[point->side];
    size_t after = point->position.vertex + 1, before = after - 1;
    before -= position_is_vertex(point->position);
    uint8_t ways = grid->instance->strict ? PAST_ANYHOW : PAST_NEITHER;
    if (after < chain.len &&
        point_dot_sign(chain.at[after - 1], chain.at[after], centre, point->point) >= 0)
        ways |= PAST_AFTER;
    if (before != NONE &&
        point_dot_sign(chain.at[before + 1], chain.at[before], centre, point->point) >= 0)
        ways |= PAST_BEFORE;
    return ways;
}

static size_t locate_end(Grid *grid, const Breakpoint *owner, BallPart *part, int end) {
    if (part->end_ids[end] != NONE)
        return grid_cell_of(grid, part->end_ids[end]);
    size_t cell = grid_locate(grid, !owner->side, end ? part->stretch.to : part->stretch.from);
    if (grid_is_breakpoint(grid, cell)) {
        part->end_ids[end] = grid_id(grid, grid_start(grid, cell));
        part->lost[end] = ways_out(grid, owner, grid_start(grid, cell)->point);
    }
    return cell;
}

bool grid_commit(Grid *grid, const Deadline *deadline) {
    if (!merge_pending(grid, 0, deadline) || !merge_pending(grid, 1, deadline))
        return false;
    mem_free(grid->given_before);
    grid->given_before = mem_alloc(grid_cell_count(grid) + 1, sizeof(size_t));
    for (size_t cell = 0; cell < grid_cell_count(grid); cell++)
        grid->given_before[cell + 1] =
            grid->given_before[cell] + term_is_given(grid_term(grid, cell));
    for (size_t id = 0; id < grid->points.len; id++) {
        const Breakpoint *owner = &grid->points.at[id];
        for (size_t i = 0; i < owner->part_count; i++) {
            BallPart *part = &grid->parts.at[owner->first_part + i];
            part->cells = (Run){locate_end(grid, owner, part, 0), locate_end(grid, owner, part, 1)};
        }
        if (id % 256 == 255 && deadline_passed(deadline))
            return false;
    }
    return !real_pool_fault(grid->instance->pool);
}

void grid_restrict(Runs *runs, const Grid *grid, const Breakpoint *point, unsigned past) {
    /* The result is built behind the old runs, then moved down. */
    size_t old = runs->len;
    past |= PAST_ANYHOW;
    for (size_t i = 0, j = 0; i < point->part_count; i++) {
        const BallPart *part = &grid->parts.at[point->first_part + i];
        size_t first = part->cells.first + ((part->lost[0] & past) != 0);
        size_t beyond = part->cells.last + ((part->lost[1] & past) == 0);
        while (j < old && runs->at[j].last < first)
            j++;
        for (size_t k = j; first < beyond && k < old && runs->at[k].first < beyond; k++) {
            Run common = {MAX_OF(first, runs->at[k].first), MIN_OF(beyond - 1, runs->at[k].last)};
            if (runs->len > old && VEC_LAST(*runs).last + 1 >= common.first)
                VEC_LAST(*runs).last = common.last;
            else
                VEC_PUSH(*runs, common);
        }
    }
    runs->len -= old;
    if (runs->len)
        memmove(runs->at, runs->at + old, runs->len * sizeof(Run));
}

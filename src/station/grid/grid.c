#include "station/grid/grid.h"

#include <string.h>

void grid_init(Grid *grid, Lanes *lanes) {
    const Instance *instance = lanes->instance;
    *grid = (Grid){.instance = instance, .lanes = lanes};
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

size_t grid_prepare(Grid *grid) {
    positions_normalise(&grid->pending[0]);
    positions_normalise(&grid->pending[1]);
    return grid->points.len + grid->pending[0].len + grid->pending[1].len;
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
    return part_of_position(grid_start(grid, cell)->position) | !grid_is_breakpoint(grid, cell);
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

/* The breakpoints from `first` on, which have only their places so far. */
typedef struct {
    Grid *grid;
    size_t first;
} Newcomers;

/* The breakpoint's coordinates, and then the ends of each stretch of its ball. */
static void find_ball(Findings *out, const Instance *own, const void *context, size_t item) {
    const Newcomers *newcomers = context;
    const Breakpoint *fresh = &newcomers->grid->points.at[newcomers->first + item];
    Position position = {fresh->position.vertex, real_copy(own->pool, fresh->position.fraction)};
    Point point = chain_point(own->chains[fresh->side], position);
    Stretches ball = {0};
    instance_ball(&ball, own, fresh->side, point);
    VEC_PUSH(*out, (Finding){0, point.x});
    VEC_PUSH(*out, (Finding){0, point.y});
    for (size_t i = 0; i < ball.len; i++) {
        VEC_PUSH(*out, (Finding){ball.at[i].from.vertex, ball.at[i].from.fraction});
        VEC_PUSH(*out, (Finding){ball.at[i].to.vertex, ball.at[i].to.fraction});
    }
    VEC_CLEAR(ball);
}

static bool take_ball(void *context, size_t item, const Finding *found, size_t count) {
    const Newcomers *newcomers = context;
    Grid *grid = newcomers->grid;
    Breakpoint *fresh = &grid->points.at[newcomers->first + item];
    fresh->point = (Point){found[0].number, found[1].number};
    fresh->first_part = grid->parts.len;
    fresh->part_count = count / 2 - 1;
    for (size_t i = 2; i < count; i += 2) {
        Stretch stretch = {{found[i].index, found[i].number},
                           {found[i + 1].index, found[i + 1].number}};
        VEC_PUSH(grid->parts,
                 (BallPart){.stretch = stretch, .end_ids = {NONE, NONE}, .gap_ids = {NONE, NONE}});
    }
    return true;
}

static void merge_pending(Grid *grid, int side) {
    Positions *pending = &grid->pending[side];
    Indices old = grid->order[side], merged = {0};
    VEC_RESERVE(merged, old.len + pending->len);
    for (size_t i = 0, j = 0; i < old.len || j < pending->len;) {
        int order = j == pending->len ? -1
                    : i == old.len    ? 1
                                   : position_cmp(at_rank(grid, side, i)->position, pending->at[j]);
        VEC_PUSH(merged, order <= 0 ? old.at[i++] : grid->points.len);
        if (order > 0)
            VEC_PUSH(grid->points, (Breakpoint){.side = side, .position = pending->at[j]});
        j += order >= 0;
    }
    VEC_CLEAR(old);
    pending->len = 0;
    grid->order[side] = merged;
    grid->vertex_rank[side].len = 0;
    for (size_t rank = 0; rank < merged.len; rank++) {
        grid->points.at[merged.at[rank]].rank = rank;
        if (position_is_vertex(at_rank(grid, side, rank)->position))
            VEC_PUSH(grid->vertex_rank[side], rank);
    }
}

/* The ways on from `point` that leave the disk around an end of its ball at once. Inside an edge, a
 * ball can only end at the distance eps. */
static uint8_t ways_out(const Grid *grid, const Breakpoint *point, const Breakpoint *end) {
    Point centre = end->point;
    if (position_is_vertex(end->position) &&
        point_cmp_distance(point->point, centre, grid->instance->eps) != 0)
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

/* Breakpoints from `first_new` on have just been added. */
static size_t locate_end(Grid *grid, const Breakpoint *owner, BallPart *part, int end,
                         size_t first_new) {
    if (part->end_ids[end] != NONE)
        return grid_cell_of(grid, part->end_ids[end]);
    size_t gap = part->gap_ids[end];
    if (gap != NONE &&
        grid->order[other_side(owner->side)].at[grid->points.at[gap].rank + 1] < first_new)
        return grid_cell_of(grid, gap) + 1;
    size_t cell =
        grid_locate(grid, other_side(owner->side), end ? part->stretch.to : part->stretch.from);
    const Breakpoint *start = grid_start(grid, cell);
    if (grid_is_breakpoint(grid, cell)) {
        part->end_ids[end] = grid_id(grid, start);
        part->lost[end] = ways_out(grid, owner, start);
    } else {
        part->gap_ids[end] = grid_id(grid, start);
    }
    return cell;
}

bool grid_commit(Grid *grid, const Deadline *deadline) {
    Newcomers newcomers = {grid, grid->points.len};
    merge_pending(grid, 0);
    merge_pending(grid, 1);
    Survey survey = {grid->points.len - newcomers.first, find_ball, take_ball, &newcomers};
    if (!lanes_run(grid->lanes, &survey, deadline))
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
            part->cells = (Run){locate_end(grid, owner, part, 0, newcomers.first),
                                locate_end(grid, owner, part, 1, newcomers.first)};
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

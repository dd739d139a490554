#include "station/grid/grid.h"

#include <string.h>

/* More notices the deadline later, and fewer spends more time on reading the clock. */
enum { BALLS_PER_CLOCK = 256 };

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

uint8_t grid_term(const Grid *grid, size_t cell) {
    const Breakpoint *start = grid_start(grid, cell);
    size_t part = grid_is_breakpoint(grid, cell) ? part_of_position(start->position)
                                                 : part_after_position(start->position);
    return grid->instance->terms[start->side].at[part];
}

bool grid_has_given(const Grid *grid, Run cells) {
    return grid->given_before[cells.last + 1] > grid->given_before[cells.first];
}

bool *grid_allowed_cells(const Grid *grid) {
    size_t count = grid_cell_count(grid);
    bool *allowed = mem_alloc(count, sizeof(bool));
    for (size_t cell = 0; cell < count; cell++)
        allowed[cell] = grid->instance->plain || !term_is_forbidden(grid_term(grid, cell));
    return allowed;
}

bool *grid_allowed_breakpoints(const Grid *grid) {
    size_t count = grid_cell_count(grid);
    bool *allowed = grid_allowed_cells(grid);
    for (size_t cell = 0; cell < count; cell++)
        if (!grid_is_breakpoint(grid, cell))
            allowed[cell] = false;
    return allowed;
}

/* A binary search among the breakpoints of the position's edge. */
size_t grid_locate(const Grid *grid, int side, Position position) {
    const Indices *ranks = &grid->vertex_rank[side];
    size_t first = grid_cells(grid, side).first, low = ranks->at[position.vertex];
    if (position_is_vertex(position) || position.vertex + 1 == ranks->len)
        return first + cell_of_rank(low);
    size_t high = ranks->at[position.vertex + 1];
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        int order =
            real_cmp(position.fraction, grid_at_rank(grid, side, middle)->position.fraction);
        if (order == 0)
            return first + cell_of_rank(middle);
        if (order < 0)
            high = middle;
        else
            low = middle;
    }
    return first + cell_after_rank(low);
}

/* The breakpoints from the id `first` on, which have only their places so far. */
typedef struct {
    Grid *grid;
    size_t first;
} Newcomers;

/* What is found for a breakpoint: its coordinates, and then both ends of each stretch of its ball.
 */
enum { FOUND_X, FOUND_Y, FOUND_ENDS };

static void find_ball(Findings *out, const Instance *own, const void *context, size_t item) {
    const Newcomers *newcomers = context;
    const Breakpoint *fresh = grid_point(newcomers->grid, newcomers->first + item);
    Position position = {fresh->position.vertex, real_copy(own->pool, fresh->position.fraction)};
    Point point = chain_point(own->chains[fresh->side], position);
    Stretches ball = {0};
    instance_ball(&ball, own, fresh->side, point);
    VEC_PUSH(*out, (Finding){.number = point.x});
    VEC_PUSH(*out, (Finding){.number = point.y});
    for (size_t i = 0; i < ball.len; i++) {
        VEC_PUSH(*out, finding_of_position(other_side(fresh->side), ball.at[i].from));
        VEC_PUSH(*out, finding_of_position(other_side(fresh->side), ball.at[i].to));
    }
    VEC_CLEAR(ball);
}

static bool take_ball(void *context, size_t item, const Finding *found, size_t count) {
    static const BallEnd unlocated = {.id = NONE, .id_before = NONE};
    const Newcomers *newcomers = context;
    Grid *grid = newcomers->grid;
    Breakpoint *fresh = &grid->points.at[newcomers->first + item];
    fresh->point = (Point){found[FOUND_X].number, found[FOUND_Y].number};
    fresh->first_part = grid->parts.len;
    for (size_t i = FOUND_ENDS; i < count; i += 2) {
        Stretch stretch = {finding_position(found[i]), finding_position(found[i + 1])};
        VEC_PUSH(grid->parts, (BallPart){.stretch = stretch, .from = unlocated, .to = unlocated});
    }
    fresh->part_count = grid->parts.len - fresh->first_part;
    return true;
}

static size_t add_breakpoint(Grid *grid, int side, Position position) {
    VEC_PUSH(grid->points, (Breakpoint){.side = side, .position = position});
    return grid->points.len - 1;
}

/* The pending positions are sorted. Those that are breakpoints already are dropped. */
static void merge_pending(Grid *grid, int side) {
    Positions *pending = &grid->pending[side];
    Indices old = grid->order[side], merged = {0};
    VEC_RESERVE(merged, old.len + pending->len);
    size_t i = 0, j = 0;
    while (i < old.len && j < pending->len) {
        int order = position_cmp(grid_point(grid, old.at[i])->position, pending->at[j]);
        if (order > 0) {
            VEC_PUSH(merged, add_breakpoint(grid, side, pending->at[j++]));
            continue;
        }
        VEC_PUSH(merged, old.at[i++]);
        if (order == 0)
            j++;
    }
    for (; i < old.len; i++)
        VEC_PUSH(merged, old.at[i]);
    for (; j < pending->len; j++)
        VEC_PUSH(merged, add_breakpoint(grid, side, pending->at[j]));
    VEC_CLEAR(old);
    pending->len = 0;
    grid->order[side] = merged;
}

static void assign_ranks(Grid *grid, int side) {
    grid->vertex_rank[side].len = 0;
    for (size_t rank = 0; rank < grid->order[side].len; rank++) {
        Breakpoint *point = &grid->points.at[grid->order[side].at[rank]];
        point->rank = rank;
        if (position_is_vertex(point->position))
            VEC_PUSH(grid->vertex_rank[side], rank);
    }
}

/* Whether going from `from` towards `to` takes a point on the circle around the centre out of its
 * disk at once. Along a tangent it does. */
static bool leads_out(Point from, Point to, Point centre, Point on_circle) {
    return point_dot_sign(from, to, centre, on_circle) >= 0;
}

/* The ways on from `point` that leave the disk around an end of its ball at once. */
static uint8_t ways_out(const Grid *grid, const Breakpoint *point, const Breakpoint *end) {
    /* A ball may end at a vertex because the chain does. Inside an edge, it ends on the circle. */
    if (position_is_vertex(end->position) &&
        point_cmp_distance(point->point, end->point, grid->instance->eps) != 0)
        return PAST_NEITHER;
    Chain chain = grid->instance->chains[point->side];
    uint8_t ways = grid->instance->strict ? PAST_ANYHOW : PAST_NEITHER;
    size_t edge = point->position.vertex;
    if (edge + 1 < chain.len &&
        leads_out(chain.at[edge], chain.at[edge + 1], end->point, point->point))
        ways |= PAST_AFTER;
    size_t before = part_before_position(point->position);
    if (!part_is_vertex(before) &&
        leads_out(chain.at[part_last_vertex(before)], chain.at[part_first_vertex(before)],
                  end->point, point->point))
        ways |= PAST_BEFORE;
    return ways;
}

/* An end that is a breakpoint stays one, and a gap in which no newcomer has landed still holds its
 * end. Only the rest need exact comparisons again. */
static size_t locate_end(const Newcomers *newcomers, const Breakpoint *owner, BallEnd *end,
                         Position position) {
    const Grid *grid = newcomers->grid;
    int side = other_side(owner->side);
    if (end->id != NONE)
        return grid_cell_of(grid, grid_point(grid, end->id));
    if (end->id_before != NONE) {
        const Breakpoint *before = grid_point(grid, end->id_before);
        if (grid_id(grid, grid_at_rank(grid, side, before->rank + 1)) < newcomers->first)
            return grid_cell_of(grid, before) + 1;
    }
    size_t cell = grid_locate(grid, side, position);
    const Breakpoint *start = grid_start(grid, cell);
    if (grid_is_breakpoint(grid, cell)) {
        end->id = grid_id(grid, start);
        end->lost = ways_out(grid, owner, start);
    } else {
        end->id_before = grid_id(grid, start);
    }
    return cell;
}

/* False at the deadline. */
static bool locate_balls(const Newcomers *newcomers, const Deadline *deadline) {
    Grid *grid = newcomers->grid;
    for (size_t id = 0; id < grid->points.len; id++) {
        const Breakpoint *owner = grid_point(grid, id);
        for (size_t i = 0; i < owner->part_count; i++) {
            BallPart *part = &grid->parts.at[owner->first_part + i];
            part->cells.first = locate_end(newcomers, owner, &part->from, part->stretch.from);
            part->cells.last = locate_end(newcomers, owner, &part->to, part->stretch.to);
        }
        if ((id + 1) % BALLS_PER_CLOCK == 0 && deadline_passed(deadline))
            return false;
    }
    return true;
}

static void count_given(Grid *grid) {
    size_t count = grid_cell_count(grid), given = 0;
    mem_free(grid->given_before);
    grid->given_before = mem_alloc(count + 1, sizeof(size_t));
    for (size_t cell = 0; cell < count; cell++) {
        if (term_is_given(grid_term(grid, cell)))
            given++;
        grid->given_before[cell + 1] = given;
    }
}

/* A ball's stretches lie on the other chain, in order. Two may share a cell. */
static inline bool ball_is_sound(const Grid *grid, const Breakpoint *point) {
    Run chain = grid_cells(grid, other_side(point->side));
    size_t reached = chain.first;
    for (size_t i = 0; i < point->part_count; i++) {
        Run cells = grid_ball_part(grid, point, i)->cells;
        if (cells.first < reached || cells.last < cells.first)
            return false;
        reached = cells.last;
    }
    return reached <= chain.last;
}

static inline bool grid_is_sound(const Grid *grid) {
    for (size_t id = 0; id < grid->points.len; id++) {
        const Breakpoint *point = grid_point(grid, id);
        if (grid_at_rank(grid, point->side, point->rank) != point || !ball_is_sound(grid, point))
            return false;
    }
    for (int side = 0; side < 2; side++) {
        Run cells = grid_cells(grid, side);
        bool ends_are_given = grid_has_given(grid, (Run){cells.first, cells.first}) &&
                              grid_has_given(grid, (Run){cells.last, cells.last});
        if (!ends_are_given || grid->vertex_rank[side].len != grid->instance->chains[side].len)
            return false;
    }
    return true;
}

GridOutcome grid_commit(Grid *grid, size_t max_breakpoints, const Deadline *deadline) {
    for (int side = 0; side < 2; side++)
        positions_normalise(&grid->pending[side]);
    if (grid->points.len + grid->pending[SIDE_P].len + grid->pending[SIDE_Q].len > max_breakpoints)
        return GRID_TOO_LARGE;
    Newcomers newcomers = {.grid = grid, .first = grid->points.len};
    for (int side = 0; side < 2; side++) {
        merge_pending(grid, side);
        assign_ranks(grid, side);
    }
    Survey survey = {.count = grid->points.len - newcomers.first,
                     .find = find_ball,
                     .take = take_ball,
                     .context = &newcomers};
    const RealPool *pool = grid->instance->pool;
    /* After a fault even the order of the breakpoints is arbitrary. */
    if (!lanes_run(grid->lanes, &survey, deadline) || real_pool_fault(pool))
        return GRID_SPOILT;
    count_given(grid);
    if (!locate_balls(&newcomers, deadline) || real_pool_fault(pool))
        return GRID_SPOILT;
    assert(grid_is_sound(grid));
    return GRID_READY;
}

/* The cells of a stretch, less the ends that are lost to a pitch that runs on so. False if none are
 * left. */
static bool usable_cells(Run *cells, const BallPart *part, unsigned past) {
    size_t first = part->cells.first, beyond = part->cells.last + 1;
    if ((part->from.lost & past) != 0)
        first++;
    if ((part->to.lost & past) != 0)
        beyond--;
    *cells = (Run){first, beyond - 1};
    return first < beyond;
}

/* The result is built behind the old runs, and then moved down, so nothing is allocated. */
void grid_restrict(Runs *runs, const Grid *grid, const Breakpoint *point, unsigned past) {
    size_t old = runs->len, passed = 0;
    for (size_t i = 0; i < point->part_count; i++) {
        Run ball;
        if (!usable_cells(&ball, grid_ball_part(grid, point, i), past | PAST_ANYHOW))
            continue;
        while (passed < old && runs->at[passed].last < ball.first)
            passed++;
        for (size_t k = passed; k < old && runs->at[k].first <= ball.last; k++) {
            Run common = {MAX_OF(ball.first, runs->at[k].first),
                          MIN_OF(ball.last, runs->at[k].last)};
            if (runs->len > old && VEC_LAST(*runs).last + 1 >= common.first)
                VEC_LAST(*runs).last = common.last;
            else
                VEC_PUSH(*runs, common);
        }
    }
    runs->len -= old;
    if (runs->len > 0)
        memmove(runs->at, runs->at + old, runs->len * sizeof(Run));
}

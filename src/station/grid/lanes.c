#include "station/grid/lanes.h"

enum {
    /* Fewer items are done in the instance's own pool, as copying it would cost more than threads
     * save. Changing this changes how some numbers are written. */
    LEAST_SHARED = 2048,
    /* The items of a chunk. More means less waiting for each other, but a later look at the
       deadline. */
    SHARED_GRAIN = 256,
    OWN_GRAIN = 16,
};

/* What a thread has found for its chunk. Item i's findings end at ends[i]. */
typedef struct {
    const Instance *own;
    RealScope scope;
    Findings findings;
    Indices ends;
} Yield;

typedef struct {
    Lanes *lanes;
    const Survey *survey;
    const Deadline *deadline;
    bool shared;
    Yield yields[MAX_THREADS];
} Job;

/* The copy borrows all that holds no number. */
static Instance *copy_instance(const Instance *instance) {
    Instance *copy = mem_copy(instance, 1, sizeof *copy);
    copy->pool = real_pool_new();
    copy->eps = radius_of(real_copy(copy->pool, instance->eps.length));
    for (int side = 0; side < 2; side++) {
        Points vertices = {0};
        for (size_t v = 0; v < instance->chains[side].len; v++) {
            Point point = instance->chains[side].at[v];
            VEC_PUSH(vertices,
                     (Point){real_copy(copy->pool, point.x), real_copy(copy->pool, point.y)});
        }
        copy->vertices[side] = vertices;
        copy->chains[side] = (Chain){vertices.at, vertices.len};
    }
    return copy;
}

static void find_chunk(void *context, Chunk chunk) {
    Job *job = context;
    Yield *yield = &job->yields[chunk.thread];
    Instance **copy = &job->lanes->copies[chunk.thread];
    if (job->shared && !*copy)
        *copy = copy_instance(job->lanes->instance);
    yield->own = job->shared ? *copy : job->lanes->instance;
    yield->scope = real_scope_open(yield->own->pool);
    for (size_t item = chunk.first; item < chunk.beyond; item++) {
        RealScope scope = real_scope_open(yield->own->pool);
        size_t first = yield->findings.len;
        job->survey->find(&yield->findings, yield->own, job->survey->context, item);
        for (size_t i = first; i < yield->findings.len; i++)
            real_keep(yield->findings.at[i].number);
        real_scope_close(yield->own->pool, scope);
        VEC_PUSH(yield->ends, yield->findings.len);
    }
}

/* Returns whether to go on. */
static bool hand_over(const Survey *survey, const Yield *yield, size_t first_item) {
    size_t start = 0;
    for (size_t i = 0; i < yield->ends.len; i++) {
        size_t count = yield->ends.at[i] - start;
        const Finding *findings = count > 0 ? yield->findings.at + start : NULL;
        if (!survey->take(survey->context, first_item + i, findings, count))
            return false;
        start = yield->ends.at[i];
    }
    return true;
}

static bool take_chunk(void *context, Chunk chunk) {
    Job *job = context;
    Yield *yield = &job->yields[chunk.thread];
    assert(yield->ends.len == chunk.beyond - chunk.first);
    RealPool *pool = job->lanes->instance->pool;
    real_pool_share_fault(pool, yield->own->pool);
    for (size_t i = 0; i < yield->findings.len; i++)
        yield->findings.at[i].number = real_copy(pool, yield->findings.at[i].number);
    bool goes_on = !job->survey->take || hand_over(job->survey, yield, chunk.first);
    /* Without a lane nothing was copied, and the findings stay where they are. */
    if (job->shared)
        real_scope_close(yield->own->pool, yield->scope);
    yield->findings.len = yield->ends.len = 0;
    bool is_last = chunk.beyond == job->survey->count;
    return goes_on && (is_last || !deadline_passed(job->deadline));
}

bool lanes_run(Lanes *lanes, const Survey *survey, const Deadline *deadline) {
    bool shared = survey->count >= LEAST_SHARED && real_pool_can_copy(lanes->instance->pool);
    Job job = {.lanes = lanes, .survey = survey, .deadline = deadline, .shared = shared};
    Loop loop = {.count = survey->count,
                 .grain = shared ? SHARED_GRAIN : OWN_GRAIN,
                 .work = find_chunk,
                 .take = take_chunk,
                 .context = &job};
    bool whole = parallel_run(&loop, shared ? lanes->threads : 1);
    for (size_t i = 0; i < MAX_THREADS; i++) {
        VEC_CLEAR(job.yields[i].findings);
        VEC_CLEAR(job.yields[i].ends);
    }
    return whole;
}

void lanes_clear(Lanes *lanes) {
    for (size_t i = 0; i < MAX_THREADS; i++) {
        Instance *copy = lanes->copies[i];
        if (!copy)
            continue;
        VEC_CLEAR(copy->vertices[SIDE_P]);
        VEC_CLEAR(copy->vertices[SIDE_Q]);
        real_pool_free(copy->pool);
        mem_free(copy);
        lanes->copies[i] = NULL;
    }
}

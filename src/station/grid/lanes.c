#include "station/grid/lanes.h"

enum { LEAST_SHARED = 2048, SHARED_GRAIN = 256, OWN_GRAIN = 16 };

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

static bool take_chunk(void *context, Chunk chunk) {
    Job *job = context;
    Yield *yield = &job->yields[chunk.thread];
    RealPool *pool = job->lanes->instance->pool;
    real_pool_share_fault(pool, yield->own->pool);
    for (size_t i = 0; i < yield->findings.len; i++)
        yield->findings.at[i].number = real_copy(pool, yield->findings.at[i].number);
    VEC_RESERVE(yield->findings, 1);
    bool going = true;
    for (size_t i = 0, first = 0; going && job->survey->take && i < yield->ends.len;
         first = yield->ends.at[i++])
        going = job->survey->take(job->survey->context, chunk.first + i, yield->findings.at + first,
                                  yield->ends.at[i] - first);
    if (job->shared)
        real_scope_close(yield->own->pool, yield->scope);
    yield->findings.len = yield->ends.len = 0;
    return going && (chunk.beyond == job->survey->count || !deadline_passed(job->deadline));
}

bool lanes_run(Lanes *lanes, const Survey *survey, const Deadline *deadline) {
    Job job = {lanes, survey, deadline,
               .shared =
                   survey->count >= LEAST_SHARED && real_pool_can_copy(lanes->instance->pool)};
    bool whole = parallel_run(
        &(Loop){survey->count, job.shared ? SHARED_GRAIN : OWN_GRAIN, find_chunk, take_chunk, &job},
        job.shared ? lanes->threads : 1);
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
        VEC_CLEAR(copy->vertices[0]);
        VEC_CLEAR(copy->vertices[1]);
        real_pool_free(copy->pool);
        mem_free(copy);
        lanes->copies[i] = NULL;
    }
}

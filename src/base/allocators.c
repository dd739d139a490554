#include "base/allocators.h"

#include <pthread.h>
#include <stdlib.h>

#include <gmp.h>

#include <flint/flint.h>
#include <jansson.h>

#include "base/guard.h"

typedef struct {
    void *(*allocate)(size_t size);
    void *(*allocate_zeros)(size_t count, size_t size);
    void *(*reallocate)(void *block, size_t size);
    void (*release)(void *block);
    void *(*allocate_aligned)(size_t alignment, size_t size);
    void (*release_aligned)(void *block);
} FlintAllocator;

typedef struct {
    void *(*allocate)(size_t size);
    void *(*reallocate)(void *block, size_t old_size, size_t size);
    void (*release)(void *block, size_t size);
} GmpAllocator;

typedef struct {
    json_malloc_t allocate;
    json_free_t release;
} JsonAllocator;

/* Those that were there before. This is the library's only global, and it is written once. */
static struct {
    pthread_once_t once;
    FlintAllocator flint;
    GmpAllocator gmp;
    JsonAllocator json;
} former = {.once = PTHREAD_ONCE_INIT};

/* Under no guard, NULL goes back to the library that asked, which does what it always did. */
static void *or_give_up(void *block) {
    if (!block)
        guard_give_up();
    return block;
}

/* ---- FLINT ---- */

/* Where FLINT has aligned blocks, the plain setter would change how the host's are freed. */
static FlintAllocator get_flint(void) {
    FlintAllocator a = {0};
#ifdef HAVE_FLINT_ALIGNED_ALLOCATOR
    __flint_get_all_memory_functions(&a.allocate, &a.allocate_zeros, &a.reallocate, &a.release,
                                     &a.allocate_aligned, &a.release_aligned);
#else
    __flint_get_memory_functions(&a.allocate, &a.allocate_zeros, &a.reallocate, &a.release);
#endif
    return a;
}

static void set_flint(FlintAllocator a) {
#ifdef HAVE_FLINT_ALIGNED_ALLOCATOR
    __flint_set_all_memory_functions(a.allocate, a.allocate_zeros, a.reallocate, a.release,
                                     a.allocate_aligned, a.release_aligned);
#else
    __flint_set_memory_functions(a.allocate, a.allocate_zeros, a.reallocate, a.release);
#endif
}

static void *allocate_for_flint(size_t size) {
    void *block = former.flint.allocate(size);
    if (!block && guard_spend_reserve())
        block = former.flint.allocate(size);
    return or_give_up(block);
}

static void *allocate_zeros_for_flint(size_t count, size_t size) {
    void *block = former.flint.allocate_zeros(count, size);
    if (!block && guard_spend_reserve())
        block = former.flint.allocate_zeros(count, size);
    return or_give_up(block);
}

static void *reallocate_for_flint(void *old, size_t size) {
    void *block = former.flint.reallocate(old, size);
    if (!block && guard_spend_reserve())
        block = former.flint.reallocate(old, size);
    return or_give_up(block);
}

static void watch_flint(void) {
    FlintAllocator watched = former.flint = get_flint();
    watched.allocate = allocate_for_flint;
    watched.allocate_zeros = allocate_zeros_for_flint;
    watched.reallocate = reallocate_for_flint;
    set_flint(watched);
}

/* ---- GMP ---- */

static GmpAllocator get_gmp(void) {
    GmpAllocator a = {0};
    mp_get_memory_functions(&a.allocate, &a.reallocate, &a.release);
    return a;
}

/* GMP's own functions abort where they fail, so they get only what realloc has refused. */
static void *reallocate_for_gmp(void *old, size_t old_size, size_t size) {
    void *block = realloc(old, size);
    if (!block && guard_spend_reserve())
        block = or_give_up(realloc(old, size));
    return block ? block : former.gmp.reallocate(old, old_size, size);
}

static void *allocate_for_gmp(size_t size) {
    void *block = malloc(size);
    if (!block && guard_spend_reserve())
        block = or_give_up(malloc(size));
    return block ? block : former.gmp.allocate(size);
}

/* GMP exports its own allocator, but does not declare it. */
#ifdef HAVE_GMP_DEFAULT_ALLOCATOR
void *__gmp_default_allocate(size_t size); /* NOLINT(bugprone-reserved-identifier) */
#define GMP_OWN_ALLOCATOR __gmp_default_allocate
#else
#define GMP_OWN_ALLOCATOR NULL
#endif

/* An allocator of the host's may not return a failure to GMP, so it deals with those itself. */
static void watch_gmp(void) {
    former.gmp = get_gmp();
    if (former.gmp.allocate == GMP_OWN_ALLOCATOR)
        mp_set_memory_functions(allocate_for_gmp, reallocate_for_gmp, former.gmp.release);
}

/* ---- Jansson ---- */

static JsonAllocator get_json(void) {
    JsonAllocator a = {0};
    json_get_alloc_funcs(&a.allocate, &a.release);
    return a;
}

/* Jansson would go on without the value, and so write another result. */
static void *allocate_for_json(size_t size) {
    return or_give_up(former.json.allocate(size));
}

static void watch_all(void) {
    watch_flint();
    watch_gmp();
    former.json = get_json();
    json_set_alloc_funcs(allocate_for_json, former.json.release);
}

void allocators_watch(void) {
    pthread_once(&former.once, watch_all);
}

/* A host may unload this library and keep the others. */
__attribute__((destructor)) static void stop_watching(void) {
    if (get_flint().allocate == allocate_for_flint)
        set_flint(former.flint);
    if (get_gmp().allocate == allocate_for_gmp)
        mp_set_memory_functions(former.gmp.allocate, former.gmp.reallocate, former.gmp.release);
    if (get_json().allocate == allocate_for_json)
        json_set_alloc_funcs(former.json.allocate, former.json.release);
}

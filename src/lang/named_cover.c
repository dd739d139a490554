#include "lang/named_cover.h"

/* Gets its curves too. NULL if the program has no cover of that name. */
static const Cover *find(Chain chains[2], const Program *program) {
    const Binding *binding = scope_own(program_names(program), "C");
    if (!binding || binding->value.kind != VALUE_COVER)
        return NULL;
    const WrittenCover *written = binding->value.cover;
    if (written_is_of_tile(written))
        return NULL;
    for (int side = 0; side < 2; side++)
        chains[side] = curve_chain(written->curves[side]);
    return &written->cover;
}

static bool pairs_equal(const Chain a[2], const Chain b[2]) {
    return chain_equal(a[SIDE_P], b[SIDE_P]) && chain_equal(a[SIDE_Q], b[SIDE_Q]);
}

const Cover *named_cover_on(const Program *program, const Chain chains[2]) {
    Chain own[2];
    const Cover *cover = find(own, program);
    return cover && pairs_equal(own, chains) ? cover : NULL;
}

bool named_cover_copy(Cover *result, const Program *program, const Instance *instance) {
    Chain given[2];
    const Cover *cover = find(given, program);
    if (!cover)
        return false;
    /* The cover's positions count the repeats of its own curves, not those of the instance's. */
    Instance own;
    instance_init(&own, given[SIDE_P], given[SIDE_Q], instance->eps.length);
    bool same = pairs_equal(own.chains, instance->chains);
    if (same)
        cover_from_given(result, cover, &own);
    instance_clear(&own);
    return same;
}

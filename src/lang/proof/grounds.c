#include "lang/proof/grounds.h"

#include <assert.h>

#include "lang/eval/state.h"
#include "lang/proof/facts.h"

void lacks_format(Text *out, Lacks lacks) {
    static const struct {
        Lack lack;
        const char *name;
    } names[] = {{LACKS_TILED, "tiled"},
                 {LACKS_ENCODES, "encodes"},
                 {LACKS_COMPONENTS, "components"},
                 {LACKS_PULLED_APART, "pulled_apart"},
                 {LACKS_ROCK, "delta_rock"},
                 {LACKS_STATION, "delta_station"},
                 {LACKS_CUT, "delta_cut"},
                 {LACKS_STOPPED, "a search that stopped"},
                 {LACKS_LEAST_COVER, "least_cover"},
                 {LACKS_COUNTEREXAMPLE, "counterexample"},
                 {LACKS_LEEWAY, "leeway"}};
    const char *between = "";
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if ((lacks & names[i].lack) != 0) {
            text_printf(out, "%s%s", between, names[i].name);
            between = ", ";
        }
}

/* For a ground of a formula: certificates never contradict its verdict, and once they settle it,
 * nothing is lacking. */
static inline bool ground_is_sound(const Ground *ground) {
    if (ground->kind == GROUND_USES)
        return false;
    return ground->certified == VERDICT_UNKNOWN ||
           (ground->certified == ground->verdict && ground->lacks == LACKS_NOTHING);
}

static Ground *ground_new(Program *program, GroundKind kind, Ground *const *parts, size_t count) {
    Ground *ground = arena_alloc(&program->arena, 1, sizeof *ground);
    *ground = (Ground){.kind = kind, .serial = program->grounds++, .count = count};
    if (count > 0)
        ground->parts = arena_copy(&program->arena, parts, count, sizeof(Ground *));
    for (size_t i = 0; i < count; i++) {
        ground->lacks |= parts[i]->lacks;
        ground->has_fact = ground->has_fact || parts[i]->has_fact;
        if (parts[i]->shown)
            ground->shown = parts[i]->shown;
    }
    return ground;
}

Ground *ground_of_fact(Program *program, Fact *fact, Verdict verdict, Lacks lacks) {
    bool is_certified = verdict != VERDICT_UNKNOWN && lacks == LACKS_NOTHING;
    assert(fact || !is_certified);
    Ground *ground = ground_new(program, is_certified ? GROUND_FACT : GROUND_OPEN, NULL, 0);
    ground->verdict = verdict;
    ground->certified = is_certified ? verdict : VERDICT_UNKNOWN;
    ground->lacks = lacks;
    ground->has_fact = is_certified;
    ground->fact = fact;
    ground->shown = fact && fact->measure ? fact : NULL;
    return ground;
}

Ground *ground_of_truth(Program *program, Value truth, Place place) {
    assert(truth.kind == VALUE_TRUTH);
    if (truth.ground)
        return truth.ground;
    if (truth.verdict == VERDICT_UNKNOWN)
        return ground_of_fact(program, NULL, VERDICT_UNKNOWN, LACKS_NOTHING);
    Ground *ground = ground_new(program, GROUND_ASSUMED, NULL, 0);
    ground->verdict = ground->certified = truth.verdict;
    ground->place = place;
    return ground;
}

Ground *ground_not(Program *program, Ground *part) {
    assert(ground_is_sound(part));
    Ground *ground = ground_new(program, GROUND_NOT, &part, 1);
    ground->verdict = verdict_not(part->verdict);
    ground->certified = verdict_not(part->certified);
    ground->remark = part->remark;
    return ground;
}

/* That something is vacuous matters more than that it may be. */
static void take_remark(Ground *ground, const Ground *part) {
    if (part->remark && (!ground->remark || !ground->remark->is_vacuous))
        ground->remark = part->remark;
}

Ground *ground_junction(Program *program, GroundKind kind, Ground *const *parts, size_t count) {
    assert(kind == GROUND_AND || kind == GROUND_OR);
    Verdict (*join)(Verdict, Verdict) = kind == GROUND_AND ? verdict_and : verdict_or;
    Ground *ground = ground_new(program, kind, parts, count);
    ground->verdict = ground->certified = kind == GROUND_AND ? VERDICT_YES : VERDICT_NO;
    for (size_t i = 0; i < count; i++) {
        assert(ground_is_sound(parts[i]));
        ground->verdict = join(ground->verdict, parts[i]->verdict);
        ground->certified = join(ground->certified, parts[i]->certified);
    }
    /* Only a part that agrees with the whole has a bearing on it. */
    for (size_t i = 0; i < count; i++)
        if (parts[i]->verdict == ground->verdict)
            take_remark(ground, parts[i]);
    /* What the other parts lack does not matter if the certified ones settle it. */
    if (ground->certified != VERDICT_UNKNOWN)
        ground->lacks = LACKS_NOTHING;
    assert(ground_is_sound(ground));
    return ground;
}

Ground *ground_remark(Program *program, Ground *part, const char *text, bool is_vacuous) {
    assert(ground_is_sound(part));
    Ground *ground = ground_new(program, GROUND_REMARK, &part, 1);
    ground->verdict = part->verdict;
    ground->certified = part->certified;
    ground->text = text;
    ground->is_vacuous = is_vacuous;
    ground->remark = ground;
    take_remark(ground, part);
    return ground;
}

static bool is_part_of(const Ground *part, const Ground *whole) {
    return whole->kind == GROUND_USES && (whole->parts[0] == part || whole->parts[1] == part);
}

void grounds_use(Program *program, Ground *ground) {
    Ground *used = program->used;
    /* Reading the same name again and again should make no new grounds. A repeat that these tests
     * miss only takes memory. */
    if (!ground || ground == used || (used && is_part_of(ground, used)))
        return;
    if (!used || is_part_of(used, ground)) {
        program->used = ground;
        return;
    }
    program->used = ground_new(program, GROUND_USES, (Ground *[]){used, ground}, 2);
    take_remark(program->used, ground);
    take_remark(program->used, used);
}

Ground *grounds_begin(Program *program) {
    Ground *outer = program->used;
    program->used = NULL;
    return outer;
}

Ground *grounds_end(Program *program, Ground *outer) {
    Ground *inner = program->used;
    program->used = outer;
    /* A run that unwinds for want of a value takes along what that lacked. */
    if (program->undecided)
        grounds_use(program, inner);
    return inner;
}

Lacks grounds_lack(const Ground *ground) {
    return ground ? ground->lacks : LACKS_NOTHING;
}

static int compare_ages(const void *left, const void *right) {
    const Ground *a = *(Ground *const *)left, *b = *(Ground *const *)right;
    if (a->serial == b->serial)
        return 0;
    return a->serial < b->serial ? -1 : 1;
}

/* Only a part that agrees with its junction has a bearing on it. */
static bool is_reason_for(const Ground *part, const Ground *whole) {
    bool is_junction = whole->kind == GROUND_AND || whole->kind == GROUND_OR;
    return !is_junction || part->verdict == whole->verdict;
}

static void list_parts(Grounds *all, Program *program, Ground *ground, bool only_reasons) {
    /* Parts are shared, so each is stamped with this walk when it is first met. */
    size_t visit = ++program->visits;
    all->len = 0;
    if (ground)
        VEC_PUSH(*all, ground);
    for (size_t next = 0; next < all->len; next++)
        for (size_t i = 0; i < all->at[next]->count; i++) {
            Ground *part = all->at[next]->parts[i];
            if (only_reasons && !is_reason_for(part, all->at[next]))
                continue;
            if (part->visit != visit)
                VEC_PUSH(*all, part);
            part->visit = visit;
        }
    VEC_SORT(*all, compare_ages);
}

void grounds_list(Grounds *all, Program *program, Ground *ground) {
    list_parts(all, program, ground, false);
}

void grounds_list_reasons(Grounds *all, Program *program, Ground *formula) {
    list_parts(all, program, formula, true);
}

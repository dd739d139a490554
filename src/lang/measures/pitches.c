#include "lang/measures/pitches.h"

#include "certificate/distances.h"
#include "certificate/stations.h"
#include "lang/measures/measure.h"
#include "lang/proof/facts.h"
#include "lang/stations.h"
#include "station/cover_text.h"

/* More pitches than any search reaches, with room to add to it. */
#define OUT_OF_REACH (NONE / 4)
enum { OUT_OF_REACH_BITS = 60 };

/* Any bounds at all meet the first, and any cover the second. */
#define GOAL_ANYTHING ((Goal){.enough = 0, .too_many = 0})
#define GOAL_A_COVER ((Goal){.enough = NONE - 1, .too_many = NONE})
/* This one gives up where every cover is far too long to be read. */
#define GOAL_A_SMALL_COVER ((Goal){.enough = NONE - 1, .too_many = 2000})

typedef struct {
    Measure measure;
    const Curve *curves[2];
    WrittenCover blank;
    const SolveOptions *options;
    Instance instance;
    Solution solution; /* the best of all searches so far */
    bool searched;
    bool clashes; /* its conditions force a station that they forbid */
} PitchCount;

static void search(PitchCount *m, Goal goal) {
    m->solution.stopped = NULL;
    if (m->searched && solution_meets(&m->solution, goal))
        return;
    Solution newer;
    solve(&newer, &m->instance, goal, m->options);
    solution_merge(&m->solution, &newer);
    m->searched = true;
    m->measure.has_value = m->solution.coverable;
}

/* The floor of x, within 0 and what is out of reach. It only steers the search. */
static size_t count_below(Real x) {
    fmpz_t floor;
    fmpz_init(floor);
    real_floor(floor, x);
    size_t count = 0;
    if (fmpz_sgn(floor) > 0)
        count = fmpz_bits(floor) > OUT_OF_REACH_BITS ? OUT_OF_REACH : fmpz_get_ui(floor);
    fmpz_clear(floor);
    return count;
}

/* The search may stop once it knows on which side of the bound the count is. If the bound is
 * whole, the relation says whether a count that equals it must be told from its neighbours. */
static Goal goal_of(const Question *question) {
    size_t at_most = count_below(question->bound), below = at_most;
    if (at_most > 0 && real_cmp_int(question->bound, (slong)at_most) == 0)
        below = at_most - 1;
    return (Goal){.enough = relation_splits_below(question->relation) ? below : at_most,
                  .too_many = relation_splits_above(question->relation) ? at_most : below};
}

static void narrow(Program *program, Measure *measure, const Question *question) {
    PitchCount *m = (PitchCount *)measure;
    (void)program;
    if (!question) {
        search(m, GOAL_LEAST);
    } else if (question->topic == TOPIC_COVERABLE) {
        /* A search first finds out whether covers exist; but where stations are forbidden, it takes
         * a cover to know. */
        search(m, GOAL_ANYTHING);
        if (!m->solution.coverable)
            search(m, GOAL_A_COVER);
    } else {
        search(m, goal_of(question));
    }
}

static Bounds bounds(const Measure *measure) {
    const PitchCount *m = (const PitchCount *)measure;
    return solution_bounds(&m->solution, m->instance.pool);
}

static void explain_impossible(Text *out, const PitchCount *m) {
    const char *names[2];
    Chain chains[2];
    for (int side = 0; side < 2; side++) {
        names[side] = curve_name(m->curves[side], side_name(side));
        chains[side] = curve_chain(m->curves[side]);
    }
    text_put(out, "\n");
    solution_explain_impossible(out, &m->solution, &m->instance, chains, names);
}

/* Whether the comparison fails because a cover has too few pitches for it. */
static bool is_refuted_by_cover(const PitchCount *m, const Question *question) {
    enum { SIGN_OF_GREATER = 1 };
    if (!question || question->topic != TOPIC_PITCHES || m->solution.upper == NONE)
        return false;
    return relation_holds(question->relation, SIGN_OF_GREATER) &&
           bounds_compare(bounds(&m->measure), question->relation, question->bound) == VERDICT_NO;
}

static void describe(Text *out, const Measure *measure, const Question *question) {
    const PitchCount *m = (const PitchCount *)measure;
    if (m->clashes) {
        text_put(out, "no cover exists: a station is both forced and forbidden");
        return;
    }
    if (question && question->topic == TOPIC_COVERABLE && m->solution.coverable) {
        text_put(out, "some cover exists");
        return;
    }
    solution_describe(out, &m->solution, &m->instance);
    if (m->solution.impossible)
        explain_impossible(out, m);
    else if (is_refuted_by_cover(m, question))
        cover_describe(out, &m->solution.cover, &m->instance);
}

/* Just above the Hausdorff distance every cover is huge, so that distance is tried first. */
static bool state_some_cover(Statement *statement, const PitchCount *m) {
    if (statement_of_nearness(statement, &m->instance, m->options))
        return true;
    Solution found;
    solve(&found, &m->instance, GOAL_A_COVER, m->options);
    bool has_cover = found.upper != NONE;
    if (has_cover)
        statement_of_solution(statement, &m->instance, &found);
    solution_clear(&found);
    return has_cover;
}

static bool state(Statement *statement, Measure *measure, const Fact *fact) {
    const PitchCount *m = (const PitchCount *)measure;
    const Solution *s = &m->solution;
    if (m->clashes) {
        statement_of_clash(statement, &m->instance);
        return true;
    }
    if (fact->question.topic == TOPIC_COVERABLE && fact->verdict == VERDICT_YES && s->upper == NONE)
        return state_some_cover(statement, m);
    bool is_trivial = !s->impossible && s->upper == NONE && s->lower <= m->instance.fixed;
    if (is_trivial && fact->verdict == VERDICT_UNKNOWN)
        return false;
    statement_of_solution(statement, &m->instance, s);
    return true;
}

static Scene scene(const Measure *measure, const Question *question) {
    const PitchCount *m = (const PitchCount *)measure;
    (void)question;
    Scene made = scene_of(m->curves[SIDE_P], m->curves[SIDE_Q], measure->subject.eps);
    scene_set_solution(&made, &m->instance, &m->solution);
    return made;
}

static void clear(Measure *measure) {
    PitchCount *m = (PitchCount *)measure;
    solution_clear(&m->solution);
    instance_clear(&m->instance);
}

static const MeasureKind kind = {
    .narrow = narrow,
    .bounds = bounds,
    .describe = describe,
    .state = state,
    .scene = scene,
    .clear = clear,
};

void pitches_seek_cover(Measure *measure) {
    assert(measure->kind == &kind);
    search((PitchCount *)measure, GOAL_A_SMALL_COVER);
}

void pitches_lend(Premise *premise, const Measure *measure) {
    const PitchCount *m = (const PitchCount *)measure;
    if (measure->kind != &kind || m->clashes)
        return;
    premise->instance = &m->instance;
    premise->solution = &m->solution;
}

bool pitches_measure(Value *result, const Call *call, const Curve *const curves[2], Real eps,
                     const Terms terms[2], const WrittenCover *blank) {
    Program *program = call->program;
    PitchCount *m = arena_alloc(&program->arena, 1, sizeof *m);
    *m = (PitchCount){.curves = {curves[SIDE_P], curves[SIDE_Q]},
                      .blank = *blank,
                      .options = &program->options.solve};
    instance_init(&m->instance, curve_chain(curves[SIDE_P]), curve_chain(curves[SIDE_Q]), eps);
    m->clashes = !instance_set_terms(&m->instance, terms);
    m->solution = solution_trivial(&m->instance);
    /* A clash settles every question, so no search is made. */
    m->solution.impossible = m->clashes;
    m->searched = m->clashes;
    Text letters = {0};
    terms_format_both(&letters, m->instance.terms);
    m->measure = (Measure){.kind = &kind,
                           .topic = TOPIC_PITCHES,
                           .k = NONE,
                           .subject = {.chains = m->instance.chains,
                                       .chain_count = 2,
                                       .eps = eps,
                                       .terms = intern(program, &letters)},
                           .place = call->place};
    return measure_adopt(result, program, &m->measure);
}

const WrittenCover *pitches_cover(Program *program, const Measure *measure, size_t most) {
    assert(measure->kind == &kind);
    const PitchCount *m = (const PitchCount *)measure;
    if (m->solution.upper == NONE || cover_pitches(&m->solution.cover) > most)
        return NULL;
    return written_from_search(&program->arena, &m->blank, &m->instance, &m->solution.cover);
}

/* Whether a count that is on this side of the bound would give the fact its verdict. */
static bool agrees(const Fact *fact, int sign) {
    return relation_holds(fact->question.relation, sign) == (fact->verdict == VERDICT_YES);
}

/* Whether a cover with so many pitches, which may be NONE, shows the fact's verdict. */
static bool is_witness(const Fact *fact, size_t pitches) {
    enum { SIGN_OF_EQUAL, SIGN_OF_GREATER };
    if (pitches == NONE || !fact->question.bound)
        return false;
    if (fact->question.topic == TOPIC_COVERABLE)
        return true;
    int sign = -real_cmp_int(fact->question.bound, (slong)pitches);
    bool is_lower_bound = agrees(fact, SIGN_OF_EQUAL) && agrees(fact, SIGN_OF_GREATER);
    return sign <= 0 && agrees(fact, sign) && !is_lower_bound;
}

static bool is_witnessed(const Ground *ground) {
    const Fact *fact = ground->kind == GROUND_FACT ? ground->fact : NULL;
    if (!fact || !fact->measure || fact->measure->kind != &kind)
        return false;
    /* That covers exist may be known with none in hand. */
    if (fact->question.topic == TOPIC_COVERABLE)
        return fact->verdict == VERDICT_YES;
    return is_witness(fact, ((const PitchCount *)fact->measure)->solution.upper);
}

const Fact *pitches_witnessed(Program *program, Ground *formula) {
    Grounds reasons = {0};
    const Fact *fact = NULL;
    grounds_list_reasons(&reasons, program, formula);
    for (size_t i = 0; !fact && i < reasons.len; i++)
        if (is_witnessed(reasons.at[i]))
            fact = reasons.at[i]->fact;
    VEC_CLEAR(reasons);
    return fact;
}

const WrittenCover *pitches_find_witness(Program *program, const Fact *fact) {
    const PitchCount *m = (const PitchCount *)fact->measure;
    Goal goal = GOAL_A_COVER;
    if (fact->question.topic == TOPIC_PITCHES) {
        size_t at_most = count_below(fact->question.bound);
        goal = goal_of_budget(is_witness(fact, at_most) ? at_most : at_most - 1);
    }
    Solution found;
    solve(&found, &m->instance, goal, m->options);
    const WrittenCover *written = NULL;
    if (is_witness(fact, found.upper))
        written = written_from_search(&program->arena, &m->blank, &m->instance, &found.cover);
    solution_clear(&found);
    return written;
}

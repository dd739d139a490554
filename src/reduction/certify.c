#include "reduction/certify.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "certificate/tiling.h"
#include "station/centres.h"
#include "station/cover_text.h"
#include "tiling/glue.h"

static const Layout *layout_of(const Certification *c) {
    return c->reduction->arrangement.layout;
}

typedef struct {
    const char *name;
    Position on[2]; /* with no fraction until it is found */
} PlaceMark;

/* The place whose mark has this name, or 0. `places` is by the formula's variable. */
static int place_named(const char *name, const PlaceMark *marks, const int *places,
                       const Certification *c) {
    long number = name[0] != '\0' ? strtol(name + 1, NULL, 10) : 0;
    long place = number;
    if (name[0] == 'x')
        place = number > 0 && number <= c->formula->cnf.variables ? places[number] : 0;
    bool exists = place > 0 && (size_t)place <= layout_of(c)->names.len;
    return exists && strcmp(marks[place - 1].name, name) == 0 ? (int)place : 0;
}

/* The curves have marks on every finger, so they are gone through once, for all the places. */
static void find_marks(PlaceMark *marks, Certification *c) {
    const Layout *layout = layout_of(c);
    int *places = mem_alloc((size_t)c->formula->cnf.variables + 1, sizeof(int));
    for (size_t i = 0; i < layout->names.len; i++) {
        Text name = {0};
        place_format_mark(&name, layout, (int)i + 1);
        marks[i].name = arena_string(&c->names, name.at, name.len);
        places[layout->names.at[i]] = (int)i + 1;
        text_clear(&name);
    }
    for (int side = 0; side < 2; side++) {
        const Curve *curve = program_side(c->reduction->program, side);
        for (size_t i = 0; i < curve->marks.len; i++) {
            int place = place_named(curve_mark(curve, i)->name, marks, places, c);
            if (place != 0)
                marks[place - 1].on[side] = curve_mark(curve, i)->position;
        }
    }
    mem_free(places);
}

/* Returns the name of a mark that a curve lacks, or NULL. */
static const char *add_marks(Certification *c) {
    size_t count = layout_of(c)->names.len;
    PlaceMark *marks = mem_alloc(count, sizeof(PlaceMark));
    find_marks(marks, c);
    const char *missing = NULL;
    for (size_t i = 0; i < count && !missing; i++) {
        if (marks[i].on[SIDE_P].fraction && marks[i].on[SIDE_Q].fraction)
            phasing_add_mark(&c->phasing, marks[i].name, c->translation.numbers.at[i], marks[i].on);
        else
            missing = marks[i].name;
    }
    mem_free(marks);
    return missing;
}

/* The part's own P, which starts at (0, 0); or no vertices, if the library gives it none. */
static Chain chain_of_part(const Reduction *r, size_t index) {
    Slice parts = scope_own(program_names(r->program), "parts")->value.list;
    const Binding *own = scope_own(list_item(parts, index).record, "P");
    const Curve *curve = own ? program_curve(r->program, own->value) : NULL;
    return curve ? curve_chain(curve) : (Chain){0};
}

/* Where a laid-out clause should be: at the first vertex of its middle finger that is furthest from
 * the axis. */
static Point top_of_clause(const Reduction *r, size_t clause) {
    const Arrangement *a = &r->arrangement;
    const Part *middle = &a->parts.at[a->middle_of[clause]];
    RealPool *pool = real_pool(a->slot_width);
    Real slots = real_mul(real_int(pool, (slong)middle->slots_before), a->slot_width);
    Real separators =
        real_mul(real_int(pool, (slong)middle->separators_before), a->separator_width);
    Chain finger = chain_of_part(r, a->middle_of[clause]);
    Point top = {real_int(pool, 0), real_int(pool, 0)};
    for (size_t v = 0; v < finger.len; v++)
        if (real_cmp(real_abs(finger.at[v].y), real_abs(top.y)) > 0)
            top = finger.at[v];
    return (Point){real_add(real_add(slots, separators), top.x), top.y};
}

static bool has_layouts_clauses(Certification *c) {
    const Layout *layout = layout_of(c);
    Cnf wanted = {0};
    for (size_t i = 0; i < layout->clauses.len; i++) {
        for (size_t leg = 0; leg < layout->clauses.at[i].count; leg++)
            cnf_add(&wanted,
                    translation_literal(&c->translation, layout->clauses.at[i].literals[leg]));
        cnf_add(&wanted, 0);
    }
    size_t lacking = NONE;
    bool has_them = phasing_has_clauses(&c->phasing, &wanted, &lacking, &c->fault);
    cnf_clear(&wanted);
    if (lacking == NONE)
        return has_them;
    text_put(&c->fault.message, ", for ");
    formula_name_clause(&c->fault.message, c->formula, layout->clauses.at[lacking].source);
    if (!c->fault.place.x) {
        c->fault.place = top_of_clause(c->reduction, lacking);
        text_put(&c->fault.message, ", whose middle finger reaches ");
        point_format(&c->fault.message, c->fault.place);
    }
    return false;
}

static CertifyOutcome find_logic(Certification *c, const SolveOptions *options) {
    Verdict verdict = phasing_find(&c->phasing, options, &c->fault);
    if (verdict == VERDICT_UNKNOWN)
        return CERTIFY_UNDECIDED;
    if (verdict == VERDICT_NO || !has_layouts_clauses(c))
        return CERTIFY_FAULTY;
    if (equivalence_prove(&c->equivalence, &options->deadline))
        return CERTIFY_PROVED;
    if (deadline_passed(&options->deadline)) {
        text_put(&c->fault.message, deadline_cause(&options->deadline));
        return CERTIFY_UNDECIDED;
    }
    text_put(&c->fault.message, "internal error: the layout does not follow the formula");
    return CERTIFY_ERROR;
}

static CertifyOutcome examine(Certification *c, const SolveOptions *options) {
    const Reduction *r = c->reduction;
    if (layout_of(c)->crossings > 0) {
        Tile wire;
        tile_init_crossable(&wire, c->tiling.eps);
        VEC_PUSH(c->tiling.tiles, wire);
    }
    const char *missing = add_marks(c);
    if (!tiling_find(&c->tiling, &c->phasing.marks, &c->fault) ||
        !tiling_has_budget(&c->tiling, real_int(real_pool(r->eps), (slong)r->k), &c->fault))
        return CERTIFY_MISFIT;
    if (missing) {
        text_printf(&c->fault.message, "variable(\"%s\", ...) does not put that mark on P and Q",
                    missing);
        return CERTIFY_FAULTY;
    }
    return find_logic(c, options);
}

/* Puts the library's file before the fault, and what it means. */
static void introduce_fault(Certification *c, CertifyOutcome outcome) {
    Text message = {0};
    text_printf(&message, "%s: ", c->reduction->gadgets);
    if (outcome == CERTIFY_MISFIT)
        text_printf(
            &message,
            "the instance, with k = %zu, does not obey the contracts' spacing and budgets: ",
            c->reduction->k);
    else if (outcome == CERTIFY_FAULTY)
        text_put(&message, "the tiles do not show that the instance stands for the formula: ");
    fault_introduce(&c->fault, message.at);
    text_clear(&message);
}

CertifyOutcome certification_run(Certification *c, const Reduction *reduction,
                                 const Formula *formula, const SolveOptions *options) {
    *c = (Certification){.reduction = reduction,
                         .formula = formula,
                         .phasing.tiling = &c->tiling,
                         .equivalence = {.phasing = &c->phasing,
                                         .formula = &formula->cnf,
                                         .bridge = &c->translation.bridge}};
    if (!scope_own(program_names(reduction->program), "tiles")) {
        text_printf(&c->fault.message, "%s: the library defines no 'tiles' to make a proof from",
                    reduction->gadgets);
        return CERTIFY_NO_TILES;
    }
    translation_init(&c->translation, layout_of(c), formula);
    tiling_init(&c->tiling, reduction->chains, reduction->eps);
    if (!program_tiles(&c->tiling.tiles, reduction->program, reduction->gadgets, c->tiling.eps,
                       &c->fault.message))
        return CERTIFY_ERROR;
    CertifyOutcome outcome = examine(c, options);
    const char *pool_fault = real_pool_fault(real_pool(reduction->eps));
    if (pool_fault) {
        text_truncate(&c->fault.message, 0);
        text_put(&c->fault.message, pool_fault);
        outcome = CERTIFY_ERROR;
    }
    if (outcome != CERTIFY_PROVED)
        introduce_fault(c, outcome);
    return outcome;
}

void certification_clear(Certification *c) {
    equivalence_clear(&c->equivalence);
    phasing_clear(&c->phasing);
    tiling_clear(&c->tiling);
    translation_clear(&c->translation);
    arena_clear(&c->names);
    text_clear(&c->fault.message);
}

Verdict certification_decide(Certification *c, const SolveOptions *options) {
    equivalence_decide(&c->equivalence, options);
    return verdict_of(c->equivalence.answer == SAT_YES, c->equivalence.answer == SAT_NO);
}

bool certification_write(Text *out, const Certification *c, Text *error) {
    if (!tiling_can_be_stated(&c->tiling))
        return text_fail(error, "%s: k is %zu, and a certificate has no count above %zu",
                         c->formula->name, c->reduction->k, MAX_STATED_COUNT);
    Statement statement = {0};
    statement_of_equivalence(&statement, &c->equivalence);
    statement_certificate(out, &statement);
    statement_clear(&statement);
    return true;
}

bool certification_write_cover(Text *source, const Certification *c, Text *error) {
    const Reduction *r = c->reduction;
    assert(c->equivalence.answer == SAT_YES && r->k <= MAX_WRITTEN_PITCHES);
    Cover cover;
    glue_cover(&cover, &c->phasing, c->equivalence.model);
    bool is_valid = cover_pitches(&cover) <= r->k && cover_is_valid(&cover, &c->tiling.instance);
    if (is_valid) {
        Text written = {0};
        cover_write(&written, &cover, &c->tiling.instance);
        reduction_write_cover(source, r, "The cover of a model of the formula.", written.at);
        text_clear(&written);
    } else {
        text_printf(error, "%s: internal error: the tiles' covers do not glue", r->gadgets);
    }
    cover_clear(&cover);
    return is_valid;
}

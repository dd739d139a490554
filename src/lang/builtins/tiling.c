/* That curves are made of tiles, and that those stand for a formula. */
#include "lang/builtins/tiling.h"

#include "certificate/tiling.h"
#include "lang/builtins/builtin.h"
#include "lang/builtins/property.h"
#include "lang/builtins/strands.h"
#include "lang/eval/claims.h"
#include "lang/eval/convert.h"
#include "lang/proof/facts.h"

/* The arguments. `tiled` has those up to k. */
enum { ARG_P, ARG_Q, ARG_TILES, ARG_EPS, ARG_K, ARG_MARKS, ARG_CLAUSES };

typedef VEC(StrandCurve) StrandCurves;

static bool has_length(Chain chain, Stretch core) {
    Points part = {0}, distinct = {0};
    chain_part(&part, chain, core.from, core.to);
    chain_without_repeats(&distinct, NULL, (Chain){part.at, part.len});
    bool long_enough = distinct.len > 1;
    VEC_CLEAR(part);
    VEC_CLEAR(distinct);
    return long_enough;
}

/* False unless the strand has a core on both curves. */
static bool add_curves(StrandCurves *curves, const Strand *strand) {
    for (int side = 0; side < 2; side++) {
        const Curve *curve = strand->curves[side];
        if (!curve || !has_length(curve_chain(curve), strand->cores[side]))
            return false;
        StrandCurve own = {.chain = curve_chain(curve), .core = strand->cores[side]};
        for (size_t i = 0; i < curve->marks.len; i++)
            VEC_PUSH(own.marks, curve_mark(curve, i)->position);
        VEC_PUSH(*curves, own);
    }
    return true;
}

static bool add_tile(Tiles *tiles, const char *name, size_t budget, Slice strands, Radius eps) {
    StrandCurves curves = {0};
    bool has_cores = true;
    for (size_t i = 0; i < strands.len && has_cores; i++)
        has_cores = add_curves(&curves, strand_at(strands, i));
    if (has_cores) {
        Tile tile;
        tile_init(&tile, name, budget, curves.at, strands.len, eps);
        VEC_PUSH(*tiles, tile);
    }
    for (size_t i = 0; i < curves.len; i++)
        VEC_CLEAR(curves.at[i].marks);
    VEC_CLEAR(curves);
    return has_cores;
}

static bool read_tile(Tiles *tiles, Program *program, Operand item, Radius eps) {
    bool is_record = item.value.kind == VALUE_RECORD;
    const Binding *name = is_record ? scope_own(item.value.record, "name") : NULL;
    const Binding *own = is_record ? scope_own(item.value.record, "strands") : NULL;
    size_t budget = 0;
    if (!name || name->value.kind != VALUE_STRING || !own ||
        !scope_count(&budget, item.value.record, "budget"))
        return FAIL(program, item.place,
                    "each tile is a record with a 'name', its 'strands' and a whole 'budget'");
    Slice strands;
    if (!tile_strands(&strands, program, &(Operand){own->value, item.place}))
        return false;
    if (!add_tile(tiles, name->value.string, budget, strands, eps))
        return FAIL(program, item.place,
                    "in a tiling, every strand needs a core on both curves, unlike one of \"%s\"",
                    name->value.string);
    return true;
}

bool read_tiles(Tiles *tiles, Program *program, Operand list, Radius eps) {
    if (!convert(program, &list, VALUE_LIST))
        return false;
    for (size_t i = 0; i < list.value.list.len; i++)
        if (!read_tile(tiles, program, operand_item(&list, i), eps))
            return false;
    return true;
}

/* A call of either function. For `tiled`, the phasing has no marks, and is never found. */
typedef struct {
    Call *call;
    Tiling tiling;
    Phasing phasing;
    Cnf formula;
    Fault fault;
    Arena arena;
} Inquiry;

static bool inquiry_init(Inquiry *q, Call *call) {
    *q = (Inquiry){.call = call, .phasing.tiling = &q->tiling};
    Radius eps;
    if (!call_radius(&eps, call, ARG_EPS))
        return false;
    const Chain chains[2] = {call_chain(call, ARG_P), call_chain(call, ARG_Q)};
    tiling_init(&q->tiling, chains, eps.length);
    return read_tiles(&q->tiling.tiles, call->program, call->args[ARG_TILES], eps);
}

static void inquiry_clear(Inquiry *q) {
    phasing_clear(&q->phasing);
    tiling_clear(&q->tiling);
    cnf_clear(&q->formula);
    text_clear(&q->fault.message);
    arena_clear(&q->arena);
}

/* A search that fails proves nothing, so only a yes has a certificate. Returns the statement to
 * write, or NULL. */
static Statement *conclude(Value *result, Inquiry *q, Verdict verdict, Topic topic) {
    Program *program = q->call->program;
    Scene scene = scene_of(call_curve(q->call, ARG_P), call_curve(q->call, ARG_Q), NULL);
    if (q->fault.place.x)
        scene_add_fault(&scene, q->fault.place);
    claim_show(program, scene);
    *result = value_verdict(verdict, intern(program, &q->fault.message));
    if (verdict == VERDICT_YES && tiling_can_be_stated(&q->tiling))
        return property_record(result, program, topic);
    Lack lack = topic == TOPIC_TILED ? LACKS_TILED : LACKS_ENCODES;
    result->ground = ground_of_fact(program, NULL, verdict, lack);
    return NULL;
}

static bool find_tiling(Inquiry *q) {
    return tiling_find(&q->tiling, &q->phasing.marks, &q->fault) &&
           tiling_has_budget(&q->tiling, call_number(q->call, ARG_K), &q->fault);
}

static void decide_tiled(Value *result, Inquiry *q) {
    Subject subject = subject_of_tiling(&q->arena, &q->tiling, call_number(q->call, ARG_K));
    if (property_is_looked_up(result, q->call, TOPIC_TILED, &subject))
        return;
    bool fits = find_tiling(q);
    if (fits)
        tiling_describe(&q->fault.message, &q->tiling);
    Statement *statement = conclude(result, q, fits ? VERDICT_YES : VERDICT_NO, TOPIC_TILED);
    if (statement)
        statement_of_tiling(statement, &q->tiling);
}

static bool apply_tiled(Value *result, Call *call) {
    Inquiry q;
    bool is_read = inquiry_init(&q, call);
    if (is_read)
        decide_tiled(result, &q);
    inquiry_clear(&q);
    return is_read;
}

static bool read_mark(Inquiry *q, Operand name) {
    Program *program = q->call->program;
    if (!convert(program, &name, VALUE_STRING))
        return false;
    Position on[2];
    for (int side = 0; side < 2; side++) {
        const Curve *curve = call_curve(q->call, side == SIDE_P ? ARG_P : ARG_Q);
        if (curve_find_mark(&on[side], curve, name.value.string) != 1)
            return FAIL(program, name.place, "each curve must have exactly one mark \"%s\"",
                        name.value.string);
    }
    q->formula.variables++;
    phasing_add_mark(&q->phasing, name.value.string, q->formula.variables, on);
    return true;
}

static bool read_clause(Inquiry *q, Operand clause) {
    Program *program = q->call->program;
    if (!convert(program, &clause, VALUE_LIST))
        return false;
    for (size_t i = 0; i < clause.value.list.len; i++) {
        Operand item = operand_item(&clause, i);
        slong literal = 0;
        if (!convert_integer(&literal, program, &item))
            return false;
        if (literal == 0 || literal < -q->formula.variables || literal > q->formula.variables)
            return FAIL(program, item.place,
                        "a literal is the number of a mark, counted from 1, or its negative");
        cnf_add(&q->formula, (int)literal);
    }
    cnf_add(&q->formula, 0);
    return true;
}

static bool read_formula(Inquiry *q) {
    const Call *call = q->call;
    for (size_t i = 0; i < call_list(call, ARG_MARKS).len; i++)
        if (!read_mark(q, operand_item(&call->args[ARG_MARKS], i)))
            return false;
    for (size_t i = 0; i < call_list(call, ARG_CLAUSES).len; i++)
        if (!read_clause(q, operand_item(&call->args[ARG_CLAUSES], i)))
            return false;
    return true;
}

static Verdict find_equivalence(Equivalence *equivalence, Inquiry *q) {
    const SolveOptions *options = &q->call->program->options.solve;
    if (!find_tiling(q))
        return VERDICT_NO;
    Verdict verdict = phasing_find(&q->phasing, options, &q->fault);
    if (verdict != VERDICT_YES)
        return verdict;
    size_t lacking = NONE;
    if (!phasing_has_clauses(&q->phasing, &q->formula, &lacking, &q->fault))
        return VERDICT_NO;
    /* The two have the same clauses, so only a deadline can stop this. */
    if (!equivalence_prove(equivalence, &options->deadline)) {
        text_put(&q->fault.message, deadline_cause(&options->deadline));
        return VERDICT_UNKNOWN;
    }
    tiling_describe(&q->fault.message, &q->tiling);
    text_put(&q->fault.message, "; their contracts require just these clauses");
    return VERDICT_YES;
}

static void decide_encodes(Value *result, Inquiry *q) {
    Subject subject = subject_of_tiling(&q->arena, &q->tiling, call_number(q->call, ARG_K));
    subject_add_formula(&subject, &q->arena, &q->formula, &q->phasing.marks);
    if (property_is_looked_up(result, q->call, TOPIC_EQUIVALENT, &subject))
        return;
    Bridge bridge = {.variables = q->formula.variables};
    Equivalence equivalence = {.phasing = &q->phasing, .formula = &q->formula, .bridge = &bridge};
    Verdict verdict = VERDICT_UNKNOWN;
    if (facts_may_search(q->call->program))
        verdict = find_equivalence(&equivalence, q);
    if (verdict == VERDICT_NO)
        fault_introduce(&q->fault, "these tiles do not show it: ");
    Statement *statement = conclude(result, q, verdict, TOPIC_EQUIVALENT);
    if (statement)
        statement_of_equivalence(statement, &equivalence);
    equivalence_clear(&equivalence);
}

static bool apply_encodes(Value *result, Call *call) {
    Inquiry q;
    bool is_read = inquiry_init(&q, call) && read_formula(&q);
    if (is_read)
        decide_encodes(result, &q);
    inquiry_clear(&q);
    return is_read;
}

const Builtin tiling_builtins[] = {
    {"tiled", "cclnn", "P, Q, tiles, eps, k", apply_tiled},
    {"encodes", "cclnnll", "P, Q, tiles, eps, k, names of marks, clauses", apply_encodes},
    {NULL, NULL, NULL, NULL},
};

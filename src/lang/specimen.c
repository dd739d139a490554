/* A shape is put to cost(), so that its picture has just the cores and contexts that a claim has.
 */
#include "lang/specimen.h"

#include "lang/builtins/builtin.h"
#include "lang/builtins/strands.h"
#include "lang/eval/convert.h"
#include "lang/eval/limits.h"
#include "lang/measures/measure.h"
#include "lang/stations.h"

/* More would be too small to see. */
enum { MAX_SPECIMENS = 64 };

typedef struct {
    Specimens *specimens;
    Program *program;
    Place place;
    SpecimenKind kind;
    Real eps;
} Curator;

/* A tile, with the conditions that choose its cover. */
typedef struct {
    Value value;
    Slice strands;
    VEC(Value) conditions;
} Piece;

static bool apply(Value *result, const Curator *c, const char *name, const Value *values,
                  size_t count) {
    Operand args[3];
    assert(count <= COUNT_OF(args));
    for (size_t i = 0; i < count; i++)
        args[i] = (Operand){values[i], c->place};
    Call call = {c->program, c->program->names, c->place, args, count};
    return call_builtin(result, &call, scope_own(c->program->builtins, name)->value.builtin);
}

static bool ask_cost(Measure **measure, const Curator *c, const Piece *piece) {
    Value *conditions =
        arena_copy(&c->program->arena, piece->conditions.at, piece->conditions.len, sizeof(Value));
    Value eps = value_number(c->eps ? c->eps : real_int(c->program->pool, 1)), cost;
    const Value args[] = {piece->value, eps, value_items(conditions, piece->conditions.len)};
    if (!apply(&cost, c, "cost", args, COUNT_OF(args)))
        return false;
    *measure = cost.measure;
    return true;
}

static Scene scene_of_count(const Measure *measure) {
    Scene scene = measure->kind->scene(measure, &(Question){.topic = TOPIC_PITCHES});
    scene.refutation = NULL; /* rows are drawn only for a claim */
    return scene;
}

/* Finds the least cover. `start` says in which phase, or is NULL. */
static bool search(Specimen *specimen, const Curator *c, Measure *measure, const char *start) {
    measure->kind->narrow(c->program, measure, NULL);
    if (!check_limits(c->program, c->place))
        return false;
    Bounds bounds = measure->kind->bounds(measure);
    Text caption = {0}, finding = {0};
    if (start) {
        text_printf(&caption, "%s: ", start);
        text_printf(&finding, "%s: ", start);
    }
    if (bounds_value(bounds)) {
        text_put(&caption, "cost ");
        real_format(&caption, bounds_value(bounds));
    } else {
        text_put(&caption, bounds.has_no_value ? "no cover" : "cost unknown");
    }
    measure->kind->describe(&finding, measure, NULL);
    specimen->scene = scene_of_count(measure);
    specimen->caption = intern(c->program, &caption);
    specimen->finding = intern(c->program, &finding);
    specimen->has_cover = verdict_of(specimen->scene.cover != NULL, bounds.has_no_value);
    return true;
}

/* ---- Choosing among the least covers ---- */

static void add_condition(Piece *piece, const Curator *c, int side, bool wanted, Value where) {
    Condition made = {.side = side, .wanted = wanted, .where = where, .place = c->place};
    VEC_PUSH(piece->conditions,
             (Value){.kind = VALUE_CONDITION,
                     .condition = arena_copy(&c->program->arena, &made, 1, sizeof made)});
}

static void ask_for_colour(Piece *piece, const Curator *c, int colour, const Value places[2]) {
    for (int side = 0; side < 2; side++)
        add_condition(piece, c, side, side == colour, places[side]);
}

/* False unless both curves of the strand have the mark. */
static bool find_marks(Value places[2], const Strand *strand, const char *name) {
    for (int side = 0; side < 2; side++) {
        Position position;
        if (!strand->curves[side] || curve_find_mark(&position, strand->curves[side], name) == 0)
            return false;
        places[side] = value_position(strand->curves[side], position);
    }
    return true;
}

static Value context_beyond(const Curator *c, Value port, bool is_entry) {
    Chain chain = curve_chain(port.on);
    Value far = value_position(port.on, is_entry ? chain_vertex(chain, 0) : chain_end(chain));
    const Value ends[] = {is_entry ? far : port, is_entry ? port : far};
    return (Value){.kind = VALUE_RANGE,
                   .range = arena_copy(&c->program->arena, ends, 2, sizeof(Value))};
}

/* Stations beyond a port are free, so a least cover may have both colours there, and hide its
 * phase. This takes one with a single colour on the port, if that costs no more; and if it can, one
 * whose other colour waits until the context's end. */
static bool tidy_port(Scene *scene, const Curator *c, Piece *piece, const Strand *strand,
                      bool is_entry, Real least) {
    static const struct {
        int colour;
        bool clears_context;
    } trials[] = {{SIDE_P, true}, {SIDE_Q, true}, {SIDE_P, false}, {SIDE_Q, false}};
    Value places[2];
    if (!find_marks(places, strand, is_entry ? "entry" : "exit"))
        return true;
    size_t before = piece->conditions.len;
    for (size_t i = 0; i < COUNT_OF(trials); i++) {
        int other = other_side(trials[i].colour);
        ask_for_colour(piece, c, trials[i].colour, places);
        if (trials[i].clears_context)
            add_condition(piece, c, other, false, context_beyond(c, places[other], is_entry));
        Measure *measure;
        if (!ask_cost(&measure, c, piece))
            return false;
        measure->kind->narrow(
            c->program, measure,
            &(Question){.topic = TOPIC_PITCHES, .relation = RELATION_LE, .bound = least});
        if (bounds_compare(measure->kind->bounds(measure), RELATION_LE, least) == VERDICT_YES) {
            *scene = scene_of_count(measure);
            break;
        }
        piece->conditions.len = before;
    }
    return check_limits(c->program, c->place);
}

static bool add_cover(const Curator *c, Piece *piece, Specimen specimen, const char *start) {
    Measure *measure;
    if (!ask_cost(&measure, c, piece) || !search(&specimen, c, measure, start))
        return false;
    Real least = bounds_value(measure->kind->bounds(measure));
    for (size_t i = 0; least && i < piece->strands.len; i++) {
        const Strand *strand = strand_at(piece->strands, i);
        if (!tidy_port(&specimen.scene, c, piece, strand, true, least) ||
            !tidy_port(&specimen.scene, c, piece, strand, false, least))
            return false;
    }
    VEC_PUSH(*c->specimens, specimen);
    return true;
}

/* Where a strand's phase is read. Its start will not do, since that has both colours. */
static bool find_phase(Value places[2], const char **words, const Curator *c,
                       const Strand *strand) {
    if (find_marks(places, strand, "entry")) {
        *words = "at entry";
        return true;
    }
    if (find_marks(places, strand, "phase")) {
        *words = "at phase";
        return true;
    }
    *words = "first";
    for (int side = 0; side < 2; side++) {
        const Value args[] = {value_curve(strand->curves[side]), value_number(c->eps)};
        if (!apply(&places[side], c, "along", args, COUNT_OF(args))) {
            text_put(
                c->program->error,
                "\nnote: with no mark 'entry' or 'phase', the phase is read at eps from the start");
            return false;
        }
    }
    return true;
}

static bool add_phase(const Curator *c, Piece *piece, Specimen specimen, int colour) {
    const char *words = NULL;
    piece->conditions.len = 0;
    for (size_t i = 0; i < piece->strands.len; i++) {
        const Strand *strand = strand_at(piece->strands, i);
        Value places[2];
        const char *own;
        if (!strand->curves[SIDE_P] || !strand->curves[SIDE_Q])
            continue;
        if (!find_phase(places, &own, c, strand))
            return false;
        words = !words || words == own ? own : "on each strand";
        ask_for_colour(piece, c, colour, places);
    }
    if (!words)
        return FAIL(c->program, c->place, "only a strand with both P and Q has phases");
    Text start = {0};
    text_printf(&start, "%s %s", colour == SIDE_P ? "blue" : "red", words);
    return add_cover(c, piece, specimen, intern(c->program, &start));
}

/* ---- Values ---- */

static bool add_shape(const Curator *c, const Piece *piece, Specimen specimen) {
    Measure *measure;
    if (!ask_cost(&measure, c, piece))
        return false;
    specimen.scene = scene_of_count(measure);
    specimen.scene.eps = c->eps;
    VEC_PUSH(*c->specimens, specimen);
    return true;
}

static bool add_tile(const Curator *c, Value value, const char *name) {
    Piece piece = {.value = value};
    Specimen specimen = {.name = name};
    if (!tile_strands(&piece.strands, c->program, &(Operand){value, c->place}))
        return false;
    bool added;
    if (c->kind == SPECIMEN_SHAPE)
        added = add_shape(c, &piece, specimen);
    else if (c->kind == SPECIMEN_COVER)
        added = add_cover(c, &piece, specimen, NULL);
    else
        added = add_phase(c, &piece, specimen, SIDE_P) && add_phase(c, &piece, specimen, SIDE_Q);
    VEC_CLEAR(piece.conditions);
    return added;
}

static void take_cover(Specimen *specimen, const Curator *c, const WrittenCover *written) {
    specimen->scene = scene_of(written->curves[SIDE_P], written->curves[SIDE_Q], c->eps);
    specimen->scene.cover = &written->cover;
    if (!written->terms)
        return;
    specimen->instance = arena_alloc(&c->program->arena, 1, sizeof(Instance));
    specimen->solution = arena_alloc(&c->program->arena, 1, sizeof(Solution));
    written_to_search(specimen->instance, &specimen->solution->cover, written, c->eps);
    specimen->solution->upper = cover_cost(&specimen->solution->cover, specimen->instance);
    scene_set_solution(&specimen->scene, specimen->instance, specimen->solution);
}

/* A cover or a count has its stations already. */
static bool add_stations(const Curator *c, Value value) {
    Specimen specimen = {.has_own_terms = true};
    if (c->kind == SPECIMEN_PHASES)
        return FAIL(c->program, c->place, "this has stations of its own, and so only one phase");
    if (value.kind == VALUE_COVER) {
        take_cover(&specimen, c, value.cover);
    } else if (!search(&specimen, c, value.measure, NULL)) {
        return false;
    }
    VEC_PUSH(*c->specimens, specimen);
    return true;
}

static const Value *field_of(Value value, const char *name) {
    const Binding *binding = value.kind == VALUE_RECORD ? scope_own(value.record, name) : NULL;
    return binding ? &binding->value : NULL;
}

static bool has_stations(Value value) {
    return value.kind == VALUE_COVER ||
           (value.kind == VALUE_MEASURE && value.measure->topic == TOPIC_PITCHES);
}

/* A list of strands is one picture, and any other list has one for each item. */
static bool is_gallery(Value value) {
    for (size_t i = 0; value.kind == VALUE_LIST && i < value.list.len; i++) {
        Value item = list_item(value.list, i);
        if (item.kind == VALUE_LIST || has_stations(item) || field_of(item, "strands"))
            return true;
    }
    return false;
}

/* A record with one curve, such as a helper, is no tile on its own. */
static bool add_lone_curve(const Curator *c, Value value) {
    Operand curve = {value, c->place};
    if (!convert(c->program, &curve, VALUE_CURVE))
        return false;
    VEC_PUSH(*c->specimens, (Specimen){.scene = scene_of(curve.value.curve, NULL, c->eps)});
    return true;
}

static bool add_value(const Curator *c, Value value);

static bool add_items(const Curator *c, Slice list) {
    for (size_t i = 0; i < list.len; i++)
        if (!add_value(c, list_item(list, i)))
            return false;
    return true;
}

static bool add_value(const Curator *c, Value value) {
    Program *program = c->program;
    if (c->specimens->len >= MAX_SPECIMENS)
        return FAIL(program, c->place, "a figure holds at most %d pictures", MAX_SPECIMENS);
    if (is_gallery(value))
        return enter(program, c->place) && leave(program, add_items(c, value.list));
    if (has_stations(value))
        return add_stations(c, value);
    const Value *strands = field_of(value, "strands"), *name = field_of(value, "name");
    const Value *p = field_of(value, "P"), *q = field_of(value, "Q");
    if (strands)
        return add_tile(c, *strands, name && name->kind == VALUE_STRING ? name->string : NULL);
    if (p && !q && c->kind == SPECIMEN_SHAPE)
        return add_lone_curve(c, *p);
    if (value.kind == VALUE_RECORD && !p && !q)
        return FAIL(program, c->place, "this record has no P, Q or strands to draw");
    if (p || q || value.kind == VALUE_LIST || value.kind == VALUE_CURVE ||
        value_is_pointlike(&value))
        return add_tile(c, value, NULL);
    return FAIL(program, c->place,
                "expected a curve, a gadget, a tile, a cover or a cost to draw, not %s",
                value_kind_name(value.kind));
}

/* The bare name of a gadget stands for its call. */
static bool evaluate(Value *value, Curator *c, const char *name, const char *expression) {
    if (!program_any(value, &c->place, c->program, name, expression, c->program->error))
        return false;
    if (value->kind != VALUE_GADGET)
        return true;
    Text call = {0};
    text_printf(&call, "%s()", expression);
    return program_any(value, &c->place, c->program, name, intern(c->program, &call),
                       c->program->error);
}

bool specimen_find(Specimens *specimens, Program *program, const char *name, const char *expression,
                   SpecimenKind kind, Real eps, Text *error) {
    assert(eps || kind == SPECIMEN_SHAPE);
    Curator c = {.specimens = specimens, .program = program, .kind = kind, .eps = eps};
    Value value;
    program->error = error;
    return evaluate(&value, &c, name, expression) && add_value(&c, value);
}

bool specimen_find_pair(Specimens *specimens, Program *program, const char *name,
                        const Curve *const curves[2], SpecimenKind kind, Real eps, Text *error) {
    assert(eps || kind == SPECIMEN_SHAPE);
    Curator c = {.specimens = specimens, .program = program, .kind = kind, .eps = eps};
    Scope *record = scope_new(&program->arena, NULL);
    for (int side = 0; side < 2; side++)
        scope_bind(record, &program->arena, side_name(side), NULL, value_curve(curves[side]));
    c.place = (Place){source_new(&program->arena, name, "P"), .line = 1, .end = 1};
    program->error = error;
    return add_tile(&c, value_record(record), NULL);
}

void specimens_clear(Specimens *specimens) {
    for (size_t i = 0; i < specimens->len; i++) {
        if (!specimens->at[i].instance)
            continue;
        instance_clear(specimens->at[i].instance);
        cover_clear(&specimens->at[i].solution->cover);
    }
    VEC_CLEAR(*specimens);
}

#include "lang/program.h"

#include <string.h>

#include "base/random.h"
#include "lang/builtins/builtin.h"
#include "lang/builtins/segments.h"
#include "lang/builtins/tiling.h"
#include "lang/eval/expression.h"
#include "lang/eval/import.h"
#include "lang/eval/state.h"
#include "lang/measures/measure.h"
#include "lang/proof/conclusion.h"
#include "lang/proof/facts.h"

Program *program_new(RealPool *pool, const ProgramOptions *options) {
    Program *program = mem_alloc(1, sizeof *program);
    program->pool = pool;
    program->options = *options;
    program->builtins = scope_new(&program->arena, NULL);
    program->names = scope_new(&program->arena, program->builtins);
    builtins_bind(program);
    return program;
}

void program_free(Program *program) {
    measures_clear(program);
    facts_clear(program);
    modules_clear(program);
    arena_clear(&program->arena);
    mem_free(program);
}

void program_restart(Program *program, Deadline deadline) {
    program->options.solve.deadline = deadline;
    program->steps = 0;
    program->notes = 0;
    program->undecided = false;
    program->is_reported = false;
    real_pool_forgive(program->pool);
    forget_unproved_modules(program);
}

ClaimMode program_set_claims(Program *program, ClaimMode claims) {
    ClaimMode before = program->options.claims;
    program->options.claims = claims;
    return before;
}

/* Returns the program's own copy of the name. */
static const char *define(Program *program, const char *name, Value value) {
    const char *own = arena_string(&program->arena, name, strlen(name));
    scope_bind(program->names, &program->arena, own, NULL, value);
    program->digest = random_hash(program->digest, name);
    return own;
}

void program_define_curve(Program *program, const char *name, Chain chain) {
    Curve *curve = curve_new(&program->arena, chain.at, chain.len);
    curve->name = define(program, name, value_curve(curve));
    /* Only the keys of tasks need the vertices in the digest, which is slow for a long curve. */
    if (!program->options.before_task)
        return;
    Text vertex = {0};
    for (size_t v = 0; v < chain.len; v++) {
        text_truncate(&vertex, 0);
        point_format(&vertex, chain.at[v]);
        program->digest = random_hash(program->digest, vertex.at);
    }
    text_clear(&vertex);
}

void program_define_number(Program *program, const char *name, Real number) {
    Text written = {0};
    define(program, name, value_number(number));
    real_format(&written, number);
    program->digest = random_hash(program->digest, written.at);
    text_clear(&written);
}

static void begin(Program *program, Text *error) {
    program->error = error;
    program->used = NULL;
    program->failure = (Failure){0};
    program->pool_bytes = real_pool_bytes(program->pool);
}

/* A run that stopped for want of a value has still proved something. */
static bool finish(Program *program, size_t first_fact, bool ran) {
    if (!ran && !program->undecided)
        return false;
    conclusion_hand_over_rest(program, first_fact);
    const char *fault = real_pool_fault(program->pool);
    if (fault && ran)
        return text_fail(program->error, "in writing the certificate: %s", fault);
    return ran;
}

bool program_run_file(Program *program, const char *path, Text *error) {
    begin(program, error);
    size_t first_fact = program->facts.len;
    return finish(program, first_fact, run_module(program, program->names, path, NULL));
}

bool program_run_text(Program *program, const char *name, const char *text, Text *error) {
    begin(program, error);
    size_t first_fact = program->facts.len;
    return finish(program, first_fact, run_source(program, program->names, name, text));
}

static bool evaluate(Value *result, Program *program, const char *name, const char *text,
                     ValueKind kind) {
    const Source *source = source_new(&program->arena, name, text);
    const Syntax *tree = syntax_parse(&program->arena, source, true, program->error);
    Operand operand;
    if (!tree || !eval_as(&operand, program, program->names, tree, kind))
        return false;
    *result = operand.value;
    return true;
}

bool program_number(Real *result, Program *program, const char *name, const char *text,
                    Text *error) {
    Value value = {0};
    begin(program, error);
    bool evaluated = evaluate(&value, program, name, text, VALUE_NUMBER);
    *result = value.number;
    return evaluated;
}

bool program_marked_curve(const Curve **result, Program *program, const char *name,
                          const char *text, Text *error) {
    Value value = {0};
    begin(program, error);
    bool evaluated = evaluate(&value, program, name, text, VALUE_CURVE);
    *result = value.curve;
    return evaluated;
}

bool program_chain(Chain *result, Program *program, const char *name, const char *text,
                   Text *error) {
    const Curve *curve = NULL;
    if (!program_marked_curve(&curve, program, name, text, error))
        return false;
    *result = curve_chain(curve);
    return true;
}

bool program_record(const Scope **result, Program *program, const char *name, const char *text,
                    Text *error) {
    Value value = {0};
    begin(program, error);
    bool evaluated = evaluate(&value, program, name, text, VALUE_RECORD);
    *result = value.record;
    return evaluated;
}

bool program_any(Value *result, Place *place, Program *program, const char *name, const char *text,
                 Text *error) {
    begin(program, error);
    const Syntax *tree =
        syntax_parse(&program->arena, source_new(&program->arena, name, text), true, error);
    if (!tree)
        return false;
    *place = tree->place;
    return eval(result, program, program->names, tree);
}

bool program_truth(Value *result, Program *program, const char *name, const char *text,
                   Text *error) {
    begin(program, error);
    return evaluate(result, program, name, text, VALUE_TRUTH);
}

bool program_undecided(const Program *program) {
    return program->undecided;
}

uint64_t program_digest(const Program *program) {
    return program->digest;
}

size_t program_file_count(const Program *program) {
    return program->modules.len;
}

const Scope *program_names(const Program *program) {
    return program->names;
}

const Curve *program_curve(Program *program, Value value) {
    if (value.kind == VALUE_POSITION)
        value = value_point(chain_point(curve_chain(value.on), value.position));
    if (value.kind == VALUE_POINT)
        return curve_new(&program->arena, &value.point, 1);
    return value.kind == VALUE_CURVE ? value.curve : NULL;
}

const Curve *program_side(Program *program, int side) {
    const Binding *binding = scope_own(program->names, side_name(side));
    return binding ? program_curve(program, binding->value) : NULL;
}

const char *program_pair(Chain chains[2], Program *program) {
    for (int side = 0; side < 2; side++) {
        const Curve *curve = program_side(program, side);
        if (!curve)
            return side_name(side);
        chains[side] = curve_chain(curve);
    }
    return NULL;
}

/* An imported name was not written in the file, so a message then points at the start of `file`. */
static Operand operand_of(const Binding *binding, const Source *file) {
    Place start = {.source = file, .line = 1};
    return (Operand){binding->value, binding->defined ? binding->defined->place : start};
}

bool program_segments(Segments *segments, Program *program, const char *path, Text *error) {
    const Binding *binding = scope_own(program->names, "F");
    if (!binding)
        return text_fail(error, "%s: the file defines no list of segments F", path);
    program->error = error;
    return read_segments(segments, program,
                         operand_of(binding, &(Source){.name = path, .text = ""}));
}

bool program_tiles(Tiles *tiles, Program *program, const char *path, Radius eps, Text *error) {
    const Binding *binding = scope_own(program->names, "tiles");
    assert(binding);
    program->error = error;
    return read_tiles(tiles, program, operand_of(binding, &(Source){.name = path, .text = ""}),
                      eps);
}

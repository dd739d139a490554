/* Calls of gadgets and of built-in functions. */
#include <string.h>

#include "lang/eval.h"

enum { MAX_CALL_NOTES = 3 };

static void note(Text *out, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_put(out, "\n");
    place_report(out, place, "note", format, arguments);
    va_end(arguments);
}

/* A body that ends without `return` gives the record of its own definitions. */
static bool run_body(Value *result, Program *program, Scope *parameters, const Syntax *body) {
    if (body->kind != SYNTAX_BLOCK)
        return eval(result, program, parameters, body);
    Scope *locals = scope_new(&program->arena, parameters);
    if (!execute_items(program, locals, body))
        return false;
    if (program->returning) {
        *result = program->returned;
        program->returning = false;
        return true;
    }
    *result = (Value){.kind = VALUE_RECORD, .record = locals};
    for (size_t i = 0; i < locals->bindings.len; i++)
        grounds_use(program, ((const Binding *)locals->bindings.at)[i].uses);
    return true;
}

static bool call_gadget(Value *result, Call *call, Value gadget, Ground *const *uses) {
    Program *program = call->program;
    const char *name = gadget.gadget->a->text;
    size_t wanted = syntax_count(gadget.gadget->b);
    if (call->count != wanted)
        return FAIL(program, call->place, "'%s' takes %zu argument%s, not %zu", name, wanted,
                    wanted == 1 ? "" : "s", call->count);
    Scope *parameters = scope_new(&program->arena, gadget.home);
    parameters->is_call = true;
    const Syntax *parameter = gadget.gadget->b->items;
    for (size_t i = 0; i < call->count; i++, parameter = parameter->next) {
        if (scope_own(parameters, parameter->text))
            return FAIL(program, parameter->place, "'%s' has two parameters named '%s'", name,
                        parameter->text);
        scope_bind(parameters, &program->arena, parameter->text, parameter, call->args[i].value)
            ->uses = uses[i];
    }
    program->calls++;
    bool done = run_body(result, program, parameters, gadget.gadget->c);
    program->calls--;
    if (!done && !program->undecided && (program->notes++ < MAX_CALL_NOTES - 1 || !program->calls))
        note(program->error, call->place, "in this call of '%s'", name);
    return done;
}

static bool convert_argument(Program *program, Operand *argument, char letter) {
    static const char letters[] = "npclso";
    static const ValueKind kinds[] = {VALUE_NUMBER, VALUE_POINT,  VALUE_CURVE,
                                      VALUE_LIST,   VALUE_STRING, VALUE_COVER};
    const char *found = strchr(letters, letter);
    return !found || convert(program, argument, kinds[found - letters]);
}

static bool call_builtin(Value *result, Call *call, const Builtin *builtin) {
    const char *letters = builtin->signature;
    size_t least = strcspn(letters, "|*");
    size_t most = letters[least] == '*' ? NONE : strlen(letters) - (letters[least] == '|');
    if (call->count < least || call->count > most)
        return FAIL(call->program, call->place, "the wrong number of arguments; write %s(%s)",
                    builtin->name, builtin->usage);
    for (size_t i = 0; i < call->count && (i < least || most != NONE); i++)
        if (!convert_argument(call->program, &call->args[i], letters[i + (i >= least)]))
            return false;
    return builtin->apply(result, call);
}

bool eval_call(Value *result, Program *program, Scope *scope, const Syntax *node) {
    Value callee;
    if (!eval(&callee, program, scope, node->a))
        return false;
    if (callee.kind != VALUE_GADGET && callee.kind != VALUE_BUILTIN)
        return FAIL(program, node->a->place, "this is %s, which cannot be called%s",
                    value_kind_name(callee.kind),
                    callee.kind == VALUE_NUMBER  ? "; is a '*' missing?"
                    : callee.kind == VALUE_POINT ? "; is a '--' missing?"
                                                 : "");
    if (callee.kind == VALUE_BUILTIN && !callee.builtin->apply)
        return eval_root(result, program, scope, node);
    size_t count = syntax_count(node->b);
    Call call = {program, scope, node->place, mem_alloc(count, sizeof(Operand)), 0};
    Ground **uses = mem_alloc(count, sizeof(Ground *));
    bool done = true;
    for (const Syntax *item = node->b->items; item && done; item = item->next, call.count++) {
        Ground *outer = grounds_begin(program);
        done = eval_operand(&call.args[call.count], program, scope, item);
        uses[call.count] = grounds_end(program, outer);
        grounds_use(program, uses[call.count]);
    }
    if (done)
        done = callee.kind == VALUE_GADGET ? call_gadget(result, &call, callee, uses)
                                           : call_builtin(result, &call, callee.builtin);
    mem_free(call.args);
    mem_free(uses);
    return done;
}

Operand call_origin(const Call *call) {
    Real zero = real_int(call->program->pool, 0);
    return (Operand){value_curve(curve_new(&call->program->arena, &(Point){zero, zero}, 1)),
                     call->place};
}

bool call_radius(Radius *radius, const Call *call, size_t index) {
    *radius = radius_of(call->args[index].value.number);
    return real_sign(radius->length) >= 0 ||
           FAIL(call->program, call->args[index].place, "a distance cannot be negative");
}

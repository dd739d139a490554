#include "lang/eval/call.h"

#include "lang/builtins/builtin.h"
#include "lang/builtins/polynomial.h"
#include "lang/eval/expression.h"
#include "lang/eval/statement.h"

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
    *result = value_record(locals);
    for (size_t i = 0; i < locals->bindings.len; i++)
        grounds_use(program, scope_binding(locals, i)->uses);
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

#include "lang/eval/call.h"

#include "lang/builtins/builtin.h"
#include "lang/builtins/polynomial.h"
#include "lang/eval/expression.h"
#include "lang/eval/statement.h"
#include "lang/eval/trace.h"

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
    /* A record counts as one value, which uses all that its parts use. */
    for (size_t i = 0; i < locals->bindings.len; i++)
        grounds_use(program, scope_binding(locals, i)->uses);
    return true;
}

static bool bind_parameters(Scope *parameters, const Call *call, const Syntax *gadget,
                            Ground *const *uses) {
    Program *program = call->program;
    const Syntax *parameter = gadget->b->items;
    for (size_t i = 0; i < call->count; i++) {
        if (scope_own(parameters, parameter->text))
            return FAIL(program, parameter->place, "'%s' has two parameters named '%s'",
                        gadget->a->text, parameter->text);
        Binding *binding = scope_bind(parameters, &program->arena, parameter->text, parameter,
                                      call->args[i].value);
        binding->uses = uses[i];
        parameter = parameter->next;
    }
    return true;
}

static bool call_gadget(Value *result, const Call *call, Value callee, Ground *const *uses) {
    Program *program = call->program;
    const Syntax *gadget = callee.gadget;
    const char *name = gadget->a->text;
    size_t wanted = syntax_count(gadget->b);
    if (call->count != wanted)
        return FAIL(program, call->place, "'%s' takes %zu argument%s, not %zu", name, wanted,
                    wanted == 1 ? "" : "s", call->count);
    Scope *parameters = scope_new(&program->arena, callee.home);
    parameters->is_call = true;
    if (!bind_parameters(parameters, call, gadget, uses))
        return false;
    program->calls++;
    bool done = run_body(result, program, parameters, gadget->c);
    program->calls--;
    if (!done && !program->undecided)
        trace_call(program, call->place, name);
    return done;
}

/* 2 (x + 1) and (0, 0) (1, 1) are both read as calls. */
static const char *missing_operator(ValueKind callee) {
    if (callee == VALUE_NUMBER || callee == VALUE_MEASURE)
        return "; is a '*' missing?";
    if (callee == VALUE_LIST)
        return "; an index has square brackets";
    if (callee == VALUE_CURVE)
        return "; is a '--' missing? A position has square brackets";
    return callee == VALUE_POINT ? "; is a '--' missing?" : "";
}

/* Also gives what each argument used by itself, which a gadget's parameter keeps. */
static bool eval_arguments(Call *call, Ground **uses, const Syntax *list) {
    Program *program = call->program;
    const Syntax *item = list->items;
    for (size_t i = 0; i < call->count; i++) {
        Ground *outer = grounds_begin(program);
        bool evaluated = eval_operand(&call->args[i], program, call->scope, item);
        uses[i] = grounds_end(program, outer);
        grounds_use(program, uses[i]);
        if (!evaluated)
            return false;
        item = item->next;
    }
    return true;
}

bool eval_call(Value *result, Program *program, Scope *scope, const Syntax *node) {
    Value callee;
    if (!eval(&callee, program, scope, node->a))
        return false;
    if (callee.kind != VALUE_GADGET && callee.kind != VALUE_BUILTIN)
        return FAIL(program, node->a->place, "this is %s, which cannot be called%s",
                    value_kind_name(callee.kind), missing_operator(callee.kind));
    /* Only root has no function to apply, since its first argument is not a value. */
    if (callee.kind == VALUE_BUILTIN && !callee.builtin->apply)
        return eval_root(result, program, scope, node);
    size_t count = syntax_count(node->b);
    Call call = {.program = program,
                 .scope = scope,
                 .place = node->place,
                 .args = mem_alloc(count, sizeof(Operand)),
                 .count = count};
    Ground **uses = mem_alloc(count, sizeof(Ground *));
    bool done = eval_arguments(&call, uses, node->b);
    if (done)
        done = callee.kind == VALUE_GADGET ? call_gadget(result, &call, callee, uses)
                                           : call_builtin(result, &call, callee.builtin);
    mem_free(call.args);
    mem_free(uses);
    return done;
}

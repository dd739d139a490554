/* Statements. */
#include <string.h>

#include "lang/eval.h"

enum { MAX_PRINT_BYTES = 1 << 24 };

static bool define(Program *program, Scope *scope, const Syntax *name, Value value) {
    const Binding *own = scope_own(scope, name->text);
    if (own && own->defined)
        return FAIL(program, name->place,
                    "'%s' is already defined on line %zu; write '%s = ...;' to change it",
                    name->text, own->defined->place.line, name->text);
    scope_bind(scope, &program->arena, name->text, name, value);
    return true;
}

static Value named(Program *program, Value value, const char *name) {
    if (value.kind != VALUE_CURVE)
        return value;
    Curve *curve = curve_copy(program, value.curve);
    curve->name = name;
    return value_curve(curve);
}

static bool convert_to_type(Program *program, Operand *operand, const Syntax *type) {
    static const struct {
        const char *name;
        ValueKind kind;
    } types[] = {{"number", VALUE_NUMBER},
                 {"point", VALUE_POINT},
                 {"curve", VALUE_CURVE},
                 {"cover", VALUE_COVER}};
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (strcmp(types[i].name, type->text) == 0)
            return convert(program, operand, types[i].kind);
    return FAIL(
        program, type->place,
        "a definition starts with let, number, point, curve, cover, gadget or def, not '%s'",
        type->text);
}

static bool execute_let(Program *program, Scope *scope, const Syntax *node) {
    Operand value;
    return eval_operand(&value, program, scope, node->b) &&
           (!node->c || convert_to_type(program, &value, node->c)) &&
           define(program, scope, node->a, named(program, value.value, node->a->text));
}

static bool execute_assign(Program *program, Scope *scope, const Syntax *node) {
    const char *name = node->a->text;
    Value value;
    if (!eval(&value, program, scope, node->b))
        return false;
    for (; scope; scope = scope->is_call ? NULL : scope->parent) {
        Binding *binding = scope_own(scope, name);
        if (binding && binding->defined) {
            binding->value = named(program, value, name);
            return true;
        }
    }
    return FAIL(program, node->a->place,
                "'%s' is not defined here, so it cannot be changed; write 'let %s = ...;'", name,
                name);
}

static bool execute_for(Program *program, Scope *scope, const Syntax *node) {
    Operand list;
    if (!eval_operand(&list, program, scope, node->b) || !convert(program, &list, VALUE_LIST))
        return false;
    for (size_t i = 0; i < list.value.list.len && !program->returning; i++) {
        Scope *inner = scope_new(&program->arena, scope);
        scope_bind(inner, &program->arena, node->a->text, node->a,
                   ((Value *)list.value.list.at)[i]);
        if (!spend(program, node->place, 1) || !execute_items(program, inner, node->c))
            return false;
    }
    return true;
}

static bool execute_if(Program *program, Scope *scope, const Syntax *node) {
    bool holds = false;
    if (!eval_condition(&holds, program, scope, node->a))
        return false;
    const Syntax *branch = holds ? node->b : node->c;
    return !branch || execute(program, scope, branch);
}

static bool execute_print(Program *program, Scope *scope, const Syntax *node) {
    if (!program->options.on_print)
        return true;
    Text line = {0};
    size_t consulted = program->consulted.len; /* what is only printed needs no certificate */
    bool done = true;
    for (const Syntax *item = node->a->items; item && done; item = item->next) {
        Operand part;
        done = eval_operand(&part, program, scope, item) && convert_for_showing(program, &part);
        if (done && item != node->a->items)
            text_put(&line, " ");
        if (done)
            value_format(&line, part.value, MAX_PRINT_BYTES);
    }
    program->consulted.len = MIN_OF(consulted, program->consulted.len);
    done = done && spend(program, node->place, line.len);
    if (done)
        program->options.on_print(program->options.context, text_string(&line));
    text_clear(&line);
    return done;
}

bool execute_items(Program *program, Scope *scope, const Syntax *block) {
    for (const Syntax *item = block->items; item && !program->returning; item = item->next)
        if (!execute(program, scope, item))
            return false;
    return true;
}

static bool dispatch(Program *program, Scope *scope, const Syntax *node) {
    Value value;
    switch (node->kind) {
    case SYNTAX_BLOCK:
        return execute_items(program, scope_new(&program->arena, scope), node);
    case SYNTAX_LET:
        return execute_let(program, scope, node);
    case SYNTAX_ASSIGN:
        return execute_assign(program, scope, node);
    case SYNTAX_GADGET:
        return define(program, scope, node->a,
                      (Value){.kind = VALUE_GADGET, .gadget = node, .home = scope});
    case SYNTAX_RETURN:
        if (program->calls == 0)
            return FAIL(program, node->place, "'return' belongs inside a gadget");
        program->returning = eval(&value, program, scope, node->a);
        if (program->returning)
            program->returned = value;
        return program->returning;
    case SYNTAX_FOR:
        return execute_for(program, scope, node);
    case SYNTAX_IF:
        return execute_if(program, scope, node);
    case SYNTAX_IMPORT:
        return import_file(program, scope, node->a);
    case SYNTAX_CLAIM:
        return execute_claim(program, scope, node);
    case SYNTAX_FIND:
        return execute_find(program, scope, node);
    case SYNTAX_PRINT:
        return execute_print(program, scope, node);
    default:
        return eval(&value, program, scope, node);
    }
}

bool execute(Program *program, Scope *scope, const Syntax *node) {
    return enter(program, node->place) && leave(program, dispatch(program, scope, node));
}

#include "lang/eval/expression.h"

#include <string.h>

#include "lang/eval/access.h"
#include "lang/eval/call.h"
#include "lang/eval/compare.h"
#include "lang/eval/convert.h"
#include "lang/eval/hints.h"
#include "lang/eval/join.h"
#include "lang/eval/limits.h"
#include "lang/eval/logic.h"
#include "lang/eval/operators.h"

bool eval_operand(Operand *result, Program *program, Scope *scope, const Syntax *node) {
    result->place = node->place;
    return eval(&result->value, program, scope, node);
}

bool eval_as(Operand *result, Program *program, Scope *scope, const Syntax *node, ValueKind kind) {
    return eval_operand(result, program, scope, node) && convert(program, result, kind);
}

bool eval_apart(Operand *result, Ground **uses, Program *program, Scope *scope, const Syntax *node,
                ValueKind kind) {
    Ground *outer = grounds_begin(program);
    bool evaluated = eval_as(result, program, scope, node, kind);
    *uses = grounds_end(program, outer);
    return evaluated;
}

bool eval_condition(bool *result, Program *program, Scope *scope, const Syntax *node) {
    Operand truth;
    return eval_as(&truth, program, scope, node, VALUE_TRUTH) &&
           use_truth(result, program, truth.value, node->place);
}

static bool eval_number(Value *result, Program *program, const Syntax *node) {
    size_t length = strlen(node->text);
    if (length > REAL_MAX_DIGITS)
        return FAIL(program, node->place, "this number has more than %d characters",
                    REAL_MAX_DIGITS);
    Real number = real_parse_decimal(program->pool, node->text, length);
    /* The scanner has checked its form, so only the exponent can be at fault. */
    if (!number)
        return FAIL(program, node->place, "the exponent is beyond %d", REAL_MAX_EXPONENT);
    return number_result(result, program, node->place, number);
}

bool eval_binding(Value *result, Program *program, const Binding *binding, Place place) {
    *result = binding->value;
    grounds_use(program, binding->uses);
    if (!binding->is_unknown)
        return true;
    Text known = {0};
    text_printf(&known, "'%s' has no value that is verified", binding->name);
    return undecided(program, place, intern(program, &known));
}

static bool eval_name(Value *result, Program *program, const Scope *scope, const Syntax *node) {
    const Binding *binding = scope_find(scope, node->text);
    if (!binding)
        return FAIL(program, node->place, "unknown name '%s'%s", node->text,
                    hint_for_name(program, scope, node->text));
    return eval_binding(result, program, binding, node->place);
}

static bool eval_list(Value *result, Program *program, Scope *scope, const Syntax *node) {
    Slice list = {0};
    for (const Syntax *item = node->items; item; item = item->next) {
        Value value;
        if (!eval(&value, program, scope, item))
            return false;
        list_append(&list, &program->arena, value);
    }
    *result = value_list(list);
    return true;
}

/* [body for name in list where filter] */
static bool eval_comprehension(Value *result, Program *program, Scope *scope, const Syntax *node) {
    const Syntax *name = node->a, *body = node->c, *filter = node->items;
    Operand over;
    Ground *uses = NULL;
    if (!eval_apart(&over, &uses, program, scope, node->b, VALUE_LIST))
        return false;
    grounds_use(program, uses);
    Slice list = over.value.list;
    Value *items = arena_alloc(&program->arena, list.len, sizeof(Value));
    Scope *inner = scope_new(&program->arena, scope);
    size_t kept = 0;
    for (size_t i = 0; i < list.len; i++) {
        scope_bind(inner, &program->arena, name->text, name, list_item(list, i))->uses = uses;
        bool is_wanted = true;
        if (filter && !eval_condition(&is_wanted, program, inner, filter))
            return false;
        if (!is_wanted)
            continue;
        if (!eval(&items[kept], program, inner, body))
            return false;
        kept++;
    }
    *result = value_items(items, kept);
    return true;
}

static bool eval_operation(Operand *left, Program *program, Scope *scope, const Syntax *operation) {
    /* What follows @ is a new name, and has no value. */
    if (operation->kind == SYNTAX_MARK)
        return shape_mark(left, program, operation->a->text);
    Operand right;
    return eval_operand(&right, program, scope, operation->a) &&
           apply_operation(left, program, operation, &right);
}

static bool eval_fold(Value *result, Program *program, Scope *scope, const Syntax *node) {
    Operand left;
    if (!eval_operand(&left, program, scope, node->a))
        return false;
    for (const Syntax *operation = node->items; operation; operation = operation->next) {
        if (!eval_operation(&left, program, scope, operation))
            return false;
        /* A message about the next left operand points at all that has been folded. */
        left.place.end = operation->a->place.end;
    }
    *result = left.value;
    return true;
}

static bool eval_binary(Value *result, Program *program, Scope *scope, const Syntax *node) {
    Operand left, right;
    if (!eval_operand(&left, program, scope, node->a) ||
        !eval_operand(&right, program, scope, node->b))
        return false;
    switch (node->kind) {
    case SYNTAX_POINT:
        if (!convert(program, &left, VALUE_NUMBER) || !convert(program, &right, VALUE_NUMBER))
            return false;
        *result = value_point((Point){left.value.number, right.value.number});
        return true;
    case SYNTAX_RANGE:
        result->kind = VALUE_RANGE;
        result->range =
            arena_copy(&program->arena, (Value[]){left.value, right.value}, 2, sizeof(Value));
        return true;
    case SYNTAX_INDEX:
        return access_index(result, program, &left, &right);
    default:
        return compare(result, program, relation_of(node->kind), &left, &right);
    }
}

static bool dispatch(Value *result, Program *program, Scope *scope, const Syntax *node) {
    Operand operand;
    bool holds = false;
    switch (node->kind) {
    case SYNTAX_NUMBER:
        return eval_number(result, program, node);
    case SYNTAX_NAME:
        return eval_name(result, program, scope, node);
    case SYNTAX_STRING:
        *result = value_string(node->text);
        return true;
    case SYNTAX_LIST:
        return eval_list(result, program, scope, node);
    case SYNTAX_FOR:
        return eval_comprehension(result, program, scope, node);
    case SYNTAX_FOLD:
        return eval_fold(result, program, scope, node);
    case SYNTAX_CALL:
        return eval_call(result, program, scope, node);
    case SYNTAX_FIELD:
        return eval_operand(&operand, program, scope, node->a) &&
               access_field(result, program, &operand, node->b);
    case SYNTAX_MINUS:
    case SYNTAX_PLUS:
        return eval_operand(&operand, program, scope, node->a) &&
               apply_sign(result, program, node, &operand);
    case SYNTAX_NOT:
    case SYNTAX_AND:
    case SYNTAX_OR:
        return eval_logic(result, program, scope, node);
    case SYNTAX_IF:
        return eval_condition(&holds, program, scope, node->a) &&
               eval(result, program, scope, holds ? node->b : node->c);
    default:
        return eval_binary(result, program, scope, node);
    }
}

bool eval(Value *result, Program *program, Scope *scope, const Syntax *node) {
    if (!enter(program, node->place) || !leave(program, dispatch(result, program, scope, node)))
        return false;
    /* This catches a fault of the numbers before their value is used. */
    return check_limits(program, node->place);
}

#include "lang/eval/statement.h"

#include <assert.h>
#include <string.h>

#include "lang/eval/claims.h"
#include "lang/eval/convert.h"
#include "lang/eval/expression.h"
#include "lang/eval/hints.h"
#include "lang/eval/import.h"
#include "lang/eval/limits.h"
#include "lang/eval/loops.h"
#include "lang/eval/show.h"

enum { MAX_PRINT_BYTES = 16 * MIB }; /* of one line, after which its values are cut short */

/* A definition may replace a name that was imported, but not one that the scope defined itself. */
static bool define(Program *program, Scope *scope, const Syntax *name, Value value, Ground *uses) {
    const Binding *own = scope_own(scope, name->text);
    if (own && own->defined)
        return FAIL(program, name->place,
                    "'%s' is already defined on line %zu; write '%s = ...;' to change it",
                    name->text, own->defined->place.line, name->text);
    scope_bind(scope, &program->arena, name->text, name, value)->uses = uses;
    return true;
}

/* A curve takes the name that it is bound to, so that messages can call it by that. */
static Value named(Program *program, Value value, const char *name) {
    if (value.kind != VALUE_CURVE)
        return value;
    Curve *curve = curve_copy(&program->arena, value.curve);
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
    Ground *outer = grounds_begin(program);
    bool evaluated = eval_operand(&value, program, scope, node->b);
    if (evaluated && node->c)
        evaluated = convert_to_type(program, &value, node->c);
    Ground *uses = grounds_end(program, outer);
    return evaluated &&
           define(program, scope, node->a, named(program, value.value, node->a->text), uses);
}

/* The binding that an assignment changes, or NULL. */
static Binding *assignable(const Scope *scope, const char *name) {
    for (; scope; scope = scope->parent) {
        Binding *binding = scope_own(scope, name);
        if (binding && binding->defined)
            return binding;
        if (scope->is_call)
            break;
    }
    return NULL;
}

static bool execute_assign(Program *program, Scope *scope, const Syntax *node) {
    const char *name = node->a->text;
    Value value;
    Ground *outer = grounds_begin(program);
    bool evaluated = eval(&value, program, scope, node->b);
    Ground *uses = grounds_end(program, outer);
    if (!evaluated)
        return false;
    Binding *binding = assignable(scope, name);
    if (!binding)
        return FAIL(program, node->a->place,
                    "'%s' is not defined here, so it cannot be changed; write 'let %s = ...;'%s",
                    name, name, hint_for_assignment(program, scope, name));
    binding->value = named(program, value, name);
    binding->uses = uses;
    binding->is_unknown = false;
    return true;
}

/* Whether it ran or not, a statement under a condition or in a loop makes each name that it assigns
 * depend on that. The parser bounds the recursion. */
static void spread_uses(Program *program, Scope *scope, const Syntax *node, Ground *uses) {
    if (!node)
        return;
    Binding *binding = node->kind == SYNTAX_ASSIGN ? assignable(scope, node->a->text) : NULL;
    if (binding) {
        Ground *outer = grounds_begin(program);
        grounds_use(program, binding->uses);
        grounds_use(program, uses);
        binding->uses = grounds_end(program, outer);
    }
    if (node->kind == SYNTAX_IF)
        spread_uses(program, scope, node->b, uses);
    if (node->kind == SYNTAX_IF || node->kind == SYNTAX_FOR)
        spread_uses(program, scope, node->c, uses);
    if (node->kind == SYNTAX_BLOCK)
        for (const Syntax *item = node->items; item; item = item->next)
            spread_uses(program, scope, item, uses);
}

/* After an `if` or a `for`, which was steered by these uses. A `return` in it is steered too. */
static void end_guarded(Program *program, Scope *scope, const Syntax *node, Ground *uses,
                        Lacks guards) {
    program->guards = guards;
    if (!uses)
        return;
    spread_uses(program, scope, node, uses);
    if (program->calls > 0)
        grounds_use(program, uses);
}

static bool execute_for(Program *program, Scope *scope, const Syntax *node) {
    Operand list;
    Ground *uses = NULL;
    if (!eval_apart(&list, &uses, program, scope, node->b, VALUE_LIST))
        return false;
    Lacks guards = program->guards;
    program->guards |= grounds_lack(uses);
    bool done = true;
    for (size_t i = 0; done && i < list.value.list.len && !program->returning; i++) {
        Scope *inner = scope_new(&program->arena, scope);
        Value item = list_item(list.value.list, i);
        scope_bind(inner, &program->arena, node->a->text, node->a, item)->uses = uses;
        Turn turn = {.loop = node, .item = item, .index = i, .outer = program->turn};
        program->turn = &turn;
        done = spend(program, node->place, 1) && execute_items(program, inner, node->c);
        program->turn = turn.outer;
    }
    end_guarded(program, scope, node, uses, guards);
    return done;
}

static bool execute_if(Program *program, Scope *scope, const Syntax *node) {
    bool holds = false;
    Ground *outer = grounds_begin(program);
    bool decided = eval_condition(&holds, program, scope, node->a);
    Ground *uses = grounds_end(program, outer);
    if (!decided)
        return false;
    const Syntax *branch = holds ? node->b : node->c;
    Lacks guards = program->guards;
    program->guards |= grounds_lack(uses);
    bool done = !branch || execute(program, scope, branch);
    end_guarded(program, scope, node, uses, guards);
    return done;
}

static bool execute_print(Program *program, Scope *scope, const Syntax *node) {
    if (!program->options.on_print)
        return true;
    Text line = {0};
    Ground *outer = grounds_begin(program); /* no claim uses what is only printed */
    bool done = true;
    for (const Syntax *item = node->a->items; item && done; item = item->next) {
        Operand part;
        if (item != node->a->items)
            text_put(&line, " ");
        done = eval_operand(&part, program, scope, item) &&
               show_in_print(&line, program, part, MAX_PRINT_BYTES);
    }
    grounds_end(program, outer);
    done = done && spend(program, node->place, line.len);
    if (done)
        program->options.on_print(program->options.context, text_string(&line));
    text_clear(&line);
    return done;
}

/* A call that stands alone is made for its claims, and its value is not used. */
static bool execute_call(Program *program, Scope *scope, const Syntax *node) {
    Value unused;
    Ground *outer = grounds_begin(program);
    bool done = eval(&unused, program, scope, node);
    grounds_end(program, outer);
    return done;
}

bool execute_items(Program *program, Scope *scope, const Syntax *block) {
    for (const Syntax *item = block->items; item && !program->returning; item = item->next)
        if (!execute(program, scope, item))
            return false;
    return true;
}

static bool execute_return(Program *program, Scope *scope, const Syntax *node) {
    if (program->calls == 0)
        return FAIL(program, node->place, "'return' belongs inside a gadget");
    Value value;
    if (!eval(&value, program, scope, node->a))
        return false;
    program->returned = value;
    program->returning = true;
    return true;
}

static bool dispatch(Program *program, Scope *scope, const Syntax *node) {
    switch (node->kind) {
    case SYNTAX_BLOCK:
        return execute_items(program, scope_new(&program->arena, scope), node);
    case SYNTAX_LET:
        return execute_let(program, scope, node);
    case SYNTAX_ASSIGN:
        return execute_assign(program, scope, node);
    case SYNTAX_GADGET:
        return define(program, scope, node->a,
                      (Value){.kind = VALUE_GADGET, .gadget = node, .home = scope}, NULL);
    case SYNTAX_RETURN:
        return execute_return(program, scope, node);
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
        assert(node->kind == SYNTAX_CALL);
        return execute_call(program, scope, node);
    }
}

/* A gadget assigns only its own names. So if a definition, an assignment or a call is left undone,
 * no more than one name is in doubt, and later statements can still be judged. */
static bool can_be_passed_over(const Syntax *node) {
    return node->kind != SYNTAX_IF && node->kind != SYNTAX_FOR;
}

static bool pass_over(Program *program, Scope *scope, const Syntax *node, Ground *uses,
                      size_t before) {
    if (!report_undecided(program, node->place, uses, before))
        return false;
    Binding *binding = node->kind == SYNTAX_ASSIGN ? assignable(scope, node->a->text) : NULL;
    if (node->kind == SYNTAX_LET) {
        /* Any value will do, since the name is marked as unknown. */
        if (!define(program, scope, node->a, value_truth(false, NULL), uses))
            return false;
        binding = scope_own(scope, node->a->text);
    }
    if (binding) {
        binding->uses = uses;
        binding->is_unknown = true;
    }
    return true;
}

/* Under an oracle, a statement that lacks a value is reported, and the run goes on if it can. */
static bool execute_on_oracle(Program *program, Scope *scope, const Syntax *node) {
    size_t before = program->error->len;
    Ground *outer = grounds_begin(program);
    bool done = dispatch(program, scope, node);
    Ground *uses = grounds_end(program, outer);
    if (done || !program->undecided || program->is_reported)
        return done;
    /* The unwinding ends here, so what it took along is dropped. */
    program->used = outer;
    if (can_be_passed_over(node))
        return pass_over(program, scope, node, uses, before);
    /* A statement in its body would have been reported, so it was the condition or the list. */
    Place head = node->kind == SYNTAX_FOR ? node->b->place : node->a->place;
    if (!report_undecided(program, head, uses, before))
        return false;
    program->is_reported = true;
    return undecided(program, head, "the run cannot go on without its value");
}

bool execute(Program *program, Scope *scope, const Syntax *node) {
    assert(!program->returning);
    if (!enter(program, node->place))
        return false;
    bool is_outermost = program->calls == 0 && program->judging == 0;
    if (program->options.oracle && is_outermost)
        return leave(program, execute_on_oracle(program, scope, node));
    return leave(program, dispatch(program, scope, node));
}

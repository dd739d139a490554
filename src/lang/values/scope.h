/* Names and their values: those of a file, a call, a block or a record. */
#ifndef BELAY_LANG_VALUES_SCOPE_H
#define BELAY_LANG_VALUES_SCOPE_H

#include <assert.h>

#include "lang/values/value.h"

typedef struct {
    const char *name;
    size_t hash;
    const Syntax *defined; /* NULL if the name was imported or built in */
    Value value;
    Ground *uses;    /* the facts that went into the value, or NULL */
    bool is_unknown; /* it has no value, for want of a fact that is verified */
} Binding;

struct Scope {
    Scope *parent;
    bool is_call;   /* assignments do not reach past it */
    Slice bindings; /* of Binding */
    size_t *table;  /* for a large scope: 1 + the index of a binding, by hash, or 0 */
    size_t table_size;
};

/* In the order in which they were first bound. */
static inline const Binding *scope_binding(const Scope *scope, size_t index) {
    assert(index < scope->bindings.len);
    return (const Binding *)scope->bindings.at + index;
}

Scope *scope_new(Arena *arena, Scope *parent);
/* Both give NULL for an unknown name. Only the second looks in the scopes around this one. */
Binding *scope_own(const Scope *scope, const char *name);
Binding *scope_find(const Scope *scope, const char *name);
/* False unless the scope's own name is a whole number from 0 to 2^31 - 1. */
bool scope_count(size_t *count, const Scope *scope, const char *name);
/* Adds a binding, or replaces the scope's own of that name. The name is borrowed. A pointer to a
 * binding is good until its scope gets another. */
Binding *scope_bind(Scope *scope, Arena *arena, const char *name, const Syntax *defined,
                    Value value);

#endif

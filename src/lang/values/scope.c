#include "lang/values/scope.h"

#include <string.h>

enum { SMALL_SCOPE = 8 };

Scope *scope_new(Arena *arena, Scope *parent) {
    Scope *scope = arena_alloc(arena, 1, sizeof *scope);
    scope->parent = parent;
    return scope;
}

static size_t hash_of(const char *name) {
    size_t hash = 0;
    for (; *name; name++)
        hash = hash * 1000003 + (unsigned char)*name;
    return hash ^ hash >> 20;
}

static Binding *find_hashed(const Scope *scope, const char *name, size_t hash) {
    Binding *bindings = scope->bindings.at;
    for (size_t i = 0; scope->table || i < scope->bindings.len; i++) {
        size_t entry = scope->table ? scope->table[(hash + i) % scope->table_size] : i + 1;
        if (entry == 0)
            break;
        if (bindings[entry - 1].hash == hash && strcmp(bindings[entry - 1].name, name) == 0)
            return &bindings[entry - 1];
    }
    return NULL;
}

Binding *scope_own(const Scope *scope, const char *name) {
    return find_hashed(scope, name, hash_of(name));
}

Binding *scope_find(const Scope *scope, const char *name) {
    Binding *found = NULL;
    for (size_t hash = hash_of(name); scope && !found; scope = scope->parent)
        found = find_hashed(scope, name, hash);
    return found;
}

bool scope_count(size_t *count, const Scope *scope, const char *name) {
    const Binding *binding = scope_own(scope, name);
    slong value = 0;
    bool valid = binding && binding->value.kind == VALUE_NUMBER &&
                 real_get_int(&value, binding->value.number) && value >= 0 && value <= INT32_MAX;
    *count = (size_t)value;
    return valid;
}

Binding *scope_bind(Scope *scope, Arena *arena, const char *name, const Syntax *defined,
                    Value value) {
    Binding binding = {.name = name, .hash = hash_of(name), .defined = defined, .value = value};
    Binding *own = find_hashed(scope, name, binding.hash);
    if (own) {
        *own = binding;
        return own;
    }
    slice_append(&scope->bindings, arena, &binding, 1, sizeof binding);
    size_t count = scope->bindings.len, first = count - 1;
    Binding *added = (Binding *)scope->bindings.at + count - 1;
    if (count <= SMALL_SCOPE)
        return added;
    if (2 * count > scope->table_size) {
        scope->table_size = 8 * count + 1;
        scope->table = arena_alloc(arena, scope->table_size, sizeof(size_t));
        first = 0;
    }
    for (size_t i = first; i < count; i++) {
        size_t probe = ((Binding *)scope->bindings.at)[i].hash;
        while (scope->table[probe % scope->table_size])
            probe++;
        scope->table[probe % scope->table_size] = i + 1;
    }
    return added;
}

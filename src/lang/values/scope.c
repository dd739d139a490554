#include "lang/values/scope.h"

#include <assert.h>
#include <string.h>

enum {
    /* Up to this many names are searched one by one. If it is raised, looking a name up gets
     * slower; if it is lowered, more calls of gadgets pay for a table. */
    SMALL_SCOPE = 8,
    /* In a new table, which is replaced once it is half full. More take memory, and with fewer the
     * table is rebuilt more often. */
    SLOTS_PER_BINDING = 8,
};

static inline bool scope_is_sound(const Scope *scope) {
    if (scope->bindings.len <= SMALL_SCOPE)
        return !scope->table;
    /* A search of the table ends at an empty slot, so there must be one. */
    return scope->table && 2 * scope->bindings.len <= scope->table_size;
}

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

static bool is_named(const Binding *binding, const char *name, size_t hash) {
    return binding->hash == hash && strcmp(binding->name, name) == 0;
}

static Binding *find_in_table(const Scope *scope, const char *name, size_t hash) {
    Binding *bindings = scope->bindings.at;
    for (size_t probe = hash;; probe++) {
        size_t entry = scope->table[probe % scope->table_size];
        if (entry == 0)
            return NULL;
        if (is_named(&bindings[entry - 1], name, hash))
            return &bindings[entry - 1];
    }
}

static Binding *find_hashed(const Scope *scope, const char *name, size_t hash) {
    if (scope->table)
        return find_in_table(scope, name, hash);
    Binding *bindings = scope->bindings.at;
    for (size_t i = 0; i < scope->bindings.len; i++)
        if (is_named(&bindings[i], name, hash))
            return &bindings[i];
    return NULL;
}

Binding *scope_own(const Scope *scope, const char *name) {
    return find_hashed(scope, name, hash_of(name));
}

Binding *scope_find(const Scope *scope, const char *name) {
    size_t hash = hash_of(name);
    for (; scope; scope = scope->parent) {
        Binding *found = find_hashed(scope, name, hash);
        if (found)
            return found;
    }
    return NULL;
}

bool scope_count(size_t *count, const Scope *scope, const char *name) {
    const Binding *binding = scope_own(scope, name);
    slong value = 0;
    bool valid = binding && binding->value.kind == VALUE_NUMBER &&
                 real_get_int(&value, binding->value.number) && value >= 0 && value <= INT32_MAX;
    *count = (size_t)value;
    return valid;
}

static void put_in_table(Scope *scope, size_t index) {
    size_t probe = scope_binding(scope, index)->hash;
    while (scope->table[probe % scope->table_size] != 0)
        probe++;
    scope->table[probe % scope->table_size] = index + 1;
}

/* Brings the table up to date with a binding that has been appended. */
static void update_table(Scope *scope, Arena *arena) {
    size_t count = scope->bindings.len;
    if (count <= SMALL_SCOPE)
        return;
    if (2 * count <= scope->table_size) {
        put_in_table(scope, count - 1);
        return;
    }
    scope->table_size = SLOTS_PER_BINDING * count + 1;
    scope->table = arena_alloc(arena, scope->table_size, sizeof(size_t));
    for (size_t i = 0; i < count; i++)
        put_in_table(scope, i);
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
    update_table(scope, arena);
    assert(scope_is_sound(scope));
    Binding *bindings = scope->bindings.at;
    return &bindings[scope->bindings.len - 1];
}

#include "lang/value.h"

#include <string.h>

enum { SMALL_SCOPE = 8, MAX_FORMAT_DEPTH = 50 };

struct SliceRoom {
    size_t used, capacity;
};

void slice_append(Slice *slice, Arena *arena, const void *items, size_t count, size_t size) {
    if (count == 0)
        return;
    struct SliceRoom *room = slice->room;
    if (!room || room->used != slice->len || room->capacity < slice->len + count) {
        room = slice->room = arena_alloc(arena, 1, sizeof *room);
        room->capacity = 2 * slice->len + count;
        void *moved = arena_alloc(arena, room->capacity, size);
        slice->at = slice->len ? memcpy(moved, slice->at, slice->len * size) : moved;
    }
    memcpy((char *)slice->at + slice->len * size, items, count * size);
    room->used = slice->len += count;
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

Value value_number(Real number) {
    return (Value){.kind = VALUE_NUMBER, .number = number};
}

Value value_point(Point point) {
    return (Value){.kind = VALUE_POINT, .point = point};
}

Value value_curve(const Curve *curve) {
    return (Value){.kind = VALUE_CURVE, .curve = curve};
}

Value value_position(const Curve *curve, Position position) {
    return (Value){.kind = VALUE_POSITION, .on = curve, .position = position};
}

Value value_truth(bool holds, const char *reason) {
    return (Value){
        .kind = VALUE_TRUTH, .verdict = holds ? VERDICT_YES : VERDICT_NO, .reason = reason};
}

Chain curve_chain(const Curve *curve) {
    return (Chain){curve->vertices.at, curve->vertices.len};
}

const char *curve_name(const Curve *curve, const char *fallback) {
    return curve->name ? curve->name : fallback;
}

const char *value_kind_name(ValueKind kind) {
    static const char *const names[] = {
        [VALUE_NUMBER] = "a number",     [VALUE_POINT] = "a point",
        [VALUE_CURVE] = "a curve",       [VALUE_POSITION] = "a position",
        [VALUE_TRUTH] = "a truth value", [VALUE_STRING] = "a string",
        [VALUE_LIST] = "a list",         [VALUE_RANGE] = "a range",
        [VALUE_RECORD] = "a record",     [VALUE_COVER] = "a cover",
        [VALUE_MEASURE] = "a number",    [VALUE_GADGET] = "a gadget",
        [VALUE_BUILTIN] = "a function",  [VALUE_CONDITION] = "a condition on stations"};
    return names[kind];
}

typedef struct {
    Text *out;
    size_t limit, depth;
    bool (*resolve)(void *context, Value *part); /* or NULL */
    void *context;
    bool *failed;
} Formatter;

/* Writes the separator before item i, and tells whether there is room for the item. */
static bool next_item(const Formatter *f, size_t i, const char *separator) {
    if (*f->failed)
        return false;
    bool room = f->out->len <= f->limit && f->depth < MAX_FORMAT_DEPTH;
    text_printf(f->out, "%s%s", i ? separator : "", room ? "" : "...");
    return room;
}

static void format_cover(const Formatter *f, const WrittenCover *written) {
    for (int side = 0; side < 2; side++) {
        const Positions *stations = &written->cover.stations[side];
        text_printf(f->out, "%s%s, [", side ? ", " : "cover(",
                    curve_name(written->curves[side], side_name(side)));
        for (size_t i = 0; i < stations->len && next_item(f, i, ", "); i++)
            real_format(f->out, position_parameter(stations->at[i]));
        text_put(f->out, side ? "])" : "]");
    }
}

static void format(Formatter f, Value value) {
    static const char *const verdicts[] = {"false", "true", "unknown"};
    f.depth++;
    if (f.resolve && !f.resolve(f.context, &value)) {
        *f.failed = true;
        return;
    }
    switch (value.kind) {
    case VALUE_NUMBER:
        real_format(f.out, value.number);
        break;
    case VALUE_POINT:
        point_format(f.out, value.point);
        break;
    case VALUE_CURVE:
        for (size_t i = 0; i < value.curve->vertices.len && next_item(&f, i, " -- "); i++)
            point_format(f.out, curve_chain(value.curve).at[i]);
        break;
    case VALUE_POSITION:
        chain_format_position(f.out, curve_name(value.on, "curve"), curve_chain(value.on),
                              value.position);
        break;
    case VALUE_TRUTH:
        text_put(f.out, verdicts[value.verdict]);
        break;
    case VALUE_STRING:
        text_put(f.out, value.string);
        break;
    case VALUE_LIST:
        text_put(f.out, "[");
        for (size_t i = 0; i < value.list.len && next_item(&f, i, ", "); i++)
            format(f, ((const Value *)value.list.at)[i]);
        text_put(f.out, "]");
        break;
    case VALUE_RANGE:
        for (size_t i = 0; i < 2 && next_item(&f, i, " .. "); i++)
            format(f, value.range[i]);
        break;
    case VALUE_RECORD:
        text_put(f.out, "{");
        for (size_t i = 0; i < value.record->bindings.len && next_item(&f, i, "; "); i++) {
            const Binding *field = (const Binding *)value.record->bindings.at + i;
            text_printf(f.out, "%s = ", field->name);
            format(f, field->value);
        }
        text_put(f.out, "}");
        break;
    case VALUE_CONDITION:
        text_printf(f.out, "%s%s(", value.condition->wanted ? "" : "not ",
                    value.condition->side ? "red" : "blue");
        format(f, value.condition->where);
        text_put(f.out, ")");
        break;
    case VALUE_COVER:
        format_cover(&f, value.cover);
        break;
    case VALUE_MEASURE:
        if (measure_known_value(value.measure))
            format(f, *measure_known_value(value.measure));
        else
            text_put(f.out, "unknown");
        break;
    default:
        text_printf(f.out, "<%s>", value_kind_name(value.kind));
    }
}

bool value_format_resolved(Text *out, Value value, size_t limit,
                           bool (*resolve)(void *context, Value *part), void *context) {
    bool failed = false;
    format((Formatter){out, limit, 0, resolve, context, &failed}, value);
    return !failed;
}

void value_format(Text *out, Value value, size_t limit) {
    value_format_resolved(out, value, limit, NULL, NULL);
}

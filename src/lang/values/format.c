#include "lang/values/format.h"

#include "lang/measures/measure.h"
#include "lang/values/scope.h"

/* Deeper parts are written as "...", which bounds the recursion. */
enum { MAX_FORMAT_DEPTH = 50 };

typedef struct {
    Text *out;
    size_t limit, depth;
    bool (*resolve)(void *context, Value *part); /* or NULL */
    void *context;
    bool failed; /* to resolve a part, after which no more items are written */
} Formatter;

static void format(Formatter *f, Value value);

/* Writes the separator before item i, and tells whether there is room for the item. */
static bool next_item(const Formatter *f, size_t i, const char *separator) {
    if (f->failed)
        return false;
    bool has_room = f->out->len <= f->limit && f->depth < MAX_FORMAT_DEPTH;
    text_printf(f->out, "%s%s", i > 0 ? separator : "", has_room ? "" : "...");
    return has_room;
}

static void format_curve(const Formatter *f, Chain chain) {
    for (size_t i = 0; i < chain.len && next_item(f, i, " -- "); i++)
        point_format(f->out, chain.at[i]);
}

static void format_items(Formatter *f, const Value *items, size_t count, const char *separator) {
    for (size_t i = 0; i < count && next_item(f, i, separator); i++)
        format(f, items[i]);
}

static void format_record(Formatter *f, const Scope *record) {
    text_put(f->out, "{");
    for (size_t i = 0; i < record->bindings.len && next_item(f, i, "; "); i++) {
        const Binding *field = scope_binding(record, i);
        text_printf(f->out, "%s = ", field->name);
        format(f, field->value);
    }
    text_put(f->out, "}");
}

static void format_condition(Formatter *f, const Condition *condition) {
    if (!condition->wanted)
        text_put(f->out, "not ");
    text_put(f->out, condition->side == SIDE_P ? "blue(" : "red(");
    format(f, condition->where);
    text_put(f->out, ")");
}

static void format_stations(const Formatter *f, const WrittenCover *written, int side) {
    const Positions *stations = &written->cover.stations[side];
    text_printf(f->out, "%s, [", curve_name(written->curves[side], side_name(side)));
    for (size_t i = 0; i < stations->len && next_item(f, i, ", "); i++)
        real_format(f->out, position_parameter(stations->at[i]));
    text_put(f->out, "]");
}

/* Parameters on strands that are joined end to end would mean nothing to the user. */
static void format_tile_cover(const Formatter *f, const WrittenCover *written) {
    for (int side = 0; side < 2; side++) {
        const Positions *stations = &written->cover.stations[side];
        text_printf(f->out, "%s%s = [", side == SIDE_P ? "{" : "]; ", written_side_name(side));
        for (size_t i = 0; i < stations->len && next_item(f, i, ", "); i++)
            point_format(f->out, chain_point(curve_chain(written->curves[side]), stations->at[i]));
    }
    text_put(f->out, "]}");
}

static void format_cover(const Formatter *f, const WrittenCover *written) {
    if (written_is_of_tile(written)) {
        format_tile_cover(f, written);
        return;
    }
    text_put(f->out, "cover(");
    format_stations(f, written, SIDE_P);
    text_put(f->out, ", ");
    format_stations(f, written, SIDE_Q);
    text_put(f->out, ")");
}

static void format_measure(Formatter *f, const Measure *measure) {
    const Value *known = measure_known_value(measure);
    if (known)
        format(f, *known);
    else
        text_put(f->out, "unknown");
}

static void format_by_kind(Formatter *f, Value value) {
    static const char *const verdicts[] = {
        [VERDICT_NO] = "false", [VERDICT_YES] = "true", [VERDICT_UNKNOWN] = "unknown"};
    switch (value.kind) {
    case VALUE_NUMBER:
        real_format(f->out, value.number);
        break;
    case VALUE_POINT:
        point_format(f->out, value.point);
        break;
    case VALUE_CURVE:
        format_curve(f, curve_chain(value.curve));
        break;
    case VALUE_POSITION:
        chain_format_position(f->out, curve_name(value.on, "curve"), curve_chain(value.on),
                              value.position);
        break;
    case VALUE_TRUTH:
        text_put(f->out, verdicts[value.verdict]);
        break;
    case VALUE_STRING:
        text_put(f->out, value.string);
        break;
    case VALUE_LIST:
        text_put(f->out, "[");
        format_items(f, value.list.at, value.list.len, ", ");
        text_put(f->out, "]");
        break;
    case VALUE_RANGE:
        format_items(f, value.range, 2, " .. ");
        break;
    case VALUE_RECORD:
        format_record(f, value.record);
        break;
    case VALUE_CONDITION:
        format_condition(f, value.condition);
        break;
    case VALUE_COVER:
        format_cover(f, value.cover);
        break;
    case VALUE_MEASURE:
        format_measure(f, value.measure);
        break;
    case VALUE_GADGET:
    case VALUE_BUILTIN:
        text_printf(f->out, "<%s>", value_kind_name(value.kind));
        break;
    }
}

static void format(Formatter *f, Value value) {
    if (f->resolve && !f->resolve(f->context, &value)) {
        f->failed = true;
        return;
    }
    f->depth++;
    format_by_kind(f, value);
    f->depth--;
}

bool value_format_resolved(Text *out, Value value, size_t limit,
                           bool (*resolve)(void *context, Value *part), void *context) {
    Formatter f = {.out = out, .limit = limit, .resolve = resolve, .context = context};
    format(&f, value);
    return !f.failed;
}

void value_format(Text *out, Value value, size_t limit) {
    value_format_resolved(out, value, limit, NULL, NULL);
}

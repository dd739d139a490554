#include "lang/values/format.h"

#include "lang/measures/measure.h"
#include "lang/values/scope.h"

enum { MAX_FORMAT_DEPTH = 50 };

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
            format(f, list_item(value.list, i));
        text_put(f.out, "]");
        break;
    case VALUE_RANGE:
        for (size_t i = 0; i < 2 && next_item(&f, i, " .. "); i++)
            format(f, value.range[i]);
        break;
    case VALUE_RECORD:
        text_put(f.out, "{");
        for (size_t i = 0; i < value.record->bindings.len && next_item(&f, i, "; "); i++) {
            const Binding *field = scope_binding(value.record, i);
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

#include "lang/values/value.h"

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
    return value_verdict(holds ? VERDICT_YES : VERDICT_NO, reason);
}

Value value_verdict(Verdict verdict, const char *reason) {
    return (Value){.kind = VALUE_TRUTH, .verdict = verdict, .reason = reason};
}

Value value_string(const char *string) {
    return (Value){.kind = VALUE_STRING, .string = string};
}

Value value_record(Scope *record) {
    return (Value){.kind = VALUE_RECORD, .record = record};
}

Value value_list(Slice list) {
    return (Value){.kind = VALUE_LIST, .list = list};
}

Value value_items(Value *items, size_t count) {
    return value_list((Slice){.at = items, .len = count});
}

static const char no_cover[] = "none";

Value value_no_cover(void) {
    return value_string(no_cover);
}

bool value_is_no_cover(Value value) {
    return value.kind == VALUE_STRING && value.string == no_cover;
}

void list_append(Slice *list, Arena *arena, Value item) {
    slice_append(list, arena, &item, 1, sizeof item);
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

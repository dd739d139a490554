#include "lang/eval/loops.h"

/* A longer value would bury the verdict, and so would all the loops of a deep recursion. */
enum { MAX_VALUE_BYTES = 60, MAX_SHOWN_LOOPS = 8 };

/* How much of a measure is known depends on the claims that were decided before. */
static bool refuse_measure(void *context, Value *part) {
    (void)context;
    return part->kind != VALUE_MEASURE;
}

/* Appends it only if it is short. */
static bool put_value(Text *out, Value value) {
    bool has_no_text = value.kind == VALUE_GADGET || value.kind == VALUE_BUILTIN;
    Text text = {0};
    bool fits = !has_no_text &&
                value_format_resolved(&text, value, MAX_VALUE_BYTES, refuse_measure, NULL) &&
                text.len <= MAX_VALUE_BYTES;
    if (fits)
        text_put(out, text_string(&text));
    text_clear(&text);
    return fits;
}

/* The item as it stands in a list that is written out, or NULL. */
static const Syntax *written_item(const Turn *turn) {
    const Syntax *list = turn->loop->b;
    const Syntax *item = list->kind == SYNTAX_LIST ? list->items : NULL;
    for (size_t i = 0; item && i < turn->index; i++)
        item = item->next;
    return item;
}

static void put_origin(Text *out, const Turn *turn) {
    const Syntax *list = turn->loop->b, *item = written_item(turn);
    if (item && item->place.end - item->place.start <= MAX_VALUE_BYTES)
        place_quote(out, item->place);
    else if (list->kind == SYNTAX_NAME)
        text_printf(out, "%s[%zu]", list->text, turn->index);
    else
        text_printf(out, "item %zu of its list", turn->index);
}

void loops_describe(Text *out, const Turn *innermost) {
    const Turn *turns[MAX_SHOWN_LOOPS], *turn = innermost;
    size_t count = 0;
    for (; turn && count < MAX_SHOWN_LOOPS; turn = turn->outer)
        turns[count++] = turn;
    if (turn)
        text_put(out, "..., ");
    while (count-- > 0) {
        text_printf(out, "%s = ", turns[count]->loop->a->text);
        if (!put_value(out, turns[count]->item))
            put_origin(out, turns[count]);
        text_put(out, count > 0 ? ", " : "");
    }
}

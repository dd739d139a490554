#include "lang/syntax.h"

#include <assert.h>
#include <string.h>

enum { MAX_QUOTED_TOKEN_BYTES = 200 };

const Syntax *syntax_parse(Arena *arena, const Source *source, bool expression_only, Text *error) {
    Parse parse = {.arena = arena,
                   .source = source,
                   .error = error,
                   .expression_only = expression_only,
                   .line = 1};
    return syntax_run(&parse) ? parse.result : NULL;
}

size_t syntax_count(const Syntax *list) {
    size_t count = 0;
    for (const Syntax *item = list->items; item; item = item->next)
        count++;
    return count;
}

Place syntax_advance(Parse *parse, size_t length) {
    size_t start = parse->offset;
    parse->offset += length;
    return (Place){
        .source = parse->source, .line = parse->line, .start = start, .end = parse->offset};
}

Place syntax_end(const Parse *parse) {
    size_t end = parse->previous.end;
    return (Place){.source = parse->source, .line = parse->previous.line, .start = end, .end = end};
}

Syntax *syntax_node(Parse *parse, SyntaxKind kind, Place place, Syntax *a, Syntax *b, Syntax *c) {
    Syntax *node = arena_alloc(parse->arena, 1, sizeof *node);
    *node = (Syntax){.kind = kind, .place = place, .a = a, .b = b, .c = c};
    return node;
}

/* Drops a string's quotes, and the backslash of each escape. */
static void unquote(char *text, size_t length) {
    assert(length >= 2 && text[0] == '"' && text[length - 1] == '"');
    size_t kept = 0;
    for (size_t i = 1; i + 1 < length; i++) {
        if (text[i] == '\\')
            i++;
        text[kept++] = text[i];
    }
    text[kept] = '\0';
}

Syntax *syntax_leaf(Parse *parse, SyntaxKind kind, Place place) {
    Syntax *node = syntax_node(parse, kind, place, NULL, NULL, NULL);
    size_t length = place.end - place.start;
    char *text = arena_string(parse->arena, parse->source->text + place.start, length);
    if (kind == SYNTAX_STRING)
        unquote(text, length);
    node->text = text;
    return node;
}

Syntax *syntax_append(Syntax *list, Syntax *item) {
    assert(!item->next);
    if (list->last_item)
        list->last_item->next = item;
    else
        list->items = item;
    list->last_item = item;
    return list;
}

/* The operations of a fold are applied from the left, so a fold on the left is simply extended,
 * whatever the precedence of its operations: a * b + c is a, then * b, then + c. */
Syntax *syntax_fold(Parse *parse, Place place, Syntax *left, Syntax *operation) {
    assert(operation->kind >= SYNTAX_ADD && operation->kind <= SYNTAX_MARK);
    Syntax *fold = left;
    if (left->kind != SYNTAX_FOLD)
        fold = syntax_node(parse, SYNTAX_FOLD, place, left, NULL, NULL);
    fold->place = place;
    return syntax_append(fold, operation);
}

static bool expects(const char *name, const char *const *expected, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(expected[i], name) == 0)
            return true;
    return false;
}

/* Names what must come next, leaving out the many operators that merely could. */
static void describe_expected(Text *out, const char *const *expected, size_t count) {
    static const char *const closers[] = {"';'",    "','",    "')'", "']'",
                                          "'then'", "'else'", "'{'", "'where'"};
    /* Only a statement starts with 'claim', and any value may be a number. */
    if (expects("'claim'", expected, count)) {
        text_put(out, expects("'}'", expected, count) ? "a statement or '}'" : "a statement");
        return;
    }
    if (expects("a number", expected, count)) {
        text_put(out, "a value");
        return;
    }
    bool after_value = expects("'*'", expected, count) || expects("'--'", expected, count);
    for (size_t i = 0; i < count; i++)
        if (!after_value || expects(expected[i], closers, COUNT_OF(closers)))
            text_printf(out, "%s%s", out->len > 0 ? " or " : "", expected[i]);
    if (out->len == 0)
        text_put(out, "an operator");
}

void syntax_unexpected(Parse *parse, Place place, const char *const *expected, size_t count) {
    Text wanted = {0};
    describe_expected(&wanted, expected, count);
    if (place.start == place.end)
        place_fail(parse->error, place, "expected %s, but the text ends here", wanted.at);
    else if (place.line > parse->previous.line && expects("';'", expected, count))
        place_fail(parse->error, syntax_end(parse), "expected ';' at the end of the statement");
    else
        place_fail(parse->error, place, "expected %s, not '%.*s'", wanted.at,
                   (int)MIN_OF(place.end - place.start, MAX_QUOTED_TOKEN_BYTES),
                   parse->source->text + place.start);
    text_clear(&wanted);
}

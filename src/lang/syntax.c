#include "lang/syntax.h"

#include <assert.h>

const Syntax *syntax_parse(Arena *arena, const Source *source, bool expression_only, Text *error) {
    Parse parse = {.arena = arena,
                   .source = source,
                   .error = error,
                   .expression_only = expression_only,
                   .line = 1};
    bool is_parsed = syntax_run(&parse);
    brackets_clear(&parse.brackets);
    return is_parsed ? parse.result : NULL;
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

void syntax_accept(Parse *parse, Place token) {
    Place before = parse->previous;
    bool is_first = !before.source || before.start == before.end || place_is(before, ";") ||
                    place_is(before, "{") || place_is(before, "}");
    if (is_first && !parse->expression_only) {
        parse->statement = token;
        parse->starts_with_name = syntax_is_leaf(parse, token, SYNTAX_NAME);
    }
    brackets_pass(&parse->brackets, token);
    parse->previous = token;
}

bool syntax_is_leaf(const Parse *parse, Place token, SyntaxKind kind) {
    const Syntax *leaf = parse->last_leaf;
    return leaf && leaf->kind == kind && leaf->place.start == token.start;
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
    parse->last_leaf = node;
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

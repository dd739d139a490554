#include "lang/brackets.h"

#include <string.h>

static bool is_one_of(Place token, const char *characters) {
    return token.end - token.start == 1 && strchr(characters, token.source->text[token.start]);
}

static bool closes(Place closer, Place opener) {
    return (place_is(opener, "(") && place_is(closer, ")")) ||
           (place_is(opener, "[") && place_is(closer, "]")) ||
           (place_is(opener, "{") && place_is(closer, "}"));
}

/* The blanks at the start of the token's line. */
static size_t indentation(Place token) {
    return strspn(token.source->text + place_line_start(token), " \t");
}

static void close_innermost(Brackets *brackets, Place closer) {
    Place opener = VEC_LAST(brackets->open);
    brackets->open.len--;
    bool may_be_suspect =
        place_is(closer, "}") && closer.line > opener.line && !brackets->suspect.source;
    if (may_be_suspect && indentation(closer) < indentation(opener))
        brackets->suspect = opener;
    if (brackets->open.len == 0)
        brackets->suspect = (Place){0};
}

void brackets_pass(Brackets *brackets, Place token) {
    if (is_one_of(token, "([{"))
        VEC_PUSH(brackets->open, token);
    else if (is_one_of(token, ")]}") && brackets->open.len > 0)
        close_innermost(brackets, token);
}

/* No statement can start or end inside round or square brackets. */
static bool is_between_statements(Place token) {
    static const char *const words[] = {";",   "{",     "claim",  "def",    "find", "gadget",
                                        "let", "print", "import", "return", "curve"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (place_is(token, words[i]))
            return true;
    return false;
}

const Place *brackets_unclosed(const Brackets *brackets, Place token) {
    if (brackets->open.len == 0)
        return NULL;
    const Place *innermost = &VEC_LAST(brackets->open);
    bool is_end = token.start == token.end;
    if (place_is(*innermost, "{")) {
        if (is_end)
            return brackets->suspect.source ? &brackets->suspect : innermost;
        return place_is(token, "else") ? innermost : NULL;
    }
    bool closes_another = is_one_of(token, ")]}") && !closes(token, *innermost);
    return is_end || closes_another || is_between_statements(token) ? innermost : NULL;
}

bool brackets_is_stray(const Brackets *brackets, Place token) {
    for (size_t i = 0; i < brackets->open.len; i++)
        if (closes(token, brackets->open.at[i]))
            return false;
    return is_one_of(token, ")]}");
}

void brackets_clear(Brackets *brackets) {
    VEC_CLEAR(brackets->open);
}

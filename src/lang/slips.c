#include "lang/slips.h"

#include <ctype.h>
#include <string.h>

#include "base/spelling.h"

enum { MAX_QUOTED_TOKEN_BYTES = 200 };

/* For "%.*s". */
#define TEXT_OF(place)                                                                             \
    (int)MIN_OF((place).end - (place).start, MAX_QUOTED_TOKEN_BYTES),                              \
        (place).source->text + (place).start

typedef struct {
    const Parse *parse;
    Place token;
    const char *const *expected;
    size_t count;
} Slip;

static bool is_among(const char *name, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(names[i], name) == 0)
            return true;
    return false;
}

static bool expects(const Slip *slip, const char *name) {
    return is_among(name, slip->expected, slip->count);
}

static bool follows_value(const Slip *slip) {
    return expects(slip, "'*'") || expects(slip, "'--'");
}

/* Names what must come next, leaving out the many operators that merely could. */
static void describe_expected(Text *out, const Slip *slip) {
    static const char *const closers[] = {"';'",    "','",    "')'", "']'",
                                          "'then'", "'else'", "'{'", "'where'"};
    /* Only a statement starts with 'claim', and any value may be a number. */
    if (expects(slip, "'claim'")) {
        text_put(out, expects(slip, "'}'") ? "a statement or '}'" : "a statement");
        return;
    }
    if (expects(slip, "a number")) {
        text_put(out, "a value");
        return;
    }
    size_t start = out->len;
    for (size_t i = 0; i < slip->count; i++)
        if (!follows_value(slip) || is_among(slip->expected[i], closers, COUNT_OF(closers)))
            text_printf(out, "%s%s", out->len > start ? " or " : "", slip->expected[i]);
    if (out->len == start)
        text_put(out, "an operator");
}

/* ---- Hints. Each appends its own if it applies, and says whether it did. ---- */

static bool hint(Text *out, bool applies, const char *text) {
    if (applies)
        text_printf(out, "; %s", text);
    return applies;
}

/* An operator of another language, which is read as two of ours. */
static bool hint_operator(Text *out, const Slip *slip) {
    static const struct {
        const char *first, *second, *hint;
    } pairs[] = {{"*", "*", "a power is written with '^'"},
                 {"=", "<", "write '<='"},
                 {"=", ">", "write '>='"},
                 {"<", ">", "write '!='"},
                 {"==", "=", "write '=='"},
                 {"-", ">", "an edge is written '--'"},
                 {"--", ">", "an edge is written '--'"},
                 {"/", "*", "a comment starts with #"},
                 {"+", "=", "write it out, as in 'x = x + 1;'"},
                 {"..", ".", "a range has two dots"}};
    Place before = slip->parse->previous, token = slip->token;
    const char *after = token.source->text + token.end;
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        bool is_second = place_is(before, pairs[i].first) && place_is(token, pairs[i].second) &&
                         before.end == token.start;
        bool is_first = place_is(token, pairs[i].first) && after[0] == pairs[i].second[0];
        if (hint(out, is_first || is_second, pairs[i].hint))
            return true;
    }
    return false;
}

/* A statement that starts with a name may have meant a keyword. */
static bool hint_keyword(Text *out, const Slip *slip) {
    static const char *const keywords[] = {"claim",  "let",   "gadget", "def", "find", "for",
                                           "import", "print", "return", "if",  "else"};
    static const char *const foreign[][2] = {
        {"assert", "claim"}, {"check", "claim"},    {"prove", "claim"}, {"function", "gadget"},
        {"fn", "gadget"},    {"include", "import"}, {"elif", "else if"}};
    Text word = {0};
    place_quote(&word, slip->parse->statement);
    Spelling spelling = {.typed = text_string(&word)};
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        spelling_offer(&spelling, keywords[i]);
    for (size_t i = 0; i < COUNT_OF(foreign); i++)
        if (strcmp(spelling.typed, foreign[i][0]) == 0)
            spelling.nearest = foreign[i][1];
    if (spelling.nearest)
        text_printf(out, "; did you mean to start with '%s'?", spelling.nearest);
    text_clear(&word);
    return spelling.nearest != NULL;
}

static bool is_relation(Place token) {
    static const char *const relations[] = {"==", "!=", "<", "<=", ">", ">="};
    for (size_t i = 0; i < COUNT_OF(relations); i++)
        if (place_is(token, relations[i]))
            return true;
    return false;
}

static bool hint_statement(Text *out, const Slip *slip) {
    const Parse *parse = slip->parse;
    Place token = slip->token;
    /* Up to its '=' or its ';', only a name or a call can have been read. */
    bool is_early = parse->starts_with_name && !follows_value(slip) && !expects(slip, "a number");
    bool is_after_call = expects(slip, "';'");
    if (is_early && !is_after_call && hint_keyword(out, slip))
        return true;
    bool is_after_first_word = parse->previous.start == parse->statement.start;
    bool lacks_claim = is_early && is_relation(token) && (is_after_first_word || is_after_call);
    return hint(out, lacks_claim, "to state this, put 'claim' before it") ||
           hint(out, place_is(token, "==") && expects(slip, "'='"),
                "a name gets its value with '='") ||
           hint(out, place_is(token, "=") && expects(slip, "'=='"), "to compare, write '=='") ||
           hint(out,
                place_is(token, ",") && place_is(parse->statement, "curve") && expects(slip, "';'"),
                "join the points of a curve with '--'") ||
           hint(out, place_is(token, ",") && follows_value(slip) && expects(slip, "')'"),
                "a point has two coordinates, and a list has square brackets");
}

/* Two values with nothing between them, as in 2x or sqrt 3. */
static bool hint_juxtaposition(Text *out, const Slip *slip) {
    const Parse *parse = slip->parse;
    Place before = parse->previous, token = slip->token;
    bool is_value =
        syntax_is_leaf(parse, token, SYNTAX_NUMBER) || syntax_is_leaf(parse, token, SYNTAX_NAME);
    if (!is_value || !expects(slip, "'*'") || before.line != token.line)
        return false;
    if (hint(out, place_is(token, "deg") || place_is(token, "degrees") || place_is(token, "rad"),
             "an angle is a plain number of degrees"))
        return true;
    if (hint(out, place_is(token, "pi") || place_is(token, "π"),
             "angles are in degrees, so write 360 for 2*pi"))
        return true;
    char first = before.source->text[before.start];
    bool is_after_number = isdigit((unsigned char)first) || first == '.';
    if (is_after_number && syntax_is_leaf(parse, token, SYNTAX_NUMBER))
        text_put(out, "; is an operator or a ',' missing?");
    else if (is_after_number)
        text_printf(out, "; is a '*' missing? Write '%.*s*%.*s'", TEXT_OF(before), TEXT_OF(token));
    else if (place_is(before, ")") || place_is(before, "]"))
        text_put(out, "; is a '*' missing?");
    else if (first == '"')
        text_put(out, "; is a ':', ',' or '+' missing?");
    else
        text_printf(out, "; is an operator missing? A call needs brackets: '%.*s(%.*s)'",
                    TEXT_OF(before), TEXT_OF(token));
    return true;
}

static void add_hint(Text *out, const Slip *slip) {
    const Brackets *brackets = &slip->parse->brackets;
    bool is_stray =
        brackets_is_stray(brackets, slip->token) && !brackets_unclosed(brackets, slip->token);
    if (!hint_operator(out, slip) && !hint_statement(out, slip) && !hint_juxtaposition(out, slip))
        hint(out, is_stray, "no such bracket is open");
}

/* The bracket to blame, or NULL. One that still waits for its contents is not the trouble. */
static const Place *unclosed_bracket(const Slip *slip) {
    const Place *open = brackets_unclosed(&slip->parse->brackets, slip->token);
    bool could_close = expects(slip, "')'") || expects(slip, "']'") || expects(slip, "'}'");
    return could_close ? open : NULL;
}

static void report(const Slip *slip, const char *message) {
    const Parse *parse = slip->parse;
    const Place *open = unclosed_bracket(slip);
    if (!open) {
        place_fail(parse->error, slip->token, "%s", message);
        return;
    }
    place_fail(parse->error, *open, "this '%.*s' is not closed", TEXT_OF(*open));
    place_note(parse->error, slip->token, "%s", message);
}

void slip_unexpected(Parse *parse, Place place, const char *const *expected, size_t count) {
    Slip slip = {parse, place, expected, count};
    bool is_end = place.start == place.end;
    if (!is_end && place.line > parse->previous.line && expects(&slip, "';'")) {
        place_fail(parse->error, syntax_end(parse), "expected ';' at the end of the statement");
        return;
    }
    Text message = {0};
    text_put(&message, "expected ");
    describe_expected(&message, &slip);
    if (is_end) {
        text_put(&message, ", but the text ends here");
    } else {
        text_printf(&message, ", not '%.*s'", TEXT_OF(place));
        add_hint(&message, &slip);
    }
    report(&slip, message.at);
    text_clear(&message);
}

void slip_chained(Parse *parse, Place first, Place middle, Place second, Place last) {
    Text both = {0};
    first.end = middle.end;
    middle.end = last.end;
    place_quote(&both, first);
    text_put(&both, " and ");
    place_quote(&both, middle);
    place_fail(parse->error, second, "comparisons do not chain; write '%s'",
               both.len <= MAX_QUOTED_TOKEN_BYTES ? both.at : "a < b and b < c");
    text_clear(&both);
}

const char *slip_of_character(const char *character) {
    static const char *const hints[][2] = {{"&", "; write 'and'"},
                                           {"|", "; write 'or', or abs(x)"},
                                           {"!", "; write 'not'"},
                                           {"'", "; a string has double quotes"},
                                           {"√", "; write sqrt(3)"},
                                           {"°", "; an angle is a plain number of degrees"},
                                           {"×", "; write '*'"},
                                           {"·", "; write '*'"},
                                           {"÷", "; write '/'"},
                                           {"²", "; write '^2'"},
                                           {"–", "; write '--' for an edge, or '-'"},
                                           {"—", "; write '--' for an edge"},
                                           {"“", "; a string has plain double quotes"}};
    for (size_t i = 0; i < COUNT_OF(hints); i++)
        if (strcmp(character, hints[i][0]) == 0)
            return hints[i][1];
    return "";
}

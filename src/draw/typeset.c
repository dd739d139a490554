#include "draw/typeset.h"

#include <string.h>

#include "base/encoding.h"
#include "draw/escape.h"

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

typedef struct {
    const char *letter, *rest; /* where it starts, and what follows it */
    int letter_bytes;
    const char *subscript;
    int subscript_bytes;
    size_t primes;
} Symbol;

/* Primes may stand before the subscript or after it. */
static bool read_symbol(Symbol *symbol, const char *text) {
    if (strspn(text, LETTERS) == 0 && !escape_math_letter(text))
        return false;
    *symbol = (Symbol){.letter = text, .letter_bytes = (int)utf8_length(text)};
    text += symbol->letter_bytes;
    symbol->primes = strspn(text, "'");
    text += symbol->primes;
    bool has_bar = text[0] == '_' && strspn(text + 1, DIGITS LETTERS) > 0;
    symbol->subscript = has_bar ? text + 1 : text;
    symbol->subscript_bytes = (int)strspn(symbol->subscript, has_bar ? DIGITS LETTERS : DIGITS);
    text = symbol->subscript + symbol->subscript_bytes;
    symbol->primes += strspn(text, "'");
    symbol->rest = text + strspn(text, "'");
    return true;
}

#define BETWEEN_SYMBOLS ", "

/* One symbol, or several with commas between. */
static bool are_symbols(const char *text) {
    Symbol symbol;
    for (; read_symbol(&symbol, text); text = symbol.rest + strlen(BETWEEN_SYMBOLS))
        if (strncmp(symbol.rest, BETWEEN_SYMBOLS, strlen(BETWEEN_SYMBOLS)) != 0)
            return *symbol.rest == '\0';
    return false;
}

/* Reads the next of them, and moves past it and its comma. */
static bool next_symbol(Symbol *symbol, const char **text) {
    if (!read_symbol(symbol, *text))
        return false;
    *text = symbol->rest + strspn(symbol->rest, BETWEEN_SYMBOLS);
    return true;
}

static bool has_word_below(Symbol symbol) {
    return symbol.subscript_bytes > 1 &&
           (int)strspn(symbol.subscript, DIGITS) < symbol.subscript_bytes;
}

/* Writes text in which the words P and Q are put between two strings. */
static void put_words(Text *out, const char *text, void (*escape)(Text *, const char *),
                      const char *before, const char *after) {
    Text word = {0};
    while (*text != '\0') {
        size_t length = *text == ' ' ? 1 : strcspn(text, " ");
        text_truncate(&word, 0);
        text_append(&word, text, length);
        if (strcmp(word.at, "P") == 0 || strcmp(word.at, "Q") == 0)
            text_printf(out, "%s%s%s", before, word.at, after);
        else
            escape(out, word.at);
        text += length;
    }
    text_clear(&word);
}

static void put_tex_symbol(Text *out, Symbol symbol) {
    const char *greek = escape_math_letter(symbol.letter);
    text_printf(out, "%.*s", greek ? (int)strlen(greek) : 1, greek ? greek : symbol.letter);
    for (size_t i = 0; i < symbol.primes; i++)
        text_put(out, "'");
    if (has_word_below(symbol))
        text_printf(out, "_{\\mathrm{%.*s}}", symbol.subscript_bytes, symbol.subscript);
    else if (symbol.subscript_bytes > 0)
        text_printf(out, "_{%.*s}", symbol.subscript_bytes, symbol.subscript);
}

void typeset_tex(Text *out, const char *text) {
    if (!are_symbols(text)) {
        put_words(out, text, escape_tex, "$", "$");
        return;
    }
    text_put(out, "$");
    for (Symbol symbol; next_symbol(&symbol, &text);) {
        put_tex_symbol(out, symbol);
        text_put(out, *text != '\0' ? "," : "$");
    }
}

void typeset_svg(Text *out, const char *text) {
    static const char italic[] = "<tspan font-style=\"italic\">";
    if (!are_symbols(text)) {
        put_words(out, text, escape_xml, italic, "</tspan>");
        return;
    }
    for (Symbol symbol; next_symbol(&symbol, &text);) {
        text_printf(out, "%s%.*s</tspan>", italic, symbol.letter_bytes, symbol.letter);
        for (size_t i = 0; i < symbol.primes; i++)
            text_put(out, "\xE2\x80\xB2");
        if (symbol.subscript_bytes > 0)
            text_printf(out, "<tspan dy=\".25em\" font-size=\"75%%\">%.*s</tspan>",
                        symbol.subscript_bytes, symbol.subscript);
        /* The comma goes back up to the baseline. */
        if (*text != '\0')
            text_put(out, symbol.subscript_bytes > 0 ? "<tspan dy=\"-.1875em\">, </tspan>" : ", ");
    }
}

/* Those of Computer Modern at 8 points, which is wider than most. */
static double width_of_character(const char *text) {
    if ((unsigned char)*text > '~')
        return escape_is_typeset(text) ? 0.8 : 5; /* as [U+1234] */
    if (strchr("ijlf.,:;'!| ", *text))
        return 0.34;
    if (strchr("rstI()[]-", *text))
        return 0.42;
    if (strchr("mwMW%&@+=<>", *text))
        return 0.92;
    return *text >= 'A' && *text <= 'Z' ? 0.8 : 0.58;
}

double typeset_width(const char *text, bool is_tex) {
    bool hides_marks = is_tex || are_symbols(text);
    double width = 0;
    while (*text != '\0') {
        size_t length = MAX_OF(utf8_length(text), 1);
        if (is_tex && *text == '\\') {
            length += strspn(text + 1, LETTERS);
            width += 0.8;
        } else if (!hides_marks || !strchr("${}^_", *text)) {
            width += width_of_character(text);
        }
        text += length;
    }
    return width;
}

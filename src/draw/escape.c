#include "draw/escape.h"

#include <string.h>

#include "base/encoding.h"

/* Or NULL, if the character stands for itself. */
static const char *entity_of(char c) {
    switch (c) {
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '&':
        return "&amp;";
    case '"':
        return "&quot;";
    default:
        return NULL;
    }
}

/* XML has no way to write control characters, or U+FFFE and U+FFFF. */
static bool is_banned(const char *text) {
    if ((unsigned char)*text < ' ')
        return *text != '\n' && *text != '\t';
    return strncmp(text, "\xEF\xBF\xBE", 3) == 0 || strncmp(text, "\xEF\xBF\xBF", 3) == 0;
}

void escape_xml(Text *out, const char *text) {
    while (*text != '\0') {
        size_t length = utf8_length(text);
        const char *entity = entity_of(*text);
        if (entity)
            text_put(out, entity);
        else if (length == 0 || is_banned(text))
            text_put(out, "\xEF\xBF\xBD");
        else
            text_append(out, text, length);
        text += MAX_OF(length, 1);
    }
}

/* Of a character with this many bytes. A byte that is not UTF-8 has none, and stands for itself. */
static unsigned code_point(const char *text, size_t length) {
    unsigned code = (unsigned char)*text;
    if (length > 1)
        code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++)
        code = code << 6 | ((unsigned char)text[i] & 0x3FU);
    return code;
}

typedef struct {
    unsigned code;
    const char *tex;
} Spelling;

static const char *look_up(const Spelling *table, size_t count, unsigned code) {
    for (size_t i = 0; i < count; i++)
        if (table[i].code == code)
            return table[i].tex;
    return NULL;
}

/* Or NULL. TeX has no commands for the Greek letters that look like Latin ones. */
static const char *math_letter(unsigned code) {
    enum { CAPITAL_ALPHA = 0x391, SMALL_ALPHA = 0x3B1, GREEK_LETTERS = 25 };
    static const char *const capitals[GREEK_LETTERS] = {
        "A",       "B",        "\\Gamma",   "\\Delta", "E",    "Z",     "H",      "\\Theta", "I",
        "K",       "\\Lambda", "M",         "N",       "\\Xi", "O",     "\\Pi",   "P",       NULL,
        "\\Sigma", "T",        "\\Upsilon", "\\Phi",   "X",    "\\Psi", "\\Omega"};
    static const char *const smalls[GREEK_LETTERS] = {
        "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
        "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
        "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
        "\\varphi", "\\chi",  "\\psi",   "\\omega"};
    static const Spelling variants[] = {
        {0xB5, "\\mu"},      {0x3D1, "\\vartheta"}, {0x3D5, "\\phi"}, {0x3D6, "\\varpi"},
        {0x3F1, "\\varrho"}, {0x3F5, "\\epsilon"},  {0x2113, "\\ell"}};
    if (code >= CAPITAL_ALPHA && code < CAPITAL_ALPHA + GREEK_LETTERS)
        return capitals[code - CAPITAL_ALPHA];
    if (code >= SMALL_ALPHA && code < SMALL_ALPHA + GREEK_LETTERS)
        return smalls[code - SMALL_ALPHA];
    return look_up(variants, COUNT_OF(variants), code);
}

const char *escape_math_letter(const char *text) {
    size_t length = utf8_length(text);
    return length > 1 ? math_letter(code_point(text, length)) : NULL;
}

/* A letter or a sign that TeX has only in mathematics, or NULL. */
static const char *math_of(unsigned code) {
    static const Spelling signs[] = {{'<', "<"},
                                     {'>', ">"},
                                     {'|', "|"},
                                     {0xAC, "\\neg"},
                                     {0xB0, "{}^\\circ"},
                                     {0xB1, "\\pm"},
                                     {0xB2, "{}^2"},
                                     {0xB3, "{}^3"},
                                     {0xB7, "\\cdot"},
                                     {0xB9, "{}^1"},
                                     {0xBD, "\\frac12"},
                                     {0xD7, "\\times"},
                                     {0xF7, "\\div"},
                                     {0x2032, "{}'"},
                                     {0x2080, "{}_0"},
                                     {0x2081, "{}_1"},
                                     {0x2082, "{}_2"},
                                     {0x2083, "{}_3"},
                                     {0x2084, "{}_4"},
                                     {0x2085, "{}_5"},
                                     {0x2086, "{}_6"},
                                     {0x2087, "{}_7"},
                                     {0x2088, "{}_8"},
                                     {0x2089, "{}_9"},
                                     {0x2190, "\\leftarrow"},
                                     {0x2192, "\\rightarrow"},
                                     {0x2194, "\\leftrightarrow"},
                                     {0x21D2, "\\Rightarrow"},
                                     {0x21D4, "\\Leftrightarrow"},
                                     {0x2200, "\\forall"},
                                     {0x2203, "\\exists"},
                                     {0x2205, "\\emptyset"},
                                     {0x2208, "\\in"},
                                     {0x2212, "-"},
                                     {0x221A, "\\surd"},
                                     {0x221E, "\\infty"},
                                     {0x2227, "\\wedge"},
                                     {0x2228, "\\vee"},
                                     {0x2229, "\\cap"},
                                     {0x222A, "\\cup"},
                                     {0x2248, "\\approx"},
                                     {0x2260, "\\neq"},
                                     {0x2264, "\\leq"},
                                     {0x2265, "\\geq"},
                                     {0x2282, "\\subset"},
                                     {0x2286, "\\subseteq"}};
    const char *letter = math_letter(code);
    return letter ? letter : look_up(signs, COUNT_OF(signs), code);
}

/* Or NULL. */
static const char *command_of(unsigned code) {
    static const Spelling commands[] = {{'#', "\\#"},      {'%', "\\%"},     {'&', "\\&"},
                                        {'_', "\\_"},      {0xA0, "~"},      {0x2013, "--{}"},
                                        {0x2014, "---{}"}, {0x2018, "{`}"},  {0x2019, "{'}"},
                                        {0x201C, "{``}"},  {0x201D, "{''}"}, {0x2026, "\\ldots{}"}};
    return look_up(commands, COUNT_OF(commands), code);
}

/* LaTeX's default fonts have the letters of Latin-1, but for eth and thorn. */
static bool is_accented_letter(unsigned code) {
    unsigned small = code | 0x20;
    return code >= 0xC0 && code <= 0xFF && small != 0xF0 && small != 0xF7 && small != 0xFE;
}

bool escape_is_typeset(const char *text) {
    size_t length = utf8_length(text);
    unsigned code = code_point(text, length);
    if (length <= 1)
        return code >= ' ' && code <= '~';
    return math_of(code) || command_of(code) || is_accented_letter(code);
}

/* pdflatex stops at most other characters beyond ASCII, so those are shown by their number. */
void escape_tex(Text *out, const char *text) {
    while (*text != '\0') {
        size_t length = utf8_length(text);
        unsigned code = code_point(text, length);
        if (!escape_is_typeset(text))
            text_printf(out, "[U+%04X]", code);
        else if (math_of(code))
            text_printf(out, "\\ensuremath{%s}", math_of(code));
        else if (command_of(code))
            text_put(out, command_of(code));
        else if (strchr("\\{}$^~\"`", *text))
            text_printf(out, "{\\ttfamily\\char%u}", code);
        else if (strncmp(text, "--", 2) == 0)
            text_put(out, "-{}"); /* or the two would join into a dash */
        else
            text_append(out, text, length);
        text += MAX_OF(length, 1);
    }
}

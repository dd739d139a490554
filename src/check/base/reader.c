/* The certificate as words. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check/base/base.h"

static const char byte_order_mark[] = "\xEF\xBB\xBF";

/* Words are cut out of the text in place: a blank becomes a NUL as it is passed. Between words,
 * `next` is at the start of one or at `end`. That is the text's only NUL from `next` on, so a look
 * ahead that stops at a NUL cannot leave the text. */
static char *next, *end;
static size_t next_line;

static bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

static void skip_blanks(void) {
    for (; next < end && is_blank(*next); next++) {
        if (*next == '\n')
            next_line++;
        *next = '\0';
    }
}

void open_text(char *text, size_t length) {
    next = text;
    end = text + length;
    whereabouts.line = next_line = 1;
    require(strlen(text) == length, "syntax", "a certificate is ASCII text, not binary or UTF-16");
    if (strncmp(text, byte_order_mark, strlen(byte_order_mark)) == 0)
        next += strlen(byte_order_mark);
    skip_blanks();
}

void open_certificate(const char *path) {
    whereabouts.file = path;
    size_t length = 0;
    char *text = load_file(&length, path);
    open_text(text, length);
}

static bool at_end(void) {
    return next == end;
}

const char *read_word(void) {
    require(!at_end(), "syntax", "the certificate ends too early");
    const char *word = next;
    whereabouts.line = next_line;
    while (next < end && !is_blank(*next))
        next++;
    skip_blanks();
    return word;
}

bool accept_word(const char *word) {
    size_t length = strlen(word);
    if (strncmp(next, word, length) != 0)
        return false;
    bool is_whole_word = next + length == end || is_blank(next[length]);
    if (is_whole_word)
        read_word();
    return is_whole_word;
}

size_t accept_one_of(const char *const *words, size_t count) {
    size_t index = 0;
    while (index < count && !accept_word(words[index]))
        index++;
    return index;
}

void expect_word(const char *word) {
    if (strcmp(read_word(), word) == 0)
        return;
    char message[64];
    snprintf(message, sizeof message, "expected '%s'", word);
    reject("syntax", message);
}

void expect_nothing_more(void) {
    require(at_end(), "syntax", "there is more after 'end'");
}

size_t parse_count(const char *digits) {
    uint64_t count = 0;
    do {
        require(*digits >= '0' && *digits <= '9', "syntax", "expected a count");
        count = 10 * count + (uint64_t)(*digits - '0');
        require(count <= MAX_COUNT, "syntax", "a count or a weight is above 2^31");
        digits++;
    } while (*digits != '\0');
    return (size_t)count;
}

size_t read_count(void) {
    return parse_count(read_word());
}

size_t read_length(void) {
    size_t length = read_count();
    /* No item is shorter than two words, each with a blank after it. So a short file cannot make
     * the checker ask for much memory. */
    require(length <= (size_t)(end - next) / 4, "syntax",
            "the certificate is too short for this count");
    return length;
}

uint64_t read_k(void) {
    enum { MAX_K_DIGITS = 19 }; /* which always fit 64 bits */
    const char *word = read_word();
    size_t digits = strspn(word, "0123456789");
    require(word[digits] == '\0' && digits <= MAX_K_DIGITS && word[0] != '0', "syntax",
            "expected a k of at least 1");
    uint64_t k = 0;
    for (; *word; word++)
        k = 10 * k + (uint64_t)(*word - '0');
    return k;
}

size_t read_index(size_t limit) {
    size_t index = read_count();
    require(index < limit, "index", "there is no such item");
    return index;
}

static void require_quotes(bool condition) {
    require(condition, "syntax", "expected a text in quotes");
}

/* A backslash and two hexadecimal digits stand for a byte. */
static char read_character(void) {
    if (*next != '\\')
        return *next++;
    require_quotes(isxdigit((unsigned char)next[1]) && isxdigit((unsigned char)next[2]));
    const char digits[] = {next[1], next[2], '\0'};
    next += 3;
    return (char)strtol(digits, NULL, 16);
}

/* In UTF-8, the upper controls are 0xC2 and then a byte below 0xA0. */
static bool is_control(unsigned char before, unsigned char byte) {
    return byte < ' ' || byte == 0x7F || (before == 0xC2 && byte < 0xA0);
}

const char *read_text(void) {
    whereabouts.line = next_line;
    require_quotes(*next == '"');
    char *text = next++; /* it is decoded in place */
    size_t length = 0;
    unsigned char before = 0;
    while (next < end && *next != '"') {
        char character = read_character();
        require(!is_control(before, (unsigned char)character), "text",
                "a text has a control character");
        text[length++] = character;
        before = (unsigned char)character;
    }
    require_quotes(next + 1 < end && is_blank(next[1]));
    text[length] = '\0';
    next++;
    skip_blanks();
    return text;
}

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "check/check.h"

enum { MAX_FILE_BYTES = 1 << 29, CHUNK = 1 << 16 };

static const char *file_name = "belay-check";
static char *text, *next, *end; /* words are cut out of the text in place */
static size_t line, next_line = 1;

void reject(const char *rule, const char *message) {
    fprintf(stderr, "%s:%zu: rejected by the rule '%s': %s\n", file_name, line, rule, message);
    _Exit(1);
}

void give_up(const char *message) {
    fprintf(stderr, "%s: not checked: %s\n", file_name, message);
    _Exit(2);
}

void *allocate(size_t count, size_t size) {
    void *items = calloc(count ? count : 1, size ? size : 1);
    if (!items)
        give_up("out of memory");
    return items;
}

void *extend(void *items, size_t length, size_t size) {
    if (items && (length & (length - 1)) != 0) /* capacities are powers of two */
        return items;
    items = realloc(items, (length ? 2 * length : 1) * size);
    if (!items)
        give_up("out of memory");
    return items;
}

void list_add(List *list, size_t item) {
    list->at = extend(list->at, list->count, sizeof item);
    list->at[list->count++] = item;
}

static bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

static void skip_blanks(void) {
    for (; next < end && is_blank(*next); next++) {
        next_line += *next == '\n';
        *next = '\0';
    }
}

void open_certificate(const char *path) {
    file_name = path;
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    struct stat status;
    bool large = file && fstat(fileno(file), &status) == 0 && status.st_size >= MAX_FILE_BYTES;
    size_t length = 0;
    for (size_t got = CHUNK, chunks = 0; file && got == CHUNK; length += got, chunks++) {
        if (large || length >= MAX_FILE_BYTES)
            give_up("the file has 512 MiB or more");
        text = extend(text, chunks, CHUNK);
        got = fread(text + length, 1, CHUNK, file);
    }
    if (!file || ferror(file))
        give_up(strerror(errno));
    text[length] = '\0';
    end = text + length;
    line = 1;
    require(strlen(text) == length, "syntax", "a certificate is ASCII text, not binary or UTF-16");
    next = text + (strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0);
    skip_blanks();
}

static bool at_end(void) {
    return next == end;
}

const char *read_word(void) {
    require(!at_end(), "syntax", "the certificate ends too early");
    const char *word = next;
    line = next_line;
    while (next < end && !is_blank(*next))
        next++;
    skip_blanks();
    return word;
}

bool accept_word(const char *word) {
    size_t length = strlen(word);
    bool found =
        strncmp(next, word, length) == 0 && (next + length == end || is_blank(next[length]));
    if (found)
        read_word();
    return found;
}

void expect_word(const char *word) {
    if (strcmp(read_word(), word) == 0)
        return;
    char message[64];
    snprintf(message, sizeof message, "expected '%s'", word);
    reject("syntax", message);
}

void expect_end(void) {
    expect_word("end");
    require(at_end(), "syntax", "there is more after 'end'");
}

size_t parse_count(const char *digits) {
    uint64_t count = 0;
    do {
        require(*digits >= '0' && *digits <= '9', "syntax", "expected a count");
        count = 10 * count + (uint64_t)(*digits - '0');
        require(count <= MAX_COUNT, "syntax", "a count or a weight is above 2^31");
    } while (*++digits);
    return (size_t)count;
}

size_t read_count(void) {
    return parse_count(read_word());
}

size_t read_length(void) {
    size_t length = read_count();
    require(length <= (size_t)(end - next) / 4, "syntax",
            "the certificate is too short for this count");
    return length;
}

int read_side(void) {
    const char *word = read_word();
    require(strcmp(word, "P") == 0 || strcmp(word, "Q") == 0, "syntax", "expected P or Q");
    return word[0] == 'Q';
}

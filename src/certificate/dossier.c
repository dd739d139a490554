/* belay lays a certificate out in lines, so merging needs no parser. Only a line that starts with
 * "statement" or "fact" holds the number of a statement, and a statement ends at the line "end". */
#include "certificate/dossier.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/random.h"

static const char header[] = "belay-certificate 2\n";

struct DossierEntry {
    size_t start, length; /* in `statements` */
    uint64_t hash;
};

static uint64_t hash_of(const char *text, size_t length) {
    uint64_t hash = length;
    for (size_t i = 0; i < length; i++)
        hash = 1000003 * hash + (unsigned char)text[i];
    return random_scramble(hash);
}

/* The slot that holds this statement, or else the empty one where it belongs. */
static size_t *slot_for(const Dossier *d, const char *text, size_t length, uint64_t hash) {
    assert(d->entries.len < d->table.len); /* or the search would not end */
    for (uint64_t probe = hash;; probe++) {
        size_t *slot = &d->table.at[probe % d->table.len];
        if (*slot == 0)
            return slot;
        const struct DossierEntry *entry = &d->entries.at[*slot - 1];
        if (entry->hash == hash && entry->length == length &&
            memcmp(d->statements.at + entry->start, text, length) == 0)
            return slot;
    }
}

static void grow_table(Dossier *d) {
    /* It is replaced once it is half full, so this leaves room for as many again. */
    size_t size = 4 * d->entries.len + 7;
    VEC_CLEAR(d->table);
    d->table = (Indices){.at = mem_alloc(size, sizeof(size_t)), .len = size, .cap = size};
    for (size_t i = 0; i < d->entries.len; i++) {
        const struct DossierEntry *entry = &d->entries.at[i];
        *slot_for(d, d->statements.at + entry->start, entry->length, entry->hash) = i + 1;
    }
}

size_t dossier_add_statement(Dossier *d, const char *text, size_t length) {
    if (2 * d->entries.len >= d->table.len)
        grow_table(d);
    uint64_t hash = hash_of(text, length);
    size_t *slot = slot_for(d, text, length, hash);
    if (*slot == 0) {
        *slot = d->entries.len + 1;
        text_printf(&d->statements, "statement %zu\n", *slot);
        VEC_PUSH(d->entries,
                 (struct DossierEntry){.start = d->statements.len, .length = length, .hash = hash});
        text_append(&d->statements, text, length);
    }
    return *slot;
}

/* The start of the next line, or the text's end. */
static const char *after_line(const char *line) {
    const char *end = strchr(line, '\n');
    return end ? end + 1 : line + strlen(line);
}

static bool is_at_end(const char *line) {
    return *line == '\0' || string_starts_with(line, "end\n");
}

/* Appends the number that each statement gets in the dossier. Returns the line after the last. */
static const char *add_statements(Indices *numbers, Dossier *d, const char *line) {
    while (string_starts_with(line, "statement ")) {
        const char *start = after_line(line);
        line = start;
        while (!is_at_end(line))
            line = after_line(line);
        line = after_line(line);
        VEC_PUSH(*numbers, dossier_add_statement(d, start, (size_t)(line - start)));
    }
    return line;
}

/* Copies them, with each fact citing its statement by the new number. */
static bool add_conclusions(Dossier *d, const Indices *numbers, const char *line) {
    for (; !is_at_end(line); line = after_line(line)) {
        const char *rest = line;
        if (string_starts_with(line, "fact ")) {
            char *after = NULL;
            size_t number = strtoul(line + strlen("fact "), &after, 10);
            if (number < 1 || number > numbers->len)
                return false;
            text_printf(&d->conclusions, "fact %zu", numbers->at[number - 1]);
            rest = after;
        }
        text_append(&d->conclusions, rest, (size_t)(after_line(line) - rest));
    }
    return strcmp(line, "end\n") == 0;
}

bool dossier_add_certificate(Dossier *d, const char *certificate) {
    if (!string_starts_with(certificate, header))
        return false;
    Indices numbers = {0};
    const char *conclusions = add_statements(&numbers, d, after_line(certificate));
    bool added = add_conclusions(d, &numbers, conclusions);
    VEC_CLEAR(numbers);
    return added;
}

void dossier_write(Text *out, const Dossier *d) {
    text_put(out, header);
    text_put(out, text_string(&d->statements));
    text_put(out, text_string(&d->conclusions));
    text_put(out, "end\n");
}

void dossier_clear(Dossier *d) {
    text_clear(&d->statements);
    text_clear(&d->conclusions);
    VEC_CLEAR(d->entries);
    VEC_CLEAR(d->table);
}

/* The bytes of the control character that the text starts with, or 0. Those above ASCII take two in
 * UTF-8, and the first of them counts as one if it stands before ASCII. */
static size_t control_length(const unsigned char *at) {
    if (at[0] == 0xC2 && at[1] < 0xA0)
        return at[1] >= 0x80 ? 2 : 1;
    return at[0] < ' ' || at[0] == 0x7F ? 1 : 0;
}

void dossier_quote(Text *out, const char *text) {
    text_put(out, "\"");
    const unsigned char *at = (const unsigned char *)text;
    while (*at != '\0') {
        size_t control = control_length(at);
        if (control > 0)
            text_put(out, " ");
        else if (*at > 0x7F || *at == '"' || *at == '\\')
            text_printf(out, "\\%02X", *at);
        else
            text_append(out, (const char *)at, 1);
        at += MAX_OF(control, 1);
    }
    text_put(out, "\"");
}

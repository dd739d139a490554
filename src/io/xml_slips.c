#include "io/xml_slips.h"

#include <ctype.h>
#include <string.h>

enum { MAX_SLIPS = 1000000, MAX_ATTRIBUTES = 64, MAX_REFERENCE_BYTES = 64 };

static const char spaces[] = " \t\n";

typedef struct {
    XmlSlips *slips;
    const char *text;
} Scan;

typedef struct {
    size_t start, name_length, end;
} Attribute;

static bool starts_reference(const char *text) {
    size_t length = 1;
    while (length < MAX_REFERENCE_BYTES && text[length] != '\0' &&
           (isalnum((unsigned char)text[length]) || strchr("#_-.:", text[length]) ||
            (unsigned char)text[length] > 0x7F))
        length++;
    return length > 1 && text[length] == ';';
}

static void find_ampersands(Scan *s, size_t start, size_t end) {
    for (size_t at = start; at < end && s->slips->len < MAX_SLIPS; at++)
        if (s->text[at] == '&' && !starts_reference(s->text + at))
            VEC_PUSH(*s->slips, (XmlSlip){at, at + 1, "&amp;"});
}

/* False at the end of the tag, or at anything else that is not name="value". */
static bool read_attribute(Attribute *attribute, const char *text, size_t at) {
    size_t start = at + strspn(text + at, spaces);
    size_t name_length = strcspn(text + start, " \t\n=<>/");
    at = start + name_length;
    at += strspn(text + at, spaces);
    if (name_length == 0 || text[at] != '=')
        return false;
    at += 1 + strspn(text + at + 1, spaces);
    if (text[at] != '"' && text[at] != '\'')
        return false;
    size_t closing = at + 1 + strcspn(text + at + 1, text[at] == '"' ? "\"<" : "'<");
    *attribute = (Attribute){start, name_length, closing + 1};
    return text[closing] == text[at];
}

static bool is_repeated(const char *text, const Attribute *all, size_t count, size_t index) {
    for (size_t later = index + 1; later < count; later++)
        if (all[later].name_length == all[index].name_length &&
            memcmp(text + all[later].start, text + all[index].start, all[index].name_length) == 0)
            return true;
    return false;
}

/* Returns what follows the tag's attributes. */
static size_t scan_tag(Scan *s, size_t at, bool with_repeats) {
    Attribute all[MAX_ATTRIBUTES];
    size_t count = 0;
    at += 1 + strcspn(s->text + at + 1, " \t\n<>");
    while (count < MAX_ATTRIBUTES && read_attribute(&all[count], s->text, at))
        at = all[count++].end;
    for (size_t i = 0; i < count; i++) {
        if (with_repeats && is_repeated(s->text, all, count, i))
            VEC_PUSH(*s->slips, (XmlSlip){all[i].start, all[i].end, ""});
        else
            find_ampersands(s, all[i].start, all[i].end);
    }
    return at;
}

/* What follows a comment or the like that starts here, or else `at` itself. */
static size_t skip_verbatim(const char *text, size_t at) {
    static const char *const brackets[][2] = {{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}};
    for (size_t i = 0; i < COUNT_OF(brackets); i++) {
        if (strncmp(text + at, brackets[i][0], strlen(brackets[i][0])) != 0)
            continue;
        while (text[at] != '\0' && strncmp(text + at, brackets[i][1], strlen(brackets[i][1])) != 0)
            at++;
        break;
    }
    return at;
}

void xml_find_slips(XmlSlips *slips, const char *text, bool with_repeats) {
    if (!with_repeats && !strchr(text, '&'))
        return;
    Scan s = {slips, text};
    for (size_t at = 0; text[at] != '\0' && slips->len < MAX_SLIPS;) {
        size_t tag = at + strcspn(text + at, "<");
        find_ampersands(&s, at, tag);
        at = skip_verbatim(text, tag);
        if (at == tag && text[tag] != '\0')
            at = scan_tag(&s, tag, with_repeats);
    }
}

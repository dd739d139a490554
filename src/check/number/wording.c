/* Numbers for a reader. A word that has been parsed is a sum of terms such as -3/2*t2*r1. */
#include <string.h>

#include "check/number/exact.h"

enum { MAX_WRITTEN = 200, MAX_PLAIN = 12, SHOWN_DIGITS = 6, SHOWN_BITS = 40 };

void need_definitions(const char *word) {
    for (const char *name = strchr(word, 'r'); name; name = strchr(name + 1, 'r')) {
        Root *root = root_named(name);
        if (!root->needed)
            need_definitions(root->word);
        root->needed = true;
    }
    if (strchr(word, 't'))
        defined->t_needed = true;
}

void print_definitions(FILE *out) {
    if (defined->t_needed) {
        char *polynomial = fmpq_poly_get_str_pretty(defined->modulus, "x");
        fprintf(out, "let t1 = root(%s, %zu);\n", polynomial, defined->t_index);
        flint_free(polynomial);
        for (slong power = 2; power < defined->degree; power++)
            fprintf(out, "let t%ld = t1^%ld;\n", (long)power, (long)power);
    }
    for (size_t i = 1; i <= defined->root_count; i++)
        if (defined->roots[i].needed)
            fprintf(out, "let r%zu = sqrt(%s);\n", i, defined->roots[i].word);
}

typedef struct {
    char text[MAX_WRITTEN + 1];
    size_t length;
    bool fits;
} Line;

static void put_some(Line *line, const char *text, size_t length) {
    line->fits = line->fits && line->length + length <= MAX_WRITTEN;
    if (line->fits) {
        memcpy(line->text + line->length, text, length);
        line->length += length;
    }
}

static void put(Line *line, const char *text) {
    put_some(line, text, strlen(text));
}

static void put_word(Line *line, const char *word);

/* Writes a term that has no sign, with its denominator last, and returns what follows it. */
static const char *put_term(Line *line, const char *term) {
    const char *denominator = term + strcspn(term, "/*+-");
    const char *factors = term + strcspn(term, "*+-"), *at = factors;
    bool starts_with_root = strncmp(term, "1", (size_t)(denominator - term)) == 0 && *at == '*';
    if (!starts_with_root)
        put_some(line, term, (size_t)(denominator - term));
    for (; *at == '*' && line->fits; at += 1 + strcspn(at + 1, "*+-")) {
        if (at[1] == 't') { /* it has no short name */
            line->fits = false;
            break;
        }
        put(line, starts_with_root && at == factors ? "sqrt(" : "*sqrt(");
        put_word(line, root_named(at + 1)->word);
        put(line, ")");
    }
    put_some(line, denominator, (size_t)(factors - denominator));
    return at;
}

static void put_word(Line *line, const char *word) {
    for (const char *at = word; *at && line->fits; at = put_term(line, at)) {
        if (*at == '-')
            put(line, at == word ? "-" : " - ");
        else if (at > word)
            put(line, " + ");
        if (*at == '-' || *at == '+')
            at++;
    }
}

static void print_decimal(FILE *out, const char *word) {
    Exact x = parse_exact(word);
    arb_t near;
    arb_init(near);
    if (exact_sign(x) != 0) {
        arb_indeterminate(near);
        for (slong precision = FIRST_PRECISION; arb_rel_accuracy_bits(near) < SHOWN_BITS;
             precision *= 2)
            exact_enclose(near, x, precision);
    }
    char *digits = arb_get_str(near, SHOWN_DIGITS, ARB_STR_NO_RADIUS);
    size_t length = strlen(digits);
    if (strchr(digits, '.') && !strchr(digits, 'e')) {
        while (digits[length - 1] == '0')
            length--;
        if (digits[length - 1] == '.')
            length--;
    }
    fprintf(out, "about %.*s", (int)length, digits);
    flint_free(digits);
    arb_clear(near);
    exact_forget();
}

static bool print_exactly(FILE *out, const char *word) {
    Line line = {.fits = true};
    put_word(&line, word);
    if (line.fits)
        fputs(line.text, out);
    return line.fits;
}

void print_number(FILE *out, const char *word) {
    if (!print_exactly(out, word))
        print_decimal(out, word);
}

void print_number_and_size(FILE *out, const char *word) {
    if (!print_exactly(out, word)) {
        print_decimal(out, word);
    } else if (strchr(word, '*') || strlen(word) > MAX_PLAIN) {
        fputs(" (", out);
        print_decimal(out, word);
        fputs(")", out);
    }
}

/* Numbers for a reader. A word that has been parsed is a sum of terms such as -3/2*t2*r1. */
#include <string.h>

#include "check/number/exact.h"

enum {
    MAX_WRITTEN = 200, /* characters; a longer expression is shown only as a decimal */
    MAX_PLAIN = 12,    /* characters; a longer rational has its decimal beside it */
    SHOWN_DIGITS = 6,  /* of a decimal */
    SHOWN_BITS = 40,   /* of accuracy, which is ample for those digits */
};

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

/* Once something has not fitted, nothing more is put. */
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
    size_t numerator_length = strcspn(term, "/*+-");
    const char *denominator = term + numerator_length; /* with its slash, or empty */
    const char *factors = term + strcspn(term, "*+-");
    bool starts_with_root = numerator_length == 1 && *term == '1' && *factors == '*';
    if (!starts_with_root)
        put_some(line, term, numerator_length);
    const char *at = factors;
    while (*at == '*' && line->fits) {
        const char *name = at + 1;
        if (*name == 't') { /* it has no short name */
            line->fits = false;
            break;
        }
        put(line, starts_with_root && at == factors ? "sqrt(" : "*sqrt(");
        put_word(line, root_named(name)->word);
        put(line, ")");
        at = name + strcspn(name, "*+-");
    }
    put_some(line, denominator, (size_t)(factors - denominator));
    return at;
}

static void put_word(Line *line, const char *word) {
    const char *at = word;
    while (*at != '\0' && line->fits) {
        if (*at == '-')
            put(line, at == word ? "-" : " - ");
        else if (at > word)
            put(line, " + ");
        if (*at == '-' || *at == '+')
            at++;
        at = put_term(line, at);
    }
}

/* The length of a decimal, less the zeros that end its fraction. */
static size_t without_closing_zeros(const char *decimal) {
    size_t length = strlen(decimal);
    if (!strchr(decimal, '.') || strchr(decimal, 'e'))
        return length;
    while (decimal[length - 1] == '0')
        length--;
    return decimal[length - 1] == '.' ? length - 1 : length;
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
    fprintf(out, "about %.*s", (int)without_closing_zeros(digits), digits);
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

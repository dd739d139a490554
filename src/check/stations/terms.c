/* A term is one of these letters:
 *
 *                  plain  forced  forbidden
 *     in a core      .      f        x
 *     outside        o      F        X
 */
#include <stdio.h>
#include <string.h>

#include "check/check.h"

bool is_outside(char term) {
    return term == 'o' || term == 'F' || term == 'X';
}

bool is_forced(char term) {
    return term == 'f' || term == 'F';
}

bool is_forbidden(char term) {
    return term == 'x' || term == 'X';
}

bool is_given(char term) {
    return is_forced(term) || term == 'o';
}

size_t part_of(const Position *position) {
    return 2 * position->vertex + (sign(position->fraction) != 0);
}

bool meets_core(const Chain *chain, size_t first, size_t last) {
    for (size_t part = first; part <= last; part++)
        if (!is_outside(chain->terms[part]))
            return true;
    return false;
}

static const char *plain_terms(size_t parts) {
    char *terms = memset(allocate(parts + 1, 1), '.', parts);
    terms[parts - 1] = 'F';
    terms[0] = 'f';
    return terms;
}

static void check_terms(const char *terms, size_t parts) {
    require(strlen(terms) == parts && strspn(terms, ".oxXfF") == parts, "terms",
            "expected one of .oxXfF for each vertex and edge");
    require(is_forced(terms[0]) && is_forced(terms[parts - 1]) &&
                (parts == 1 || terms[parts - 1] == 'F'),
            "terms", "the ends of a chain are forced, and its last is outside");
    for (size_t edge = 1; edge < parts; edge += 2) {
        require(!is_forced(terms[edge]), "terms", "only a vertex can be forced");
        require(is_outside(terms[edge]) == is_outside(terms[edge - 1]), "terms",
                "a vertex and the edge after it are on different sides of a core's boundary");
    }
}

void read_terms(Instance *instance) {
    instance->has_terms = accept_word("terms");
    for (int side = 0; side < 2; side++) {
        Chain *chain = &instance->chains[side];
        size_t parts = 2 * chain->count - 1;
        if (instance->has_terms && side == 1)
            expect_word("terms");
        if (instance->has_terms)
            expect_word(side ? "Q" : "P");
        chain->terms = instance->has_terms ? read_word() : plain_terms(parts);
        check_terms(chain->terms, parts);
        for (size_t part = 0; part < parts; part++)
            instance->fixed += chain->terms[part] == 'f';
    }
}

/* Lists the runs of parts with one property, by their parameters. */
static void print_runs(const char *terms, const char *name, const char *label, bool (*has)(char)) {
    const char *lead = label;
    for (size_t first = 0, last = 0; terms[first]; first = ++last) {
        if (!has(terms[first]))
            continue;
        while (terms[last + 1] && has(terms[last + 1]))
            last++;
        if (lead == label)
            printf("# on %s, %s:", name, label);
        if (first == last && first % 2 == 0)
            printf(" %zu", first / 2);
        else
            printf(" %c%zu, %zu%c", first % 2 ? '(' : '[', first / 2, (last + 1) / 2,
                   last % 2 ? ')' : ']');
        lead = NULL;
    }
    if (!lead)
        printf("\n");
}

void print_terms(const Chain *chain, const char *name) {
    print_runs(chain->terms, name, "outside the cores", is_outside);
    print_runs(chain->terms, name, "stations are forced at", is_forced);
    print_runs(chain->terms, name, "stations are forbidden in", is_forbidden);
}

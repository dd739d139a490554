/* A term is one of these letters:
 *
 *                  plain  forced  forbidden  both
 *     in a core      .      f        x        b
 *     outside        o      F        X        B
 */
#include <string.h>

#include "check/stations/stations.h"

static bool is_clash(char term) {
    return term == 'b' || term == 'B';
}

bool is_outside(char term) {
    return term == 'o' || term == 'F' || term == 'X' || term == 'B';
}

bool is_forced(char term) {
    return term == 'f' || term == 'F' || is_clash(term);
}

bool is_forbidden(char term) {
    return term == 'x' || term == 'X' || is_clash(term);
}

bool is_given(char term) {
    return is_forced(term) || term == 'o';
}

static char term_with(bool outside, bool forced, bool forbidden) {
    const char *row = outside ? "oFXB" : ".fxb";
    if (forbidden)
        return row[forced ? 3 : 2];
    return row[forced ? 1 : 0];
}

char with_forced(char term) {
    return term_with(is_outside(term), true, is_forbidden(term));
}

char with_forbidden(char term) {
    return term_with(is_outside(term), is_forced(term), true);
}

size_t part_of(const Position *position) {
    return is_vertex(position) ? vertex_part(position->vertex) : edge_part(position->vertex);
}

static const char *plain_terms(size_t parts) {
    char *terms = memset(allocate(parts + 1, 1), '.', parts);
    terms[parts - 1] = 'F';
    terms[0] = 'f'; /* also if it is the last */
    return terms;
}

static void check_terms(const char *terms, size_t parts, bool may_clash) {
    const char *letters = may_clash ? ".oxXfFbB" : ".oxXfF";
    require(strlen(terms) == parts && strspn(terms, letters) == parts, "terms",
            "expected one of .oxXfF for each vertex and edge");
    char first = terms[0], last = terms[parts - 1];
    require(is_forced(first) && is_forced(last) && (parts == 1 || is_outside(last)), "terms",
            "the ends of a chain are forced, and its last is outside");
    for (size_t edge = 0; edge_part(edge) < parts; edge++) {
        char inside = terms[edge_part(edge)], start = terms[vertex_part(edge)];
        require(!is_forced(inside), "terms", "only a vertex can be forced");
        require(is_outside(inside) == is_outside(start), "terms",
                "a vertex and the edge after it are on different sides of a core's boundary");
    }
}

/* The word "terms" before those of P has been read. */
static const char *read_letters(int side) {
    if (side == SIDE_Q)
        expect_word("terms");
    expect_word(side_name(side));
    return read_word();
}

void set_terms(Instance *instance, int side, const char *terms, bool may_clash) {
    size_t parts = part_count(&instance->pair->chains[side]);
    check_terms(terms, parts, may_clash);
    instance->terms[side] = terms;
    for (size_t part = 0; part < parts; part++)
        if (is_forced(terms[part]) && !is_outside(terms[part]))
            instance->forced++;
}

Instance read_terms(const Pair *pair, bool may_clash) {
    Instance instance = {.pair = pair, .has_terms = accept_word("terms")};
    for (int side = SIDE_P; side <= SIDE_Q; side++) {
        size_t parts = part_count(&pair->chains[side]);
        const char *terms = instance.has_terms ? read_letters(side) : plain_terms(parts);
        set_terms(&instance, side, terms, may_clash);
    }
    return instance;
}

static bool has_term(const Instance *instance, bool (*is_wanted)(char term)) {
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        for (const char *term = instance->terms[side]; *term; term++)
            if (is_wanted(*term))
                return true;
    return false;
}

bool forbids_stations(const Instance *instance) {
    return has_term(instance, is_forbidden);
}

void check_clash(const Instance *instance) {
    require(has_term(instance, is_clash), "clash", "no station is both forced and forbidden");
}

bool find_parts(Parts *run, const char *terms, bool (*has)(char term)) {
    size_t first = run->beyond;
    while (terms[first] && !has(terms[first]))
        first++;
    if (!terms[first])
        return false;
    size_t last = first;
    while (terms[last + 1] && has(terms[last + 1]))
        last++;
    *run = (Parts){.from = vertex_before(first),
                   .to = vertex_after(last),
                   .has_from = is_vertex_part(first),
                   .has_to = is_vertex_part(last),
                   .is_one_vertex = first == last && is_vertex_part(first),
                   .beyond = last + 1};
    return true;
}

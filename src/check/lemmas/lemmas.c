#include "check/lemmas/lemmas.h"

#include <string.h>

void start_replay(Replay *r) {
    r->is_true = allocate(2 * r->variable_count, sizeof(bool));
}

size_t read_literal(size_t variable_count) {
    const char *word = read_word();
    bool is_negated = word[0] == '-';
    size_t variable = parse_count(is_negated ? word + 1 : word);
    require(variable >= 1 && variable <= variable_count, "literal", "there is no such variable");
    size_t literal = positive_literal(variable - 1);
    return is_negated ? negation_of(literal) : literal;
}

/* A literal that is true already is not listed again, so an established one is never taken back. */
void make_true(Replay *r, size_t literal) {
    assert(variable_of(literal) < r->variable_count);
    if (r->is_true[negation_of(literal)]) {
        r->conflict = true;
    } else if (!r->is_true[literal]) {
        r->is_true[literal] = true;
        list_add(&r->assumed, literal);
    }
}

/* If its opposite is established too, the problem has no solution, and a hint to either conflicts.
 */
void establish(Replay *r, size_t literal) {
    assert(r->assumed.count == 0 && !r->conflict); /* no lemma is in hand */
    r->is_true[literal] = true;
}

void apply_clause(Replay *r, const List *literals) {
    size_t possible = 0, literal = 0;
    for (size_t i = 0; i < literals->count; i++)
        if (!r->is_true[negation_of(literals->at[i])]) {
            /* A user's clause may repeat a literal. The count need only tell 0, 1 and more. */
            if (possible == 0 || literal != literals->at[i])
                possible++;
            literal = literals->at[i];
        }
    if (possible == 0)
        r->conflict = true;
    if (possible == 1)
        make_true(r, literal);
}

static void apply_hint(Replay *r, const char *hint) {
    require(hint[0] == 'l' || strchr(r->letters, hint[0]), "syntax", "expected a hint or ';'");
    size_t number = parse_count(hint + 1);
    if (hint[0] != 'l') {
        r->apply_hint(r, hint[0], number);
        return;
    }
    require(number >= 1 && number <= r->proved, "hint", "the lemma cited is not an earlier one");
    apply_clause(r, &r->lemmas[number - 1]);
}

/* A lemma is true if its literals cannot all be false. Nothing that follows from assuming so may
 * outlast it. */
static void check_lemma(Replay *r, List *lemma) {
    while (!accept_word(":")) {
        size_t literal = read_literal(r->variable_count);
        list_add(lemma, literal);
        make_true(r, negation_of(literal));
    }
    while (!accept_word(";"))
        apply_hint(r, read_word());
    require(r->conflict, "lemma", "the hints do not lead to a conflict");
    r->conflict = false;
    for (size_t i = 0; i < r->assumed.count; i++)
        r->is_true[r->assumed.at[i]] = false;
    r->assumed.count = 0;
    if (lemma->count == 1)
        establish(r, lemma->at[0]);
}

void check_lemmas(Replay *r) {
    expect_word("lemmas");
    size_t count = read_length();
    r->lemmas = allocate(count, sizeof(List));
    for (; r->proved < count; r->proved++)
        check_lemma(r, &r->lemmas[r->proved]);
    require(count > 0 && r->lemmas[count - 1].count == 0, "refutation",
            "the last lemma is not empty");
}

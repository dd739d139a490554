/* "by clauses". Variable n says that site n holds a station. A literal is stored as 2 * site for
 * "holds one", and 2 * site + 1 for "holds none", so `literal ^ 1` is its negation. */
#include <string.h>

#include "check/check.h"

typedef struct {
    const Bound *bound;
    bool *is_true; /* by literal */
    List assumed;  /* the literals made true for the lemma in hand, to be taken back */
    bool conflict;
    List *lemmas;
    size_t proved;
} Replay;

static void make_true(Replay *r, size_t literal) {
    if (r->is_true[literal ^ 1]) {
        r->conflict = true;
    } else if (!r->is_true[literal]) {
        r->is_true[literal] = true;
        list_add(&r->assumed, literal);
    }
}

/* One of the items, times `factor`, is a true literal. If only one can be, it is. */
static void apply_at_least(Replay *r, const List *items, size_t factor) {
    size_t possible = 0, literal = 0;
    for (size_t i = 0; i < items->count; i++)
        if (!r->is_true[(factor * items->at[i]) ^ 1]) {
            possible++;
            literal = factor * items->at[i];
        }
    if (possible == 0)
        r->conflict = true;
    if (possible == 1)
        make_true(r, literal);
}

/* At most one of the sites holds a station. If one does, the others do not. */
static void apply_at_most(Replay *r, const List *sites) {
    size_t held = 0;
    while (held < sites->count && !r->is_true[2 * sites->at[held]])
        held++;
    for (size_t i = 0; held < sites->count && i < sites->count; i++)
        if (i != held)
            make_true(r, 2 * sites->at[i] + 1);
}

static void apply_hint(Replay *r, const char *hint) {
    require(strchr("lro", hint[0]) != NULL, "syntax", "expected a hint or ';'");
    size_t number = parse_count(hint + 1);
    if (hint[0] == 'l') {
        require(number >= 1 && number <= r->proved, "hint",
                "the lemma cited is not an earlier one");
        apply_at_least(r, &r->lemmas[number - 1], 1);
        return;
    }
    require(number >= 1 && number <= r->bound->row_count, "hint", "there is no such row");
    const Row *row = &r->bound->rows[number - 1];
    if (hint[0] == 'r') {
        apply_at_least(r, &row->sites, 2);
    } else {
        require(row->weight > r->bound->slack, "at-most-one",
                "the row is too light to hold only one station");
        apply_at_most(r, &row->sites);
    }
}

static void check_lemma(Replay *r, List *lemma) {
    while (!accept_word(":")) {
        const char *word = read_word();
        bool negated = word[0] == '-';
        size_t variable = parse_count(word + negated);
        require(variable >= 1 && variable <= r->bound->site_count, "literal",
                "there is no such site");
        size_t literal = 2 * (variable - 1) + negated;
        list_add(lemma, literal);
        make_true(r, literal ^ 1);
    }
    while (!accept_word(";"))
        apply_hint(r, read_word());
    require(r->conflict, "lemma", "the hints do not lead to a conflict");
    r->conflict = false;
    while (r->assumed.count > 0)
        r->is_true[r->assumed.at[--r->assumed.count]] = false;
    /* A lemma of one literal holds from now on, unless that would make both of a pair true. */
    if (lemma->count == 1 && !r->is_true[lemma->at[0] ^ 1])
        r->is_true[lemma->at[0]] = true;
}

void check_clauses(const Bound *bound) {
    static Replay r;
    r = (Replay){.bound = bound, .is_true = allocate(2 * bound->site_count, sizeof(bool))};
    for (size_t site = 0; site < bound->site_count; site++)
        r.is_true[2 * site + 1] =
            bound->scale - bound->loads[bound->site_cells[site]] > bound->slack;
    expect_word("lemmas");
    size_t count = read_length();
    r.lemmas = allocate(count, sizeof(List));
    for (; r.proved < count; r.proved++)
        check_lemma(&r, &r.lemmas[r.proved]);
    require(count > 0 && r.lemmas[count - 1].count == 0, "refutation",
            "the last lemma is not empty");
}

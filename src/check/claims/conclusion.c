/* A conclusion is a user's claim, as a formula over facts. Its steps cite earlier ones, and the
 * last is the whole claim. */
#include <string.h>

#include "check/claims/claims.h"

/* The other facts that a claim uses are verified all the same. */
enum { SHOWN_USES = 8 };

/* A step's value is unknown if it may do both. */
typedef struct {
    bool may_hold, may_fail;
} Value;

typedef struct {
    FILE *out;
    Record *record;
    size_t first; /* the certificate's first statement, in the record */
    Value *steps;
    size_t done;
    bool assumes;
} Conclusion;

static Value value_of(bool holds) {
    return (Value){holds, !holds};
}

static const char *word_for(Value value) {
    if (value.may_hold && value.may_fail)
        return "unknown";
    return value.may_fail ? "false" : "true";
}

static bool read_truth(void) {
    if (accept_word("true"))
        return true;
    expect_word("false");
    return false;
}

/* Counted from 1 in the certificate. */
static size_t read_earlier(size_t count) {
    size_t number = read_count();
    require(number >= 1 && number <= count, "earlier",
            "no earlier statement or step has this number");
    return number - 1;
}

/* A step shows its value, then what is true: so a false comparison is said with "not". */
static Value check_fact(Conclusion *c, bool is_step, bool is_shown) {
    Verified *statement = &c->record->at[c->first + read_earlier(c->record->count - c->first)];
    statement->is_cited = true;
    use_definitions(statement->definitions);
    Question question = read_question();
    bool holds = read_truth();
    int order = 0;
    if (question.bound && statement->eps)
        order = compare(question.bound, parse_number(statement->eps));
    Possible possible = all_possible(&question);
    narrow(&possible, &question, &statement->findings, order);
    require(answer_of(&question, possible) == truth_of(holds), "fact",
            "the statement does not give this answer");
    if (is_shown) {
        if (is_step)
            fputs(holds ? "true: " : "false, as ", c->out);
        print_fact(c->out, &question, holds, statement);
        fprintf(c->out, "\n%s", is_step ? statement->about : "");
    }
    forget_numbers();
    return value_of(holds);
}

static Value opposite(Value value) {
    return (Value){value.may_fail, value.may_hold};
}

/* "or" is "and" with every value reversed. */
static Value check_junction(Conclusion *c, bool is_and) {
    Value all = value_of(true);
    size_t count = read_count();
    List parts = {0};
    for (size_t i = 0; i < count; i++) {
        list_add(&parts, read_earlier(c->done));
        Value part = is_and ? c->steps[parts.at[i]] : opposite(c->steps[parts.at[i]]);
        all = (Value){all.may_hold && part.may_hold, all.may_fail || part.may_fail};
    }
    Value value = is_and ? all : opposite(all);
    fprintf(c->out, "%s: %s of the steps", word_for(value), is_and ? "all" : "any");
    for (size_t i = 0; i < count; i++)
        fprintf(c->out, "%s %zu", i > 0 ? "," : "", parts.at[i] + 1);
    fputs("\n", c->out);
    discard(parts.at);
    return value;
}

static Value check_step(Conclusion *c) {
    if (accept_word("fact"))
        return check_fact(c, true, true);
    if (accept_word("and"))
        return check_junction(c, true);
    if (accept_word("or"))
        return check_junction(c, false);
    if (accept_word("not")) {
        size_t step = read_earlier(c->done);
        Value value = opposite(c->steps[step]);
        fprintf(c->out, "%s: not step %zu\n", word_for(value), step + 1);
        return value;
    }
    if (accept_word("assumed")) {
        Value value = value_of(read_truth());
        fprintf(c->out, "ASSUMED %s: %s\n", word_for(value), read_text());
        c->assumes = true;
        return value;
    }
    expect_word("open");
    fprintf(c->out, "unknown: %s\n", read_text());
    return (Value){true, true};
}

static void check_uses(Conclusion *c) {
    expect_word("uses");
    size_t count = read_length();
    for (size_t i = 0; i < count; i++) {
        expect_word("fact");
        if (i < SHOWN_USES)
            fputs("    it uses that ", c->out);
        check_fact(c, false, i < SHOWN_USES);
    }
    if (count > SHOWN_USES)
        fprintf(c->out, "    and %zu more facts\n", count - SHOWN_USES);
}

static Value check_steps(Conclusion *c) {
    expect_word("steps");
    size_t count = read_length();
    c->steps = allocate(count + 1, sizeof(Value));
    require(count > 0, "steps", "a conclusion has no steps");
    for (; c->done < count; c->done++) {
        fprintf(c->out, "    %zu. ", c->done + 1);
        Value value = check_step(c);
        c->steps[c->done] = value;
    }
    return c->steps[count > 0 ? count - 1 : 0];
}

typedef enum { PROVED, REFUTED, UNKNOWN, VERDICT_COUNT } Verdict;

static Verdict verdict_of(Value value) {
    if (value.may_hold && value.may_fail)
        return UNKNOWN;
    return value.may_fail ? REFUTED : PROVED;
}

static void count_verdict(Tally *tally, Verdict verdict, bool assumes) {
    if (verdict == PROVED)
        tally->proved++;
    else if (verdict == REFUTED)
        tally->refuted++;
    else
        tally->unknown++;
    if (assumes && verdict != UNKNOWN)
        tally->assuming++;
}

void check_conclusion(FILE *out, Tally *tally, Record *record, size_t first) {
    static const char *const verdicts[] = {"proved", "refuted", "unknown"};
    const char *file = read_text();
    size_t line = read_count();
    read_count(); /* the column */
    const char *label = read_text(), *text = read_text(), *title = *label ? label : text;
    Buffer name, steps;
    fprintf(open_buffer(&name), "%s:%zu: %s", file, line, title);
    whereabouts.claim = close_buffer(&name);

    Conclusion c = {.out = open_buffer(&steps), .record = record, .first = first};
    check_uses(&c);
    Verdict verdict = verdict_of(check_steps(&c));
    require(strcmp(read_word(), verdicts[verdict]) == 0, "verdict",
            "the steps give another verdict");
    whereabouts.claim = NULL;
    count_verdict(tally, verdict, c.assumes);

    fprintf(out, "%s:%zu: %s%s: %s\n", file, line, verdicts[verdict],
            c.assumes && verdict != UNKNOWN ? " if what is ASSUMED is so" : "", title);
    if (*label)
        fprintf(out, "    %s\n", text);
    fputs(close_buffer(&steps), out);
}

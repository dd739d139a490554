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
    const Record *record;
    size_t first; /* the certificate's first statement, in the record */
    Value *steps;
    size_t done; /* the steps that have a value, and so may be cited */
    bool assumes;
} Conclusion;

static Value value_of(bool holds) {
    return (Value){.may_hold = holds, .may_fail = !holds};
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

/* It is counted from 1 in the certificate, and returned counted from 0. */
static size_t read_earlier(size_t count) {
    size_t number = read_count();
    require(number >= 1 && number <= count, "earlier",
            "no earlier statement or step has this number");
    return number - 1;
}

/* How a fact is printed. Each is checked alike. */
typedef enum { SHOWN_AS_STEP, SHOWN_AS_USE, NOT_SHOWN } Showing;

static Value check_fact(Conclusion *c, Showing showing) {
    size_t index = c->first + read_earlier(c->record->count - c->first);
    const Verified *statement = &c->record->at[index];
    use_definitions(statement->definitions);
    Question question = read_question();
    bool holds = read_truth();
    int order = 0; /* `narrow` has no use for it unless there are a bound and an eps */
    if (question.bound && statement->eps)
        order = compare(question.bound, parse_number(statement->eps));
    Possible possible = all_possible(&question);
    narrow(&possible, &question, &statement->findings, order);
    require(answer_of(&question, possible) == truth_of(holds), "fact",
            "the statement does not give this answer");
    if (showing == SHOWN_AS_STEP) {
        /* Its value, and then what is true: so a false comparison is said with "not". */
        fputs(holds ? "true: " : "false, as ", c->out);
        print_fact(c->out, &question, holds, statement);
        fprintf(c->out, "\n%s", statement->about);
    } else if (showing == SHOWN_AS_USE) {
        fputs("    it uses that ", c->out);
        print_fact(c->out, &question, holds, statement);
        fputs("\n", c->out);
    }
    forget_numbers();
    return value_of(holds);
}

static Value opposite(Value value) {
    return (Value){.may_hold = value.may_fail, .may_fail = value.may_hold};
}

/* "or" is "and" with every value reversed. */
static Value check_junction(Conclusion *c, bool is_and) {
    Value all = value_of(true);
    size_t count = read_count();
    List parts = {0};
    for (size_t i = 0; i < count; i++) {
        list_add(&parts, read_earlier(c->done));
        Value part = is_and ? c->steps[parts.at[i]] : opposite(c->steps[parts.at[i]]);
        all = (Value){.may_hold = all.may_hold && part.may_hold,
                      .may_fail = all.may_fail || part.may_fail};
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
        return check_fact(c, SHOWN_AS_STEP);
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
    return (Value){.may_hold = true, .may_fail = true};
}

static void check_uses(Conclusion *c) {
    expect_word("uses");
    size_t count = read_length();
    for (size_t i = 0; i < count; i++) {
        expect_word("fact");
        check_fact(c, i < SHOWN_USES ? SHOWN_AS_USE : NOT_SHOWN);
    }
    if (count > SHOWN_USES)
        fprintf(c->out, "    and %zu more facts\n", count - SHOWN_USES);
}

static Value check_steps(Conclusion *c) {
    expect_word("steps");
    size_t count = read_length();
    c->steps = allocate(count, sizeof(Value));
    Value last = {0};
    require(count > 0, "steps", "a conclusion has no steps");
    for (; c->done < count; c->done++) {
        fprintf(c->out, "    %zu. ", c->done + 1);
        last = check_step(c);
        c->steps[c->done] = last;
    }
    return last;
}

typedef enum { PROVED, REFUTED, UNKNOWN } Verdict;

static Verdict verdict_of(Value value) {
    if (value.may_hold && value.may_fail)
        return UNKNOWN;
    return value.may_fail ? REFUTED : PROVED;
}

static void count_verdict(Tally *tally, Verdict verdict, bool rests_on_assumption) {
    if (verdict == PROVED)
        tally->proved++;
    else if (verdict == REFUTED)
        tally->refuted++;
    else
        tally->unknown++;
    if (rests_on_assumption)
        tally->assuming++;
}

void check_conclusion(FILE *out, Tally *tally, const Record *record, size_t first) {
    static const char *const verdicts[] = {
        [PROVED] = "proved", [REFUTED] = "refuted", [UNKNOWN] = "unknown"};
    const char *file = read_text();
    size_t line = read_count();
    read_count(); /* the column */
    const char *label = read_text();
    const char *text = read_text();
    bool has_label = *label != '\0';
    const char *title = has_label ? label : text;
    Buffer name, steps;
    fprintf(open_buffer(&name), "%s:%zu: %s", file, line, title);
    whereabouts.claim = close_buffer(&name);

    Conclusion c = {.out = open_buffer(&steps), .record = record, .first = first};
    check_uses(&c);
    Verdict verdict = verdict_of(check_steps(&c));
    require(strcmp(read_word(), verdicts[verdict]) == 0, "verdict",
            "the steps give another verdict");
    whereabouts.claim = NULL;
    bool rests_on_assumption = c.assumes && verdict != UNKNOWN;
    count_verdict(tally, verdict, rests_on_assumption);

    fprintf(out, "%s:%zu: %s%s: %s\n", file, line, verdicts[verdict],
            rests_on_assumption ? " if what is ASSUMED is so" : "", title);
    if (has_label)
        fprintf(out, "    %s\n", text);
    fputs(close_buffer(&steps), out);
}

/* Which statements bear on a question, and putting that to the checker. */
#include "number/table.h"
#include "verify/evidence.h"

/* A reason quotes this many statements, and only counts the rest. */
enum { SHOWN_STATEMENTS = 3 };

/* How the question's bound compares with the statement's eps, or '=' where that has no meaning. */
static char order_of(const Exhibit *exhibit, const Question *question) {
    if (!question->bound || !exhibit->subject.eps || topic_is_count(question->topic))
        return '=';
    int order = real_cmp(question->bound, exhibit->subject.eps);
    if (order == 0)
        return '=';
    return order < 0 ? '<' : '>';
}

/* The definitions that the question's bound needs, and then the question, all on one line. */
static void write_question(Text *line, const Question *question) {
    Text bound = {0};
    RealTable numbers = {0};
    if (question->bound) {
        real_table_add(&numbers, question->bound);
        real_table_define(line, &numbers);
        real_table_write(&bound, &numbers, question->bound);
    }
    for (size_t i = 0; i < line->len; i++)
        if (line->at[i] == '\n')
            line->at[i] = ' ';
    question_write(line, question, text_string(&bound));
    real_table_clear(&numbers);
    text_clear(&bound);
}

static Verdict examine(const Evidence *evidence, const Question *question, const Indices *cited) {
    Text line = {0};
    write_question(&line, question);
    text_printf(&line, " from %zu", cited->len);
    for (size_t i = 0; i < cited->len; i++)
        text_printf(&line, " %zu %c", cited->at[i],
                    order_of(&evidence->exhibits.at[cited->at[i]], question));
    text_put(&line, " end\n");
    Verdict verdict = evidence->examiner.ask(evidence->examiner.context, line.at);
    text_clear(&line);
    return verdict;
}

static void list_statements(Text *out, const Evidence *evidence, const Indices *statements) {
    for (size_t i = 0; i < statements->len && i < SHOWN_STATEMENTS; i++) {
        text_put(out, "\n");
        exhibit_describe(out, &evidence->exhibits.at[statements->at[i]]);
    }
    if (statements->len > SHOWN_STATEMENTS)
        text_printf(out, "\nand %zu more", statements->len - SHOWN_STATEMENTS);
}

static void explain_answer(Text *out, const Evidence *evidence, Verdict verdict,
                           const Indices *on_chains, const Indices *fitting) {
    if (verdict != VERDICT_UNKNOWN && fitting->len == 0) {
        text_put(out, "no count or distance is negative, and a count is whole");
    } else if (verdict != VERDICT_UNKNOWN) {
        text_put(out, "belay-check verified:");
        list_statements(out, evidence, fitting);
    } else if (fitting->len > 0) {
        text_put(out, "this is not settled by what belay-check verified:");
        list_statements(out, evidence, fitting);
    } else if (on_chains->len > 0) {
        text_put(out, "the statements about these curves have another eps, or other terms, "
                      "stations or tiles:");
        list_statements(out, evidence, on_chains);
    } else {
        text_put(out, "no statement is about these curves");
    }
}

static void keep_fitting(Indices *fitting, const Evidence *evidence, const Indices *on_chains,
                         const Subject *subject, Topic topic) {
    for (size_t i = 0; i < on_chains->len; i++)
        if (exhibit_fits(&evidence->exhibits.at[on_chains->at[i]], subject, topic))
            VEC_PUSH(*fitting, on_chains->at[i]);
}

static Verdict ask(void *context, Text *reason, const Subject *subject, const Question *question) {
    Evidence *evidence = context;
    Indices on_chains = {0}, fitting = {0};
    evidence_find(&on_chains, evidence, subject);
    if (on_chains.len > 0)
        evidence->hits++;
    keep_fitting(&fitting, evidence, &on_chains, subject, question->topic);
    bool is_examined = fitting.len > 0 || !evidence->needs_statement;
    Verdict verdict = is_examined ? examine(evidence, question, &fitting) : VERDICT_UNKNOWN;
    explain_answer(reason, evidence, verdict, &on_chains, &fitting);
    VEC_CLEAR(on_chains);
    VEC_CLEAR(fitting);
    return verdict;
}

/* A count may be the lower bound that a statement gives, and a distance may be its eps. */
static Real guess_from(const Exhibit *exhibit, Topic topic) {
    static const Topic counts[] = {TOPIC_PITCHES, TOPIC_MOVES, TOPIC_SEGMENTS};
    for (size_t i = 0; i < COUNT_OF(counts) && i < exhibit->lower_bounds.len; i++) {
        Value lower = list_item(exhibit->lower_bounds, i);
        if (topic == counts[i] && lower.kind == VALUE_NUMBER)
            return lower.number;
    }
    return exhibit->subject.eps;
}

static void guess(void *context, Reals *values, const Subject *subject, Topic topic) {
    const Evidence *evidence = context;
    Indices on_chains = {0}, fitting = {0};
    evidence_find(&on_chains, evidence, subject);
    keep_fitting(&fitting, evidence, &on_chains, subject, topic);
    for (size_t i = 0; i < fitting.len; i++) {
        Real value = guess_from(&evidence->exhibits.at[fitting.at[i]], topic);
        if (value)
            VEC_PUSH(*values, value);
    }
    VEC_CLEAR(on_chains);
    VEC_CLEAR(fitting);
}

Oracle evidence_oracle(Evidence *evidence) {
    return (Oracle){.ask = ask, .guess = guess, .context = evidence};
}

#include "lang/proof/conclusion.h"

#include <assert.h>

#include "certificate/dossier.h"
#include "lang/eval/state.h"
#include "lang/proof/facts.h"

static Fact *fact_of(const Ground *ground) {
    return ground->kind == GROUND_FACT || ground->kind == GROUND_OPEN ? ground->fact : NULL;
}

/* Scripts find a claim's certificates by their number, so later kinds are numbered last. */
static bool is_of_later_kind(const Fact *fact, const Statement *statement) {
    Topic topic = fact->question.topic;
    if (topic == TOPIC_COVERABLE)
        return fact->verdict == VERDICT_YES;
    return statement->version > 1 || topic == TOPIC_MOVES || topic == TOPIC_ROCK ||
           topic == TOPIC_CUT;
}

/* Where the certificates go, with those that are listed already. */
typedef struct {
    Texts *first;
    Texts later; /* which go after all of the first */
    Dossier seen;
} Listing;

static void list_fact(Listing *listing, const Fact *fact) {
    Statement statement = {0};
    size_t known = listing->seen.entries.len;
    bool is_new =
        fact_state(&statement, fact) &&
        dossier_add_statement(&listing->seen, statement.text.at, statement.text.len) > known;
    if (is_new) {
        Text certificate = {0};
        statement_certificate(&certificate, &statement);
        Texts *list = is_of_later_kind(fact, &statement) ? &listing->later : listing->first;
        VEC_PUSH(*list, certificate);
    }
    statement_clear(&statement);
}

void conclusion_list_certificates(Texts *certificates, Program *program,
                                  const Judgement *judgement) {
    Listing listing = {.first = certificates};
    Grounds all = {0};
    Ground *outer = grounds_begin(program);
    grounds_use(program, judgement->formula);
    grounds_use(program, judgement->uses);
    Ground *both = grounds_end(program, outer);
    grounds_list(&all, program, both);
    /* The facts of the claim itself come before those that it took from earlier statements. */
    for (size_t i = 0; i < all.len; i++)
        if (fact_of(all.at[i]) && all.at[i]->serial >= judgement->first)
            list_fact(&listing, fact_of(all.at[i]));
    for (size_t i = 0; i < all.len; i++)
        if (fact_of(all.at[i]) && all.at[i]->serial < judgement->first)
            list_fact(&listing, fact_of(all.at[i]));
    for (size_t i = 0; i < listing.later.len; i++)
        VEC_PUSH(*certificates, listing.later.at[i]);
    VEC_CLEAR(listing.later);
    VEC_CLEAR(all);
    dossier_clear(&listing.seen);
}

/* A conclusion is its formula as a list of steps, each of which cites only earlier ones. Their
 * verdicts are worked out again here as the checker will, from the certified facts alone. */
typedef struct {
    Program *program;
    Dossier dossier;
    Text steps;
    VEC(Verdict) verdicts; /* of the steps */
    Lacks lacks;           /* that were not known beforehand */
} Writer;

/* Adds a fact's statement, and appends the line that cites it. False if it has no statement. */
static bool cite(Text *out, Writer *w, Fact *fact) {
    Statement statement = {.bound = fact->question.bound};
    bool is_stated = fact_state(&statement, fact);
    if (is_stated) {
        text_printf(out, "fact %zu ",
                    dossier_add_statement(&w->dossier, statement.text.at, statement.text.len));
        question_write(out, &fact->question, text_string(&statement.bound_word));
        text_put(out, fact->verdict == VERDICT_YES ? " true\n" : " false\n");
    }
    fact->is_handed_over = true;
    statement_clear(&statement);
    return is_stated;
}

static Verdict write_open(Writer *w, Lacks lacks) {
    Text why = {0};
    text_put(&why, lacks != LACKS_NOTHING ? "there is no certificate for "
                                          : "the search did not decide it");
    lacks_format(&why, lacks);
    text_put(&w->steps, "open ");
    dossier_quote(&w->steps, why.at);
    text_put(&w->steps, "\n");
    text_clear(&why);
    return VERDICT_UNKNOWN;
}

static Verdict write_assumed(Writer *w, const Ground *ground) {
    Text source = {0};
    place_quote(&source, ground->place);
    text_printf(&w->steps, "assumed %s ", ground->verdict == VERDICT_YES ? "true" : "false");
    dossier_quote(&w->steps, text_string(&source));
    text_put(&w->steps, "\n");
    text_clear(&source);
    return ground->verdict;
}

static Verdict verdict_of_part(const Writer *w, const Ground *ground, size_t i) {
    size_t step = ground->parts[i]->step;
    assert(step >= 1 && step <= w->verdicts.len);
    return w->verdicts.at[step - 1];
}

static Verdict write_junction(Writer *w, const Ground *ground) {
    bool is_and = ground->kind == GROUND_AND;
    Verdict verdict = is_and ? VERDICT_YES : VERDICT_NO;
    text_printf(&w->steps, "%s %zu", is_and ? "and" : "or", ground->count);
    for (size_t i = 0; i < ground->count; i++) {
        text_printf(&w->steps, " %zu", ground->parts[i]->step);
        Verdict part = verdict_of_part(w, ground, i);
        verdict = is_and ? verdict_and(verdict, part) : verdict_or(verdict, part);
    }
    text_put(&w->steps, "\n");
    return verdict;
}

static Verdict write_step(Writer *w, const Ground *ground) {
    switch (ground->kind) {
    case GROUND_FACT:
        if (cite(&w->steps, w, ground->fact))
            return ground->verdict;
        w->lacks |= LACKS_STOPPED;
        return write_open(w, LACKS_STOPPED);
    case GROUND_ASSUMED:
        return write_assumed(w, ground);
    case GROUND_NOT:
        text_printf(&w->steps, "not %zu\n", ground->parts[0]->step);
        return verdict_not(verdict_of_part(w, ground, 0));
    case GROUND_AND:
    case GROUND_OR:
        return write_junction(w, ground);
    default:
        assert(ground->kind == GROUND_OPEN);
        return write_open(w, ground->lacks);
    }
}

static void write_steps(Writer *w, Ground *formula) {
    Grounds all = {0};
    grounds_list(&all, w->program, formula);
    for (size_t i = 0; i < all.len; i++) {
        Ground *ground = all.at[i];
        /* A remark is not part of the formula, and stands for its one part. */
        if (ground->kind == GROUND_REMARK) {
            ground->step = ground->parts[0]->step;
            continue;
        }
        Verdict verdict = write_step(w, ground);
        VEC_PUSH(w->verdicts, verdict);
        ground->step = w->verdicts.len;
    }
    VEC_CLEAR(all);
}

/* Returns what the uses lack. */
static Lacks write_uses(Writer *w, Ground *uses) {
    Grounds all = {0};
    Text lines = {0};
    size_t count = 0;
    Lacks lacks = grounds_lack(uses);
    grounds_list(&all, w->program, uses);
    for (size_t i = 0; i < all.len; i++) {
        if (all.at[i]->kind != GROUND_FACT)
            continue;
        if (cite(&lines, w, all.at[i]->fact))
            count++;
        else
            lacks |= LACKS_STOPPED;
    }
    text_printf(&w->dossier.conclusions, "uses %zu\n%s", count, text_string(&lines));
    text_clear(&lines);
    VEC_CLEAR(all);
    return lacks;
}

static void write_heading(Text *out, const Claim *claim) {
    text_put(out, "conclusion ");
    dossier_quote(out, claim->place.source->name);
    text_printf(out, " %zu %zu ", claim->place.line, place_column(claim->place));
    dossier_quote(out, claim->label ? claim->label : "");
    text_put(out, " ");
    dossier_quote(out, claim->statement);
    text_put(out, "\n");
}

static void hand_over(Program *program, Dossier *dossier) {
    Text certificate = {0};
    dossier_write(&certificate, dossier);
    /* After a fault of the numbers nothing holds, and the run is about to fail. */
    if (!real_pool_fault(program->pool))
        program->options.on_certificate(program->options.context, certificate.at);
    text_clear(&certificate);
    dossier_clear(dossier);
}

Lacks conclusion_hand_over(Program *program, const Claim *claim, const Judgement *judgement) {
    static const char *const words[] = {
        [VERDICT_NO] = "refuted", [VERDICT_YES] = "proved", [VERDICT_UNKNOWN] = "unknown"};
    Writer w = {.program = program};
    write_heading(&w.dossier.conclusions, claim);
    Lacks uses_lack = write_uses(&w, judgement->uses);
    write_steps(&w, judgement->formula);
    /* If a value that went into the claim is not certified, the steps may be about other numbers or
     * curves than the claim is. So an open step comes last, and decides. */
    if (uses_lack != LACKS_NOTHING)
        VEC_PUSH(w.verdicts, write_open(&w, uses_lack));
    Verdict verdict = VEC_LAST(w.verdicts);
    text_printf(&w.dossier.conclusions, "steps %zu\n%s%s\n", w.verdicts.len, w.steps.at,
                words[verdict]);
    hand_over(program, &w.dossier);
    text_clear(&w.steps);
    VEC_CLEAR(w.verdicts);
    return verdict == VERDICT_UNKNOWN ? w.lacks | uses_lack : LACKS_NOTHING;
}

void conclusion_hand_over_rest(Program *program, size_t first) {
    if (!program->options.on_certificate)
        return;
    Dossier dossier = {0};
    for (size_t i = first; i < program->facts.len && !real_pool_fault(program->pool); i++) {
        Fact *fact = program->facts.at[i];
        Statement statement = {0};
        if (!fact->is_handed_over && fact_state(&statement, fact))
            dossier_add_statement(&dossier, statement.text.at, statement.text.len);
        fact->is_handed_over = true;
        statement_clear(&statement);
    }
    if (dossier.entries.len > 0)
        hand_over(program, &dossier);
}

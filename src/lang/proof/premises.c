#include "lang/proof/premises.h"

#include "lang/eval/state.h"
#include "lang/measures/pitches.h"
#include "lang/proof/facts.h"

static bool is_decided_fact(const Ground *ground) {
    return (ground->kind == GROUND_FACT || ground->kind == GROUND_OPEN) &&
           ground->verdict != VERDICT_UNKNOWN;
}

static Premise premise_of(const Program *program, const Ground *ground) {
    const Fact *fact = ground->fact;
    /* A tiling that has no certificate leaves no record of its question. */
    if (!fact || !fact->measure)
        return (Premise){.verdict = ground->verdict};
    Premise premise = {.question = fact->question, .verdict = fact->verdict};
    bool has_cover = fact->question.topic == TOPIC_COVERABLE && fact->verdict == VERDICT_YES;
    if (has_cover && program->options.finds_covers)
        pitches_seek_cover(fact->measure);
    pitches_lend(&premise, fact->measure);
    return premise;
}

/* An `or` or an `and` stops at the part that settles it, so no reason is spare. */
static void list_needed(Premises *premises, Program *program, Ground *ground) {
    Grounds needed = {0};
    grounds_list_reasons(&needed, program, ground);
    for (size_t i = 0; i < needed.len; i++)
        if (is_decided_fact(needed.at[i]))
            VEC_PUSH(premises->list, premise_of(program, needed.at[i]));
    VEC_CLEAR(needed);
}

void premises_list(Premises *premises, Program *program, const Judgement *j) {
    *premises = (Premises){0};
    if (j->truth.verdict == VERDICT_UNKNOWN)
        return;
    list_needed(premises, program, j->formula);
    /* A claim that only computes with counts is decided by those, unless it took more from a search
     * than its certificate says, such as the very cover that was found. */
    premises->are_values = premises->list.len == 0 && grounds_lack(j->uses) == LACKS_NOTHING;
    if (premises->are_values)
        list_needed(premises, program, j->uses);
    else
        premises->has_uses =
            j->uses && (j->uses->has_fact || grounds_lack(j->uses) != LACKS_NOTHING);
}

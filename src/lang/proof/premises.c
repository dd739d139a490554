#include "lang/proof/premises.h"

#include <stdlib.h>

#include "lang/measures/pitches.h"
#include "lang/proof/facts.h"

static int compare_with_ground(const void *wanted, const void *item) {
    size_t a = ((const Ground *)wanted)->serial, b = (*(Ground *const *)item)->serial;
    if (a == b)
        return 0;
    return a < b ? -1 : 1;
}

/* The list is in the order of age. */
static size_t index_of(const Grounds *all, const Ground *ground) {
    Ground **found = bsearch(ground, all->at, all->len, sizeof(Ground *), compare_with_ground);
    assert(found);
    return (size_t)(found - all->at);
}

/* A true `or` and a false `and` need just one of their parts. Plain arithmetic will do best. */
static void mark_parts(bool *is_needed, const Grounds *all, const Ground *ground) {
    bool needs_one = (ground->kind == GROUND_OR && ground->verdict == VERDICT_YES) ||
                     (ground->kind == GROUND_AND && ground->verdict == VERDICT_NO);
    const Ground *chosen = NULL;
    for (size_t i = 0; i < ground->count; i++) {
        const Ground *part = ground->parts[i];
        if (!needs_one)
            is_needed[index_of(all, part)] = true;
        else if (part->verdict == ground->verdict && (!chosen || part->kind == GROUND_ASSUMED))
            chosen = part;
    }
    if (chosen)
        is_needed[index_of(all, chosen)] = true;
}

static bool is_decided_fact(const Ground *ground) {
    return (ground->kind == GROUND_FACT || ground->kind == GROUND_OPEN) && ground->fact &&
           ground->verdict != VERDICT_UNKNOWN;
}

static void add_premise(Premises *premises, const Fact *fact) {
    Premise premise = {.question = fact->question, .verdict = fact->verdict};
    if (fact->measure)
        pitches_lend(&premise, fact->measure);
    VEC_PUSH(premises->list, premise);
}

static void list_needed(Premises *premises, const Grounds *all) {
    bool *is_needed = mem_alloc(all->len, sizeof(bool));
    if (all->len > 0)
        is_needed[all->len - 1] = true;
    for (size_t i = all->len; i-- > 0;)
        if (is_needed[i])
            mark_parts(is_needed, all, all->at[i]);
    for (size_t i = 0; i < all->len; i++)
        if (is_needed[i] && is_decided_fact(all->at[i]))
            add_premise(premises, all->at[i]->fact);
    mem_free(is_needed);
}

void premises_list(Premises *premises, Program *program, const Judgement *j) {
    Grounds all = {0};
    *premises = (Premises){0};
    if (j->truth.verdict == VERDICT_UNKNOWN)
        return;
    grounds_list(&all, program, j->formula);
    list_needed(premises, &all);
    grounds_list(&all, program, j->uses);
    /* A claim that only computes with counts is decided by those, unless it took more from a search
     * than its certificate says, such as the very cover that was found. */
    premises->are_values = premises->list.len == 0 && grounds_lack(j->uses) == LACKS_NOTHING;
    if (premises->are_values)
        list_needed(premises, &all);
    else
        premises->has_uses =
            j->uses && (j->uses->has_fact || grounds_lack(j->uses) != LACKS_NOTHING);
    VEC_CLEAR(all);
}

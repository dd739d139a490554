#include "sat/proof.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* A higher value notices the deadline later, and a lower one spends more on the clock. */
enum { WORDS_PER_CLOCK = 1024, LEMMAS_PER_CLOCK = 64 };

typedef struct {
    size_t clause;
    int blocker; /* another literal of the clause: while it is true there is nothing to do */
} Watch;

typedef VEC(Watch) Watches;

/* Unit propagation with two watched literals, which are the first two of their clause.
 *
 * The trail starts with the facts, which hold without assumptions. Each fact's reason is a unit
 * clause, derived on the spot if need be, so that no lemma repeats the steps that led to it.
 * Deletions in the trace are ignored: more clauses only propagate more. */
typedef struct {
    Cnf clauses;       /* the formula's, then the lemmas */
    Indices needs;     /* for each clause in turn, the clauses that it follows from, last first */
    Indices need_ends; /* by clause; those of the formula need nothing */
    size_t slots;
    Watches *watches; /* by slot */
    bool *is_true;    /* by slot */
    bool *is_stored;  /* by slot: in the clause being stored, which drops repeats */
    size_t *reason;   /* by variable; NONE for an assumption */
    bool *seen;       /* by variable: the conflict in hand rests on its value */
    bool *is_fact;    /* by variable */
    Literals trail;
    size_t facts, propagated; /* how many of the trail's first literals are */
    bool refuted;
} Checker;

/* Tables by literal have two slots for each variable: its own, and then its negation's. */
static size_t slot(int literal) {
    return 2 * (size_t)abs(literal) + (literal < 0 ? 1U : 0U);
}

/* Between lemmas, nothing is assumed and nothing is left to propagate. */
static inline bool is_at_rest(const Checker *c) {
    return c->facts == c->trail.len && c->propagated == c->trail.len && !c->refuted &&
           c->need_ends.len == c->clauses.ends.len;
}

static void assign(Checker *c, int literal, size_t reason) {
    assert(!c->is_true[slot(literal)] && !c->is_true[slot(-literal)]);
    c->is_true[slot(literal)] = true;
    c->reason[abs(literal)] = reason;
    VEC_PUSH(c->trail, literal);
}

static int *literals_of(Checker *c, size_t clause) {
    return c->clauses.literals.at + (clause > 0 ? c->clauses.ends.at[clause - 1] : 0);
}

/* Moves a literal that is not false to place `to`, if there is one from there on. */
static bool bring_forward(Checker *c, size_t clause, size_t to, size_t from) {
    int *literals = literals_of(c, clause);
    for (size_t i = from, length = cnf_clause(&c->clauses, clause).len; i < length; i++) {
        int literal = literals[i];
        if (!c->is_true[slot(-literal)]) {
            literals[i] = literals[to];
            literals[to] = literal;
            return true;
        }
    }
    return false;
}

/* Visits the clauses that watch a literal that became false. Returns a false clause or NONE. */
static size_t visit_watches(Checker *c, int falsified) {
    Watches *list = &c->watches[slot(falsified)];
    size_t kept = 0, conflict = NONE;
    for (size_t i = 0; i < list->len; i++) {
        Watch watch = list->at[i];
        if (conflict == NONE && !c->is_true[slot(watch.blocker)]) {
            int *literals = literals_of(c, watch.clause);
            assert(literals[0] == falsified || literals[1] == falsified);
            /* The other watched literal goes first, and is the blocker from now on. */
            watch.blocker = literals[0] == falsified ? literals[1] : literals[0];
            literals[0] = watch.blocker;
            literals[1] = falsified;
            if (!c->is_true[slot(watch.blocker)]) {
                if (bring_forward(c, watch.clause, 1, 2)) {
                    VEC_PUSH(c->watches[slot(literals[1])], watch);
                    continue;
                }
                /* All the others are false. */
                if (c->is_true[slot(-watch.blocker)])
                    conflict = watch.clause;
                else
                    assign(c, watch.blocker, watch.clause);
            }
        }
        list->at[kept++] = watch;
    }
    list->len = kept;
    return conflict;
}

static size_t propagate(Checker *c) {
    size_t conflict = NONE;
    while (conflict == NONE && c->propagated < c->trail.len)
        conflict = visit_watches(c, -c->trail.at[c->propagated++]);
    return conflict;
}

/* Needs a clause, and the facts that falsify its literals. Marks its other variables. */
static void need(Checker *c, size_t clause, int except) {
    Clause literals = cnf_clause(&c->clauses, clause);
    VEC_PUSH(c->needs, clause);
    for (size_t i = 0; i < literals.len; i++) {
        int variable = abs(literals.at[i]);
        if (literals.at[i] == except)
            continue;
        if (c->is_fact[variable])
            VEC_PUSH(c->needs, c->reason[variable]);
        else
            c->seen[variable] = true;
    }
}

/* Adds a clause, which follows from whatever was needed since the last. Returns its index. */
static size_t store(Checker *c, Clause clause) {
    for (size_t i = 0; i < clause.len; i++) {
        if (!c->is_stored[slot(clause.at[i])])
            cnf_add(&c->clauses, clause.at[i]);
        c->is_stored[slot(clause.at[i])] = true;
    }
    for (size_t i = 0; i < clause.len; i++)
        c->is_stored[slot(clause.at[i])] = false;
    cnf_add(&c->clauses, 0);
    VEC_PUSH(c->need_ends, c->needs.len);
    return c->clauses.ends.len - 1;
}

/* Turns what was propagated without assumptions into facts, and a conflict into the refutation. */
static void settle(Checker *c, size_t conflict) {
    for (; c->facts < c->trail.len; c->facts++) {
        int literal = c->trail.at[c->facts];
        size_t *reason = &c->reason[abs(literal)];
        if (cnf_clause(&c->clauses, *reason).len > 1) {
            need(c, *reason, literal);
            *reason = store(c, (Clause){&literal, 1});
        }
        c->is_fact[abs(literal)] = true;
    }
    if (conflict != NONE) {
        need(c, conflict, 0);
        store(c, (Clause){0});
        c->refuted = true;
    }
}

/* Watches a stored clause. One that the facts leave a single literal is propagated instead, and one
 * that they leave none ends the refutation. */
static void attach(Checker *c, size_t clause) {
    assert(is_at_rest(c));
    if (cnf_clause(&c->clauses, clause).len == 0 || !bring_forward(c, clause, 0, 0)) {
        settle(c, clause);
        return;
    }
    int *literals = literals_of(c, clause);
    if (bring_forward(c, clause, 1, 1)) {
        VEC_PUSH(c->watches[slot(literals[0])], (Watch){clause, literals[1]});
        VEC_PUSH(c->watches[slot(literals[1])], (Watch){clause, literals[0]});
    } else if (!c->is_true[slot(literals[0])]) {
        assign(c, literals[0], clause);
        settle(c, propagate(c));
    }
}

/* Assumes each literal of a lemma false. Returns false if one is true, by a fact or because the
 * lemma has its negation too. */
static bool assume_false(Checker *c, Clause lemma) {
    for (size_t i = 0; i < lemma.len; i++) {
        if (c->is_true[slot(lemma.at[i])])
            return false;
        if (!c->is_true[slot(-lemma.at[i])])
            assign(c, -lemma.at[i], NONE);
    }
    return true;
}

/* Undoes all but the facts. On the way back, it needs the reason of each literal that is marked. */
static void backtrack(Checker *c) {
    while (c->trail.len > c->facts) {
        int literal = c->trail.at[--c->trail.len], variable = abs(literal);
        if (c->seen[variable] && c->reason[variable] != NONE)
            need(c, c->reason[variable], literal);
        c->seen[variable] = false;
        c->is_true[slot(literal)] = false;
    }
    c->propagated = c->facts;
}

/* Adds a lemma that follows by propagation, unless it is trivial. False if it does not follow. */
static bool derive(Checker *c, Clause lemma) {
    assert(is_at_rest(c));
    bool is_trivial = !assume_false(c, lemma);
    size_t conflict = is_trivial ? NONE : propagate(c);
    if (conflict == NONE) {
        backtrack(c);
        return is_trivial;
    }
    need(c, conflict, 0);
    backtrack(c);
    attach(c, store(c, lemma));
    return true;
}

static const char *skip_spaces(const char *text) {
    while (*text == ' ' || (*text >= '\t' && *text <= '\r'))
        text++;
    return text;
}

/* Reads a literal of the formula's variables, or 0. Returns what follows, or NULL if there is none.
 */
static const char *read_literal(int *literal, const char *text, int variables) {
    char *end = NULL;
    long value = strtol(text, &end, 10);
    if (end == text || value < -variables || value > variables)
        return NULL;
    *literal = (int)value;
    return end;
}

/* Returns whether more of the trace is needed, and could help. */
static bool replay_text(Checker *c, const char *trace, int variables, const Deadline *deadline) {
    Literals lemma = {0};
    bool deletion = false, valid = true;
    for (size_t words = 1; valid && !c->refuted; words++) {
        trace = skip_spaces(trace);
        if (*trace == '\0')
            break;
        if (*trace == 'd') {
            deletion = true;
            trace++;
        }
        int literal = 0;
        trace = read_literal(&literal, trace, variables);
        if (!trace || (words % WORDS_PER_CLOCK == 0 && deadline_passed(deadline))) {
            valid = false;
        } else if (literal != 0) {
            VEC_PUSH(lemma, literal);
        } else {
            valid = deletion || derive(c, (Clause){lemma.at, lemma.len});
            lemma.len = 0;
            deletion = false;
        }
    }
    VEC_CLEAR(lemma);
    return valid && !c->refuted;
}

/* Marks the clauses that the last, empty one rests on. The first `given` are the formula's. */
static void mark_needed(bool *needed, const Checker *c, size_t given) {
    size_t count = c->clauses.ends.len;
    needed[count - 1] = true;
    for (size_t i = count; i-- > given;) {
        if (!needed[i])
            continue;
        for (size_t j = c->need_ends.at[i - 1]; j < c->need_ends.at[i]; j++) {
            assert(c->needs.at[j] < i);
            needed[c->needs.at[j]] = true;
        }
    }
}

/* The hints are the lemma's needs in reverse, so the clause that fails comes last. Of the others,
 * units are left out, as a Proof takes them for granted. */
static void copy_lemma(Proof *proof, const Checker *c, size_t lemma, const size_t *renamed) {
    cnf_add_clause(&proof->lemmas, cnf_clause(&c->clauses, lemma));
    size_t failing = c->need_ends.at[lemma - 1];
    for (size_t j = c->need_ends.at[lemma]; j-- > failing;)
        if (j == failing || cnf_clause(&c->clauses, c->needs.at[j]).len > 1)
            VEC_PUSH(proof->hints, renamed[c->needs.at[j]]);
    VEC_PUSH(proof->hint_ends, proof->hints.len);
}

/* Copies what the refutation rests on. */
static void trim(Proof *proof, const Checker *c, size_t given) {
    size_t count = c->clauses.ends.len;
    assert(0 < given && given < count && cnf_clause(&c->clauses, count - 1).len == 0);
    bool *needed = mem_alloc(count, sizeof(bool));
    size_t *renamed = mem_alloc(count, sizeof(size_t)); /* to the numbers that hints use */
    mark_needed(needed, c, given);
    proof->clauses = given;
    for (size_t i = 0; i < given; i++) {
        renamed[i] = i;
        if (needed[i])
            VEC_PUSH(proof->used, i);
    }
    for (size_t i = given; i < count; i++) {
        renamed[i] = given + proof->hint_ends.len;
        if (needed[i])
            copy_lemma(proof, c, i, renamed);
    }
    mem_free(needed);
    mem_free(renamed);
}

static void checker_init(Checker *c, const Cnf *cnf) {
    size_t variables = (size_t)cnf->variables + 1;
    *c = (Checker){.slots = 2 * variables,
                   .watches = mem_alloc(2 * variables, sizeof(Watches)),
                   .is_true = mem_alloc(2 * variables, sizeof(bool)),
                   .is_stored = mem_alloc(2 * variables, sizeof(bool)),
                   .reason = mem_alloc(variables, sizeof(size_t)),
                   .seen = mem_alloc(variables, sizeof(bool)),
                   .is_fact = mem_alloc(variables, sizeof(bool))};
    /* Attaching a clause can store lemmas, so all are stored first, to keep their indices. */
    for (size_t i = 0; i < cnf->ends.len; i++)
        store(c, cnf_clause(cnf, i));
    for (size_t i = 0; i < cnf->ends.len && !c->refuted; i++)
        attach(c, i);
}

static void checker_clear(Checker *c) {
    for (size_t i = 0; i < c->slots; i++)
        VEC_CLEAR(c->watches[i]);
    mem_free(c->watches);
    mem_free(c->is_true);
    mem_free(c->is_stored);
    mem_free(c->reason);
    mem_free(c->seen);
    mem_free(c->is_fact);
    cnf_clear(&c->clauses);
    VEC_CLEAR(c->needs);
    VEC_CLEAR(c->need_ends);
    VEC_CLEAR(c->trail);
}

/* Clears the checker, and returns whether it had got to a refutation. */
static bool conclude(Proof *proof, Checker *c, const Cnf *cnf) {
    *proof = (Proof){0};
    bool refuted = c->refuted;
    if (refuted)
        trim(proof, c, cnf->ends.len);
    checker_clear(c);
    return refuted;
}

bool proof_from_parts(Proof *proof, const Cnf *cnf, const char *(*next)(void *context),
                      void *context, const Deadline *deadline) {
    Checker c;
    checker_init(&c, cnf);
    bool wants_more = !c.refuted;
    while (wants_more) {
        const char *part = next(context);
        wants_more = part && replay_text(&c, part, cnf->variables, deadline);
    }
    return conclude(proof, &c, cnf);
}

static bool is_within(Clause lemma, int variables) {
    for (size_t i = 0; i < lemma.len; i++)
        if (abs(lemma.at[i]) > variables)
            return false;
    return true;
}

bool proof_from_lemmas(Proof *proof, Replay *replay, const Cnf *cnf, const Cnf *lemmas,
                       const Deadline *deadline) {
    Checker c;
    checker_init(&c, cnf);
    *replay = (Replay){.variables = cnf->variables, .first_foreign = NONE, .failed = NONE};
    for (size_t i = 0; i < lemmas->ends.len && !c.refuted && replay->failed == NONE; i++) {
        if (i % LEMMAS_PER_CLOCK == 0 && deadline_passed(deadline))
            break;
        Clause lemma = cnf_clause(lemmas, i);
        if (!is_within(lemma, cnf->variables))
            replay->first_foreign = MIN_OF(replay->first_foreign, i);
        else if (!derive(&c, lemma))
            replay->failed = i;
    }
    return conclude(proof, &c, cnf);
}

static const char *give_once(void *context) {
    const char **rest = context, *trace = *rest;
    *rest = NULL;
    return trace;
}

bool proof_from_trace(Proof *proof, const Cnf *cnf, const char *trace, const Deadline *deadline) {
    return proof_from_parts(proof, cnf, give_once, &trace, deadline);
}

void proof_clear(Proof *proof) {
    cnf_clear(&proof->lemmas);
    VEC_CLEAR(proof->hints);
    VEC_CLEAR(proof->hint_ends);
    VEC_CLEAR(proof->used);
}

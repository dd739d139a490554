#include "sat/proof.h"

#include <stdlib.h>
#include <string.h>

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
    Cnf clauses;   /* the formula's, then the lemmas */
    Indices needs; /* for each clause in turn, the clauses that it follows from, last first */
    Indices need_ends;
    Watches *watches; /* by slot */
    bool *is_true;    /* by slot */
    bool *is_stored;  /* by slot: in the clause being stored, which drops repeats */
    size_t *reason;   /* by variable; NONE for an assumption */
    bool *seen;       /* by variable */
    bool *is_fact;    /* by variable */
    Literals trail;
    size_t facts, propagated;
    bool refuted;
} Checker;

static size_t slot(int literal) {
    return 2 * (size_t)abs(literal) + (literal < 0);
}

static void assign(Checker *c, int literal, size_t reason) {
    c->is_true[slot(literal)] = true;
    c->reason[abs(literal)] = reason;
    VEC_PUSH(c->trail, literal);
}

static int *literals_of(Checker *c, size_t clause) {
    return c->clauses.literals.at + (clause ? c->clauses.ends.at[clause - 1] : 0);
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
            watch.blocker = literals[0] == falsified ? literals[1] : literals[0];
            literals[0] = watch.blocker;
            literals[1] = falsified;
            if (!c->is_true[slot(watch.blocker)]) {
                if (bring_forward(c, watch.clause, 1, 2)) {
                    VEC_PUSH(c->watches[slot(literals[1])], watch);
                    continue;
                }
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

static void attach(Checker *c, size_t clause) {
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

/* Adds a lemma that follows by propagation. False if it does not follow. */
static bool derive(Checker *c, Clause lemma) {
    bool trivial = false;
    for (size_t i = 0; i < lemma.len; i++) {
        trivial = trivial || c->is_true[slot(lemma.at[i])];
        if (!trivial && !c->is_true[slot(-lemma.at[i])])
            assign(c, -lemma.at[i], NONE);
    }
    size_t conflict = trivial ? NONE : propagate(c);
    if (conflict != NONE)
        need(c, conflict, 0);
    while (c->trail.len > c->facts) {
        int literal = c->trail.at[--c->trail.len], variable = abs(literal);
        if (c->seen[variable] && c->reason[variable] != NONE)
            need(c, c->reason[variable], literal);
        c->seen[variable] = c->is_true[slot(literal)] = false;
    }
    c->propagated = c->facts;
    if (conflict != NONE)
        attach(c, store(c, lemma));
    return trivial || conflict != NONE;
}

/* Returns whether more of the trace is needed, and could help. */
static bool replay(Checker *c, const char *trace, int variables, const Deadline *deadline) {
    Literals lemma = {0};
    bool deletion = false, valid = true;
    for (size_t count = 1; valid && !c->refuted; count++) {
        while (*trace == ' ' || (*trace >= '\t' && *trace <= '\r'))
            trace++;
        if (!*trace)
            break;
        if (*trace == 'd') {
            deletion = true;
            trace++;
        }
        char *end = NULL;
        long literal = strtol(trace, &end, 10);
        valid = end != trace && literal >= -variables && literal <= variables &&
                (count % 1024 || !deadline_passed(deadline));
        trace = end;
        if (valid && literal) {
            VEC_PUSH(lemma, (int)literal);
        } else if (valid) {
            valid = deletion || derive(c, (Clause){lemma.at, lemma.len});
            lemma.len = 0;
            deletion = false;
        }
    }
    VEC_CLEAR(lemma);
    return valid && !c->refuted;
}

/* Copies the lemmas that the last, empty clause rests on. */
static void trim(Proof *proof, const Checker *c, size_t given) {
    size_t count = c->clauses.ends.len;
    bool *needed = mem_alloc(count, sizeof(bool));
    size_t *renamed = mem_alloc(count, sizeof(size_t));
    needed[count - 1] = true;
    for (size_t i = count; i-- > given;)
        for (size_t j = c->need_ends.at[i - 1]; needed[i] && j < c->need_ends.at[i]; j++)
            needed[c->needs.at[j]] = true;
    for (size_t i = 0; i < count; i++) {
        renamed[i] = i < given ? i : given + proof->hint_ends.len;
        if (needed[i] && i < given)
            VEC_PUSH(proof->used, i);
        if (!needed[i] || i < given)
            continue;
        Clause lemma = cnf_clause(&c->clauses, i);
        for (size_t j = 0; j <= lemma.len; j++)
            cnf_add(&proof->lemmas, j < lemma.len ? lemma.at[j] : 0);
        size_t last = c->need_ends.at[i - 1];
        for (size_t j = c->need_ends.at[i]; j-- > last;)
            if (j == last || cnf_clause(&c->clauses, c->needs.at[j]).len > 1)
                VEC_PUSH(proof->hints, renamed[c->needs.at[j]]);
        VEC_PUSH(proof->hint_ends, proof->hints.len);
    }
    mem_free(needed);
    mem_free(renamed);
}

bool proof_from_parts(Proof *proof, const Cnf *cnf, const char *(*next)(void *context),
                      void *context, const Deadline *deadline) {
    size_t variables = (size_t)cnf->variables + 1, given = cnf->ends.len;
    Checker c = {.watches = mem_alloc(2 * variables, sizeof(Watches)),
                 .is_true = mem_alloc(2 * variables, sizeof(bool)),
                 .is_stored = mem_alloc(2 * variables, sizeof(bool)),
                 .reason = mem_alloc(variables, sizeof(size_t)),
                 .seen = mem_alloc(variables, sizeof(bool)),
                 .is_fact = mem_alloc(variables, sizeof(bool))};
    for (size_t i = 0; i < given; i++)
        store(&c, cnf_clause(cnf, i));
    for (size_t i = 0; i < given && !c.refuted; i++)
        attach(&c, i);
    for (const char *part = ""; part && replay(&c, part, cnf->variables, deadline);)
        part = next(context);
    *proof = (Proof){0};
    if (c.refuted)
        trim(proof, &c, given);

    for (size_t i = 0; i < 2 * variables; i++)
        VEC_CLEAR(c.watches[i]);
    mem_free(c.watches);
    mem_free(c.is_true);
    mem_free(c.is_stored);
    mem_free(c.reason);
    mem_free(c.seen);
    mem_free(c.is_fact);
    cnf_clear(&c.clauses);
    VEC_CLEAR(c.needs);
    VEC_CLEAR(c.need_ends);
    VEC_CLEAR(c.trail);
    return c.refuted;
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

#include "reduction/trials/trial.h"

#include <stdlib.h>

#include "certificate/stations.h"
#include "reduction/assignment.h"
#include "reduction/checks.h"
#include "reduction/phases.h"

typedef struct {
    Trial *trial;
    const TrialSetup *setup;
    const Formula *formula;
    Reduction reduction;
    Phases phases;
} Bench;

static TrialOutcome check_simplicity(Bench *b, int side) {
    Text reason = {0};
    Verdict is_simple =
        reduction_check_simplicity(&reason, &b->reduction, side, &b->setup->program.solve.deadline);
    TrialOutcome outcome = TRIAL_AGREES;
    if (is_simple == VERDICT_NO) {
        text_printf(&b->trial->message, "%s is not weakly simple\n%s", side_name(side),
                    text_string(&reason));
        outcome = TRIAL_NOT_SIMPLE;
    } else if (is_simple == VERDICT_UNKNOWN) {
        text_printf(&b->trial->message, "%s: %s", side_name(side), text_string(&reason));
        outcome = TRIAL_UNDECIDED;
    }
    text_clear(&reason);
    return outcome;
}

static void keep_cover(Bench *b, const Cover *cover) {
    cover_write(&b->trial->cover, cover, &b->phases.instance);
}

/* Says what is wrong with a cover within the budget, if anything is. */
static TrialOutcome judge_cover(Bench *b, const Solution *solution) {
    Text *message = &b->trial->message;
    Literals literals = {0};
    int unclear = phases_decode(&literals, &b->phases, &solution->cover, b->formula->cnf.variables);
    size_t falsified = assignment_first_false(&literals, &b->formula->cnf);
    if (unclear || falsified != NONE) {
        text_printf(message,
                    "the formula is %ssatisfiable, %s it has a cover with %zu pitches, within the "
                    "budget of %zu\n",
                    b->trial->satisfiable ? "" : "un", b->trial->satisfiable ? "and" : "yet",
                    solution->upper, b->reduction.k);
        if (unclear) {
            text_printf(
                message,
                "the stations of x%d do not alternate: its mark has both colours or neither",
                unclear);
        } else {
            text_put(message, "the cover decodes to the assignment ");
            assignment_format(message, &literals);
            text_put(message, ", under which ");
            formula_name_clause(message, b->formula, falsified);
            text_put(message, " is false, so the clause gadget does not need a true literal");
        }
        if (solution->upper < b->reduction.k)
            text_put(
                message,
                "\nthe budget has pitches to spare, so some gadget is given more than it needs");
        keep_cover(b, &solution->cover);
    }
    VEC_CLEAR(literals);
    return unclear || falsified != NONE ? TRIAL_FALSE_YES : TRIAL_AGREES;
}

static TrialOutcome judge_refusal(Bench *b, Solution *solution) {
    if (!b->trial->satisfiable)
        return TRIAL_AGREES;
    text_printf(
        &b->trial->message,
        "the formula is satisfiable, yet no cover is within the budget of %zu: ", b->reduction.k);
    solution_describe(&b->trial->message, solution, &b->phases.instance);
    if (solution->impossible) {
        text_put(&b->trial->message, "\n");
        solution_explain_impossible(&b->trial->message, solution, &b->phases.instance,
                                    b->phases.chains, (const char *[]){"P", "Q"});
    }
    return TRIAL_FALSE_NO;
}

static TrialOutcome compare_with_sat(Bench *b) {
    const SolveOptions *options = &b->setup->program.solve;
    SatAnswer expected = formula_solve(b->formula, &options->deadline);
    b->trial->satisfiable = expected == SAT_YES;
    size_t k = b->reduction.k;
    Solution solution;
    solve(&solution, &b->phases.instance, (Goal){k, k}, options);
    TrialOutcome outcome = TRIAL_UNDECIDED;
    if (solution.stopped || expected == SAT_UNKNOWN) {
        text_put(&b->trial->message,
                 solution.stopped ? solution.stopped : deadline_cause(&options->deadline));
    } else {
        certificate_write(&b->trial->certificate, &b->phases.instance, &solution);
        outcome = b->setup->verify ? b->setup->verify(b->setup->context, &b->trial->certificate,
                                                      &b->trial->message)
                                   : TRIAL_AGREES;
    }
    if (outcome == TRIAL_AGREES)
        outcome = solution.upper <= k ? judge_cover(b, &solution) : judge_refusal(b, &solution);
    solution_clear(&solution);
    return outcome;
}

/* The separator frees the phases if all four pairs of them cost the same. */
static TrialOutcome compare_phases(Bench *b) {
    Text costs = {0};
    size_t least = NONE, most = 0;
    TrialOutcome outcome = TRIAL_AGREES;
    for (int choice = 0; choice < 4 && outcome == TRIAL_AGREES; choice++) {
        int both[] = {choice / 2 ? -1 : 1, choice % 2 ? -2 : 2};
        Solution solution;
        phases_solve(&solution, &b->phases, &(Literals){both, 2, 2}, GOAL_LEAST,
                     &b->setup->program.solve);
        text_printf(&costs, "\nx1 %s, x2 %s: ", both[0] > 0 ? "true" : "false",
                    both[1] > 0 ? "true" : "false");
        text_printf(&costs, solution.impossible ? "no cover" : "%zu pitches", solution.upper);
        if (solution.stopped) {
            text_put(&b->trial->message, solution.stopped);
            outcome = TRIAL_UNDECIDED;
        }
        least = MIN_OF(least, solution.upper);
        most = MAX_OF(most, solution.upper);
        solution_clear(&solution);
    }
    if (outcome == TRIAL_AGREES && least != most) {
        text_printf(&b->trial->message,
                    "the separator does not free the phases of the variables beside it%s",
                    costs.at);
        outcome = TRIAL_TIED;
    }
    text_clear(&costs);
    return outcome;
}

static void run(Trial *trial, const TrialSetup *setup, const Formula *formula, const Layout *layout,
                TrialOutcome (*test)(Bench *)) {
    RealPool *pool = real_pool_new();
    Bench b = {.trial = trial, .setup = setup, .formula = formula};
    if (reduction_build(&b.reduction, pool, layout, setup->gadgets, &setup->program,
                        &trial->message)) {
        phases_init(&b.phases, b.reduction.program);
        trial->outcome = check_simplicity(&b, SIDE_P);
        if (trial->outcome == TRIAL_AGREES)
            trial->outcome = check_simplicity(&b, SIDE_Q);
        if (trial->outcome == TRIAL_AGREES)
            trial->outcome = test(&b);
        if (trial->outcome > TRIAL_UNDECIDED &&
            !reduction_write(&trial->source, &b.reduction, formula, &trial->message))
            trial->outcome = TRIAL_ERROR;
        if (real_pool_fault(pool)) {
            trial->outcome = TRIAL_ERROR;
            trial->message.len = 0;
            text_printf(&trial->message, "%s: %s", setup->gadgets, real_pool_fault(pool));
        }
        phases_clear(&b.phases);
    }
    reduction_clear(&b.reduction);
    real_pool_free(pool);
}

void trial_run(Trial *trial, const TrialSetup *setup, const Formula *formula) {
    *trial = (Trial){.outcome = TRIAL_ERROR};
    Layout layout;
    if (layout_make(&layout, formula, &trial->message))
        run(trial, setup, formula, &layout, compare_with_sat);
    layout_clear(&layout);
}

void trial_separator(Trial *trial, const TrialSetup *setup) {
    *trial = (Trial){.outcome = TRIAL_ERROR};
    Layout layout = {0};
    layout_add_variable(&layout, 1);
    layout_add_variable(&layout, 2);
    run(trial, setup, &(Formula){.cnf.variables = 2}, &layout, compare_phases);
    layout_clear(&layout);
}

void trial_clear(Trial *trial) {
    text_clear(&trial->message);
    text_clear(&trial->source);
    text_clear(&trial->cover);
    text_clear(&trial->certificate);
}

typedef enum { DROP_CLAUSE, DROP_LITERAL, FLIP_VARIABLE, EDITS } Edit;

/* Copies a formula with one edit at the literal with this index, and closes the gaps between the
 * variables in use. False if that makes nothing simpler. */
static bool edit_formula(Formula *result, const Formula *formula, Edit edit, size_t index) {
    const Cnf *cnf = &formula->cnf;
    int target = abs(cnf->literals.at[index]), balance = 0;

    *result = (Formula){.name = formula->name};
    for (size_t c = 0, at = 0; c < cnf->ends.len; at = cnf->ends.at[c++]) {
        Literals kept = {0};
        for (size_t i = at; i < cnf->ends.at[c]; i++) {
            int literal = cnf->literals.at[i];
            balance += abs(literal) != target ? 0 : literal > 0 ? 1 : -1;
            if (edit != DROP_LITERAL || i != index)
                VEC_PUSH(kept,
                         edit == FLIP_VARIABLE && abs(literal) == target ? -literal : literal);
        }
        if (kept.len && !(edit == DROP_CLAUSE && at == index))
            formula_add(result, (Clause){kept.at, kept.len}, formula->notes.at[c]);
        VEC_CLEAR(kept);
    }
    bool changed =
        edit == FLIP_VARIABLE ? balance < 0 : result->cnf.literals.len < cnf->literals.len;
    for (int v = result->cnf.variables; v >= 1; v--) {
        bool used = false;
        for (size_t i = 0; i < result->cnf.literals.len; i++)
            used |= abs(result->cnf.literals.at[i]) == v;
        for (size_t i = 0; !used && i < result->cnf.literals.len; i++)
            result->cnf.literals.at[i] -=
                (result->cnf.literals.at[i] > v) - (result->cnf.literals.at[i] < -v);
        result->cnf.variables -= !used;
    }
    return changed;
}

static bool shrink_once(Trial *trial, const TrialSetup *setup, Formula *formula) {
    for (size_t i = 0; i < EDITS * formula->cnf.literals.len; i++) {
        Formula smaller;
        Trial again = {0};
        if (edit_formula(&smaller, formula, (Edit)(i / formula->cnf.literals.len),
                         i % formula->cnf.literals.len))
            trial_run(&again, setup, &smaller);
        bool same_fault = again.outcome == trial->outcome;
        trial_clear(same_fault ? trial : &again);
        formula_clear(same_fault ? formula : &smaller);
        if (same_fault) {
            *trial = again;
            *formula = smaller;
            return true;
        }
    }
    return false;
}

void trial_shrink(Trial *trial, const TrialSetup *setup, Formula *formula) {
    while (shrink_once(trial, setup, formula)) {
    }
}

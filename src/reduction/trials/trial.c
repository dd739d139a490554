#include "reduction/trials/trial.h"

#include "certificate/stations.h"
#include "reduction/checks.h"
#include "reduction/formula/assignment.h"
#include "reduction/phases.h"
#include "station/cover_text.h"

/* A trial in progress, with the instance that it is made on. */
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

static void announce_false_yes(Bench *b, size_t pitches) {
    const char *contrast = b->trial->satisfiable ? "satisfiable, and" : "unsatisfiable, yet";
    text_printf(&b->trial->message,
                "the formula is %s it has a cover with %zu pitches, within the budget of %zu\n",
                contrast, pitches, b->reduction.k);
}

/* Whether the cover stands for an assignment that satisfies the formula. If not, this says why. */
static bool decodes_well(Bench *b, const Solution *solution) {
    Text *message = &b->trial->message;
    Literals assignment = {0};
    int unclear =
        phases_decode(&assignment, &b->phases, &solution->cover, b->formula->cnf.variables);
    size_t falsified = assignment_first_false(&assignment, &b->formula->cnf);
    if (unclear != 0) {
        announce_false_yes(b, solution->upper);
        text_printf(message,
                    "the stations of x%d do not alternate: its mark has both colours or neither",
                    unclear);
    } else if (falsified != NONE) {
        announce_false_yes(b, solution->upper);
        text_put(message, "the cover decodes to the assignment ");
        assignment_format(message, &assignment);
        text_put(message, ", under which ");
        formula_name_clause(message, b->formula, falsified);
        text_put(message, " is false, so the clause gadget does not need a true literal");
    }
    VEC_CLEAR(assignment);
    return unclear == 0 && falsified == NONE;
}

static TrialOutcome judge_cover(Bench *b, const Solution *solution) {
    if (decodes_well(b, solution))
        return TRIAL_AGREES;
    if (solution->upper < b->reduction.k)
        text_put(&b->trial->message,
                 "\nthe budget has pitches to spare, so some gadget is given more than it needs");
    cover_write(&b->trial->cover, &solution->cover, &b->phases.instance);
    return TRIAL_FALSE_YES;
}

static TrialOutcome judge_refusal(Bench *b, const Solution *solution) {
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

static TrialOutcome certify(Bench *b, const Solution *solution) {
    certificate_write(&b->trial->certificate, &b->phases.instance, solution);
    if (!b->setup->verify)
        return TRIAL_AGREES;
    return b->setup->verify(b->setup->context, &b->trial->certificate, &b->trial->message);
}

/* The gadgets are blamed only for a verdict that the checker has confirmed. */
static TrialOutcome judge(Bench *b, const Solution *solution, Verdict verdict) {
    TrialOutcome checked = certify(b, solution);
    if (checked != TRIAL_AGREES)
        return checked;
    return verdict == VERDICT_YES ? judge_cover(b, solution) : judge_refusal(b, solution);
}

static TrialOutcome compare_with_sat(Bench *b) {
    const SolveOptions *options = &b->setup->program.solve;
    SatAnswer expected = formula_solve(b->formula, &options->deadline);
    b->trial->satisfiable = expected == SAT_YES;
    Solution solution;
    solve(&solution, &b->phases.instance, goal_of_budget(b->reduction.k), options);
    Verdict verdict = phases_verdict(&b->phases, &solution, b->reduction.k);
    TrialOutcome outcome = TRIAL_UNDECIDED;
    if (verdict == VERDICT_UNKNOWN || expected == SAT_UNKNOWN)
        text_put(&b->trial->message,
                 solution.stopped ? solution.stopped : deadline_cause(&options->deadline));
    else
        outcome = judge(b, &solution, verdict);
    solution_clear(&solution);
    return outcome;
}

static const char *truth_word(int literal) {
    return literal > 0 ? "true" : "false";
}

/* Gets the fewest pitches with which these literals of x1 and x2 hold, or NONE, and appends a line
 * to `costs`. False if the search was stopped. */
static bool find_cost(size_t *cost, Text *costs, Bench *b, int first, int second) {
    Literals both = {.at = (int[]){first, second}, .len = 2};
    Solution solution;
    phases_solve(&solution, &b->phases, &both, GOAL_LEAST, &b->setup->program.solve);
    *cost = solution.upper;
    text_printf(costs, "\nx1 %s, x2 %s: ", truth_word(first), truth_word(second));
    if (solution.impossible)
        text_put(costs, "no cover");
    else
        text_printf(costs, "%zu pitches", solution.upper);
    const char *stopped = solution.stopped;
    if (stopped)
        text_put(&b->trial->message, stopped);
    solution_clear(&solution);
    return !stopped;
}

/* The separator frees the phases if all four pairs of them cost the same. */
static TrialOutcome compare_phases(Bench *b) {
    static const int pairs[][2] = {{1, 2}, {1, -2}, {-1, 2}, {-1, -2}};
    Text costs = {0};
    size_t least = NONE, most = 0;
    TrialOutcome outcome = TRIAL_AGREES;
    for (size_t i = 0; i < COUNT_OF(pairs) && outcome == TRIAL_AGREES; i++) {
        size_t cost = NONE;
        if (!find_cost(&cost, &costs, b, pairs[i][0], pairs[i][1]))
            outcome = TRIAL_UNDECIDED;
        least = MIN_OF(least, cost);
        most = MAX_OF(most, cost);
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

typedef TrialOutcome Test(Bench *b);

static bool keep_instance(Bench *b) {
    Trial *trial = b->trial;
    if (!reduction_write(&trial->source, &b->reduction, b->formula, &trial->message))
        return false;
    if (trial->cover.len > 0)
        reduction_write_cover(&trial->source, &b->reduction, "The offending cover.",
                              trial->cover.at);
    return true;
}

static TrialOutcome examine(Bench *b, Test *test) {
    TrialOutcome outcome = check_simplicity(b, SIDE_P);
    if (outcome == TRIAL_AGREES)
        outcome = check_simplicity(b, SIDE_Q);
    if (outcome == TRIAL_AGREES)
        outcome = test(b);
    if (trial_is_fault(outcome) && !keep_instance(b))
        return TRIAL_ERROR;
    return outcome;
}

/* Each trial has a pool of its own, so that a long run of them does not grow. If the instance
 * cannot be built, the outcome stays as it is. */
static void run(Trial *trial, const TrialSetup *setup, const Formula *formula, const Layout *layout,
                Test *test) {
    RealPool *pool = real_pool_new();
    Bench b = {.trial = trial, .setup = setup, .formula = formula};
    if (reduction_build(&b.reduction, pool, layout, setup->gadgets, &setup->program,
                        &trial->message)) {
        phases_init(&b.phases, b.reduction.program);
        trial->outcome = examine(&b, test);
        if (real_pool_fault(pool)) {
            trial->outcome = TRIAL_ERROR;
            text_truncate(&trial->message, 0);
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

#include "reduction/trials/campaign.h"

#include <assert.h>

#include "reduction/trials/generate.h"
#include "reduction/trials/shrink.h"

typedef struct {
    Campaign *campaign;
    const TrialSetup *setup;
    const CampaignPlan *plan;
} Runner;

static void keep_formula(Formula *kept, const Formula *formula) {
    *kept = (Formula){.name = formula->name};
    for (size_t c = 0; c < formula->notes.len; c++)
        formula_add(kept, cnf_clause(&formula->cnf, c), formula->notes.at[c]);
}

/* Like the next two, this returns whether to go on. */
static bool try_formula(void *context, const Formula *formula) {
    const Runner *runner = context;
    Campaign *campaign = runner->campaign;
    Trial *trial = &campaign->trial;
    trial_clear(trial);
    trial_run(trial, runner->setup, formula);
    if (trial->outcome != TRIAL_AGREES) {
        keep_formula(&campaign->formula, formula);
        if (trial_is_fault(trial->outcome))
            trial_shrink(trial, runner->setup, &campaign->formula);
        return false;
    }
    campaign->agreed++;
    if (!trial->satisfiable)
        campaign->unsatisfiable++;
    if (runner->plan->on_agreement)
        runner->plan->on_agreement(runner->setup->context, campaign->agreed);
    return true;
}

static bool try_small_formulas(Runner *runner) {
    const CampaignPlan *plan = runner->plan;
    size_t most_clauses = MIN_OF(plan->clauses, MAX_SMALL_CLAUSES);
    for (size_t clauses = 1; clauses <= most_clauses; clauses++)
        for (size_t variables = 1; variables <= plan->variables; variables++)
            if (!generate_all((int)variables, clauses, try_formula, runner))
                return false;
    return true;
}

static bool try_random_formula(Runner *runner, size_t index) {
    Formula formula;
    Random random = random_stream(runner->plan->seed, index);
    generate_random(&formula, &random);
    bool go_on = try_formula(runner, &formula);
    formula_clear(&formula);
    return go_on;
}

void campaign_run(Campaign *campaign, const TrialSetup *setup, const CampaignPlan *plan) {
    assert(plan->variables <= MAX_SMALL_VARIABLES);
    *campaign = (Campaign){0};
    Runner runner = {campaign, setup, plan};
    trial_separator(&campaign->trial, setup);
    bool go_on = campaign->trial.outcome == TRIAL_AGREES && try_small_formulas(&runner);
    for (size_t i = 0; go_on && i < plan->random; i++)
        go_on = try_random_formula(&runner, i);
}

Verdict campaign_verdict(const Campaign *campaign) {
    TrialOutcome outcome = campaign->trial.outcome;
    return verdict_of(outcome == TRIAL_AGREES, trial_is_fault(outcome));
}

void campaign_clear(Campaign *campaign) {
    trial_clear(&campaign->trial);
    formula_clear(&campaign->formula);
}

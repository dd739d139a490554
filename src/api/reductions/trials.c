/* belay_test_reduction */
#include "api/checker.h"
#include "api/claim.h"
#include "api/events.h"
#include "api/input.h"
#include "api/query.h"
#include "api/results.h"
#include "reduction/trials/campaign.h"

typedef struct {
    Belay *b;
    const BelayTrialsQuery *query;
    size_t agreed; /* for the callback */
    BelayTrials *result;
} Job;

static TrialOutcome verify(void *context, const Text *certificate, Text *message) {
    const Job *job = context;
    Text why = {0};
    BelayVerdict verdict = checker_accepts(job->b, certificate, &why);
    TrialOutcome outcome = TRIAL_AGREES;
    if (verdict == BELAY_NO) {
        events_note(job->b, "%s", text_string(&why));
        text_put(message, "belay-check rejected the certificate, which is a fault in belay itself");
        outcome = TRIAL_REJECTED;
    } else if (verdict != BELAY_YES) {
        text_put(message, text_string(&why));
        outcome = TRIAL_ERROR;
    }
    text_clear(&why);
    return outcome;
}

static void deliver_agreement(void *context) {
    const Job *job = context;
    job->query->on_agreement(job->query->context, job->agreed);
}

static void on_agreement(void *context, size_t so_far) {
    Job *job = context;
    job->agreed = so_far;
    events_call(job->b, (Errand){deliver_agreement, job});
}

/* `path` is where the instance is saved, or NULL. */
static void describe_fault(Text *out, const Trial *trial, const Text *dimacs, const char *path) {
    bool has_cover = trial->cover.len > 0;
    text_put(out, "FAULT in the gadgets:\n");
    text_indent(out, text_string(&trial->message));
    if (dimacs->len > 0) {
        text_put(out, "A least formula that shows it:\n");
        text_indent(out, dimacs->at);
    }
    if (path) {
        text_printf(out, "The instance%s is in %s.\n",
                    has_cover ? ", with the offending cover," : "", path);
    } else if (has_cover) {
        text_put(out, "The offending cover:\n");
        text_indent(out, trial->cover.at);
    }
}

static void describe(Text *out, const Campaign *campaign, const Text *dimacs, const char *path) {
    Verdict verdict = campaign_verdict(campaign);
    if (verdict == VERDICT_NO) {
        describe_fault(out, &campaign->trial, dimacs, path);
    } else if (verdict == VERDICT_UNKNOWN) {
        text_put(out, "unknown:\n");
        text_indent(out, text_string(&campaign->trial.message));
    }
    text_printf(out,
                "%zu formula%s agreed with SAT%s, of which %zu unsatisfiable, each with a verified "
                "certificate\n",
                campaign->agreed, campaign->agreed == 1 ? "" : "s",
                verdict == VERDICT_YES ? "" : " before that", campaign->unsatisfiable);
}

static json_t *json_of_campaign(const Campaign *campaign, const Text *dimacs) {
    json_t *result = json_object();
    json_object_set_new(result, "verdict", json_string(verdict_word(campaign_verdict(campaign))));
    json_object_set_new(result, "agreed", json_of_count(campaign->agreed));
    json_object_set_new(result, "unsatisfiable", json_of_count(campaign->unsatisfiable));
    json_object_set_new(result, "reason", json_of_string(campaign->trial.message.at));
    json_object_set_new(result, "formula", json_of_string(dimacs->at));
    json_object_set_new(result, "cover", json_of_string(campaign->trial.cover.at));
    return result;
}

static BelayVerdict publish(Job *job, Campaign *campaign) {
    Belay *b = job->b;
    Trial *trial = &campaign->trial;
    if (trial->outcome == TRIAL_ERROR) {
        text_put(session_error(b), text_string(&trial->message));
        return BELAY_ERROR;
    }
    BelayTrials *result = job->result = result_alloc(b, 1, sizeof *result);
    Text dimacs = {0}, text = {0};
    if (campaign->formula.name)
        formula_write(&dimacs, &campaign->formula);
    describe(&text, campaign, &dimacs, job->query->instance_name);
    result->report.text = result_text(b, &text);
    result->report.json = result_json(b, json_of_campaign(campaign, &dimacs));
    result->agreed = campaign->agreed;
    result->unsatisfiable = campaign->unsatisfiable;
    result->reason = result_text(b, &trial->message);
    result->formula = result_text(b, &dimacs);
    if (trial_is_fault(trial->outcome)) {
        result->source = result_text(b, &trial->source);
        result->cover = result_text(b, &trial->cover);
        result->report.certificate = result_text(b, &trial->certificate);
    }
    return verdict_published(campaign_verdict(campaign));
}

static bool read_plan(CampaignPlan *plan, Belay *b, const BelayTrialsQuery *query) {
    *plan = (CampaignPlan){.variables = BELAY_TRIAL_VARIABLES,
                           .clauses = BELAY_TRIAL_CLAUSES,
                           .random = BELAY_TRIAL_RANDOM,
                           .seed = BELAY_SEED,
                           .on_agreement = query->on_agreement ? on_agreement : NULL};
    if (!query_count(&plan->variables, b, "--variables", query->variables) ||
        !query_count(&plan->clauses, b, "--clauses", query->clauses) ||
        !query_count(&plan->random, b, "--random", query->random) ||
        !query_count(&plan->seed, b, "--seed", query->seed))
        return false;
    if (plan->variables > MAX_SMALL_VARIABLES)
        return text_fail(session_error(b), "--variables is at most %d", MAX_SMALL_VARIABLES);
    return true;
}

static BelayVerdict try_gadgets(Belay *b, void *arguments) {
    Job *job = arguments;
    CampaignPlan plan;
    if (!read_plan(&plan, b, job->query))
        return BELAY_ERROR;
    TrialSetup setup = {.gadgets = input_gadgets_path(b, job->query->gadgets, "gadgets.belay"),
                        .program = session_program_options(b, CLAIMS_SKIP),
                        .verify = verify,
                        .context = job};
    setup.program.solve.progress = NULL; /* formulas are counted instead */
    Campaign campaign;
    campaign_run(&campaign, &setup, &plan);
    BelayVerdict verdict = publish(job, &campaign);
    campaign_clear(&campaign);
    return verdict;
}

BelayVerdict belay_test_reduction(Belay *b, const BelayTrialsQuery *query,
                                  const BelayTrials **result) {
    Job job = {.b = b, .query = query};
    BelayVerdict verdict = session_call(b, try_gadgets, &job);
    *result = verdict == BELAY_ERROR ? NULL : job.result;
    return verdict;
}

/* belay_fixture and belay_check_suite */
#include "api/checker.h"
#include "api/claim.h"
#include "api/input.h"
#include "api/query.h"
#include "api/results.h"
#include "base/random.h"
#include "reduction/trials/integer_fixture.h"

/* The source, two rounded curves, two certificates and a formula. */
enum { MOST_FILES = 6 };

/* What decides the fixtures of a suite. */
typedef struct {
    size_t seed;
    bool is_sized; /* all are integer instances of this size */
    PlantedSize size;
    const char *gadgets;
} Recipe;

typedef struct {
    Belay *b;
    const BelaySuite *suite;
    size_t index;
    uint64_t *key;
    BelayFixture *result;
    BelayInput *files;
} Job;

static bool read_size(PlantedSize *size, Belay *b, const BelaySuite *suite) {
    *size = (PlantedSize){.variables = BELAY_FIXTURE_VARIABLES, .may_cross = suite->crossings};
    if (!query_count(&size->variables, b, "--variables", suite->variables))
        return false;
    size->clauses = BELAY_FIXTURE_CLAUSES_PER_VARIABLE * size->variables;
    return query_count(&size->clauses, b, "--clauses", suite->clauses) &&
           planted_size_is_possible(*size, session_error(b));
}

static bool read_recipe(Recipe *recipe, Belay *b, const BelaySuite *suite) {
    bool is_sized = suite->variables || suite->clauses || suite->crossings;
    const char *usual = is_sized ? "integer.belay" : "gadgets.belay";
    *recipe = (Recipe){.seed = BELAY_SEED,
                       .is_sized = is_sized,
                       .gadgets = input_gadgets_path(b, suite->gadgets, usual)};
    return query_count(&recipe->seed, b, "--seed", suite->seed) &&
           (!is_sized || read_size(&recipe->size, b, suite));
}

/* A hash of the recipe, with the text of the gadgets and of all that they import. */
static bool find_key(uint64_t *key, Belay *b, const Recipe *recipe) {
    ProgramOptions options = session_program_options(b, CLAIMS_SKIP);
    RealPool *pool = real_pool_new();
    Program *program = program_new(pool, &options);
    bool ran = program_run_file(program, recipe->gadgets, session_error(b));
    *key = random_stream(recipe->seed, program_digest(program)).state;
    if (recipe->is_sized) {
        *key = random_stream(*key, recipe->size.variables).state;
        *key = random_stream(*key, recipe->size.clauses).state;
        *key = random_hash(*key, recipe->size.may_cross ? "crossing" : "planar");
    }
    program_free(program);
    real_pool_free(pool);
    return ran;
}

static BelayVerdict check_suite(Belay *b, void *arguments) {
    const Job *job = arguments;
    Recipe recipe;
    return session_done(read_recipe(&recipe, b, job->suite) &&
                        (!job->key || find_key(job->key, b, &recipe)));
}

bool belay_check_suite(Belay *b, const BelaySuite *suite, uint64_t *key) {
    Job job = {.b = b, .suite = suite};
    job.key = key;
    return session_call(b, check_suite, &job) == BELAY_YES;
}

/* Takes the contents over, lists the file under `key` in the entry, and returns the contents. */
static const char *add_file(json_t *entry, const char *key, const Job *job, const char *suffix,
                            Text *contents) {
    Text name = {0};
    text_printf(&name, "%s%s", job->result->name, suffix);
    json_object_set_new(entry, key, json_string(name.at));
    BelayInput *file = &job->files[job->result->file_count++];
    *file = (BelayInput){result_text(job->b, &name), result_text(job->b, contents)};
    return file->text;
}

static BelayFixtureAnswer add_answer(json_t *entry, const Job *job, const char *suffix,
                                     FixtureAnswer *answer) {
    json_object_set_new(entry, "eps", json_string(answer->eps.at));
    json_object_set_new(entry, "answer", json_string(verdict_word(answer->answer)));
    json_object_set_new(entry, "lower", json_of_count(answer->lower));
    json_object_set_new(entry, "upper", json_of_count(answer->upper));
    const char *certificate = add_file(entry, "certificate", job, suffix, &answer->certificate);
    return (BelayFixtureAnswer){.eps = result_text(job->b, &answer->eps),
                                .answer = verdict_published(answer->answer),
                                .lower = answer->lower,
                                .upper = answer->upper,
                                .certificate = certificate};
}

static void add_answers(json_t *exact, json_t *rounded, const Job *job, Fixture *fixture) {
    BelayFixture *result = job->result;
    json_t *answer = json_object();
    result->exact = result->rounded = add_answer(answer, job, ".cert", &fixture->exact);
    json_object_update(exact, answer);
    if (fixture->is_own_copy)
        json_object_update(rounded, answer);
    else
        result->rounded = add_answer(rounded, job, ".rounded.cert", &fixture->rounded);
    json_decref(answer);
}

static void publish(Job *job, Fixture *fixture) {
    BelayFixture *result = job->result;
    result->files = job->files = result_alloc(job->b, MOST_FILES, sizeof *job->files);
    result->kind = fixture->kind;
    result->k = fixture->k;
    json_t *exact = json_object(), *rounded = json_object();
    Text *curves = fixture->rounded_curves;
    result->source = add_file(exact, "curves", job, ".belay", &fixture->source);
    result->rounded_curves[SIDE_P] = add_file(rounded, "P", job, ".P.txt", &curves[SIDE_P]);
    result->rounded_curves[SIDE_Q] = add_file(rounded, "Q", job, ".Q.txt", &curves[SIDE_Q]);
    add_answers(exact, rounded, job, fixture);
    json_t *entry = json_pack("{ss ss so so so}", "name", result->name, "kind", fixture->kind, "k",
                              json_of_count(fixture->k), "exact", exact, "rounded", rounded);
    if (fixture->formula.len > 0)
        result->formula = add_file(entry, "formula", job, ".cnf", &fixture->formula);
    result->json = result_json(job->b, entry);
}

static bool is_accepted(const Job *job, const FixtureAnswer *answer) {
    Text *error = session_error(job->b);
    BelayVerdict verdict = checker_accepts(job->b, &answer->certificate, error);
    if (verdict == BELAY_NO)
        text_printf(
            error, "\nbelay-check rejected the certificate of %s, which is a fault in belay itself",
            job->result->name);
    return verdict == BELAY_YES;
}

static BelayVerdict conclude(Job *job, Fixture *fixture) {
    Belay *b = job->b;
    Text name = {0};
    text_printf(&name, "%04zu-%s", job->index + 1, fixture->kind);
    job->result = result_alloc(b, 1, sizeof *job->result);
    job->result->name = result_text(b, &name);
    /* A search that the deadline cut short may have an answer, but not the bounds of its seed. */
    if (deadline_passed(&b->solve.deadline) || fixture->exact.answer == VERDICT_UNKNOWN ||
        fixture_rounded_answer(fixture)->answer == VERDICT_UNKNOWN) {
        text_printf(session_error(b), "the fixture %s was not decided", job->result->name);
        return BELAY_UNKNOWN;
    }
    if (!is_accepted(job, &fixture->exact) ||
        (!fixture->is_own_copy && !is_accepted(job, &fixture->rounded)))
        return BELAY_ERROR;
    publish(job, fixture);
    return BELAY_YES;
}

static BelayVerdict make_fixture(Belay *b, void *arguments) {
    Job *job = arguments;
    Text *error = session_error(b);
    Recipe r;
    if (!read_recipe(&r, b, job->suite))
        return BELAY_ERROR;
    ProgramOptions options = session_program_options(b, CLAIMS_SKIP);
    options.solve.progress = NULL; /* the caller counts fixtures instead */
    Fixture fixture;
    bool made = r.is_sized ? integer_fixture_make(&fixture, r.seed, job->index, r.size, r.gadgets,
                                                  &options, error)
                           : fixture_make(&fixture, r.seed, job->index, r.gadgets, &options, error);
    BelayVerdict verdict = made ? conclude(job, &fixture) : BELAY_ERROR;
    fixture_clear(&fixture);
    return verdict;
}

BelayVerdict belay_fixture(Belay *b, const BelaySuite *suite, size_t index,
                           const BelayFixture **result) {
    Job job = {.b = b, .suite = suite, .index = index};
    BelayVerdict verdict = session_call(b, make_fixture, &job);
    *result = verdict == BELAY_YES ? job.result : NULL;
    return verdict;
}

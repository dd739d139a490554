#include "verify/match.h"

#include <string.h>

#include "base/file.h"

void match_init(Match *match, Evidence *evidence) {
    *match = (Match){.evidence = evidence,
                     .likenesses = mem_alloc(evidence->exhibits.len, sizeof(Likeness))};
}

void match_clear(Match *match) {
    for (size_t i = 0; i < match->evidence->exhibits.len; i++) {
        text_clear(&match->likenesses[i].found);
        text_clear(&match->likenesses[i].difference);
    }
    mem_free(match->likenesses);
    text_clear(&match->claims);
}

/* The first vertex at which a chain differs from the certificate's, or NONE. A certificate has no
 * repeated vertices, but the result counts those of the chain. */
static size_t first_difference(Chain certified, Chain chain) {
    Points vertices = {0};
    Indices sources = {0};
    chain_without_repeats(&vertices, &sources, chain);
    size_t v = 0, first = NONE;
    while (v < vertices.len && v < certified.len && point_equal(vertices.at[v], certified.at[v]))
        v++;
    if (v < vertices.len)
        first = sources.at[v];
    else if (v < certified.len)
        first = chain.len;
    VEC_CLEAR(vertices);
    VEC_CLEAR(sources);
    return first;
}

static void try_pair(Likeness *likeness, const Exhibit *exhibit, const Chain chains[2],
                     const char *description) {
    if (likeness->found.len > 0 || exhibit->subject.chain_count != 2 || !exhibit->subject.eps)
        return;
    for (int side = 0; side < 2; side++) {
        size_t vertex = first_difference(exhibit->subject.chains[side], chains[side]);
        if (vertex == NONE)
            continue;
        text_printf(&likeness->difference, "its %s differs from vertex %zu on", side_name(side),
                    vertex);
        return;
    }
    text_printf(&likeness->found, "%s, at eps = ", description);
    real_describe(&likeness->found, exhibit->subject.eps);
    if (exhibit->has_own_terms)
        text_put(&likeness->found, ", under terms of its own");
}

/* The program is the instance's, or NULL if there are only its curves. */
static bool fits_reduction(Text *difference, const Match *m, const Exhibit *exhibit,
                           Program *program) {
    return exhibit_has_formula(difference, exhibit, m->formula) &&
           (!program || exhibit_has_instance(difference, exhibit, program));
}

static void match_chains(Match *m, const Chain chains[2], const char *description,
                         Program *program) {
    for (size_t i = 0; i < m->evidence->exhibits.len; i++) {
        Likeness *likeness = &m->likenesses[i];
        const Exhibit *exhibit = &m->evidence->exhibits.at[i];
        if (m->formula && !fits_reduction(&likeness->difference, m, exhibit, program))
            continue;
        try_pair(likeness, exhibit, chains, description);
        if (m->formula && likeness->found.len > 0)
            text_printf(&likeness->found, " and k = %zu, and about the formula in %s", exhibit->k,
                        m->formula_name);
    }
}

void match_pair(Match *match, const Chain chains[2], const char *description) {
    match_chains(match, chains, description, NULL);
}

/* A statement that has an eps is about a question only if that has the same. */
static void note_question(Likeness *likeness, const Exhibit *exhibit, const Subject *subject,
                          Place place) {
    Real eps = exhibit->subject.eps;
    const char *what = "curves";
    if (eps) {
        if (!subject->eps || real_cmp(eps, subject->eps) != 0)
            return;
        what = exhibit->has_own_terms ? "curves, terms and eps" : "curves and eps";
    }
    text_printf(&likeness->found, "the %s at %s:%zu", what, place.source->name, place.line);
}

static void on_question(void *context, const Subject *subject, Topic topic, Place place) {
    Match *m = context;
    Indices on_chains = {0};
    /* Any statement on the curves and eps of a written cover is about that question. */
    Subject setting = *subject;
    setting.divisions = NULL;
    setting.partners = NULL;
    evidence_find(&on_chains, m->evidence, subject);
    for (size_t i = 0; i < on_chains.len; i++) {
        const Exhibit *exhibit = &m->evidence->exhibits.at[on_chains.at[i]];
        Likeness *likeness = &m->likenesses[on_chains.at[i]];
        bool terms_fit = subject->terms || !exhibit->has_own_terms;
        if (likeness->found.len == 0 && terms_fit && exhibit_fits(exhibit, &setting, topic))
            note_question(likeness, exhibit, subject, place);
    }
    VEC_CLEAR(on_chains);
}

static void try_segments(Match *m, const Segments *segments, const char *path) {
    Arena arena = {0};
    Indices found = {0};
    Subject subject = subject_of_segments(&arena, segments);
    evidence_find(&found, m->evidence, &subject);
    for (size_t i = 0; i < found.len; i++) {
        if (m->evidence->exhibits.at[found.at[i]].subject.eps)
            continue;
        Likeness *likeness = &m->likenesses[found.at[i]];
        text_truncate(&likeness->found, 0);
        text_printf(&likeness->found, "the segments F in %s", path);
    }
    arena_clear(&arena);
    VEC_CLEAR(found);
}

/* A certificate of a segment cover alone needs something to be compared with. */
static bool needs_segments(const Match *m) {
    return m->evidence->exhibits.len == 1 && m->evidence->exhibits.at[0].is_about_segments &&
           m->likenesses[0].found.len == 0;
}

static bool match_segments(Match *m, Program *program, const char *path, Text *error) {
    Segments segments = {0};
    Text lack = {0};
    bool usable = true;
    if (program_segments(&segments, program, path, &lack))
        try_segments(m, &segments, path);
    else if (needs_segments(m))
        usable = text_fail(error, "%s", text_string(&lack));
    segments_clear(&segments);
    text_clear(&lack);
    return usable;
}

static void match_named_pair(Match *m, Program *program, const char *path) {
    Chain chains[2];
    const char *missing = program_pair(chains, program);
    for (size_t i = 0; missing && m->formula && i < m->evidence->exhibits.len; i++)
        text_printf(&m->likenesses[i].difference, "the file defines no curve %s", missing);
    if (missing)
        return;
    Text description = {0};
    text_printf(&description, "the curves P and Q in %s", path);
    match_chains(m, chains, description.at, program);
    text_clear(&description);
}

/* The file is run twice, and may be a pipe, so its text is kept. */
typedef struct {
    const char *path;
    Source source;
    RealPool *pool;
    const ProgramOptions *options;
} UserFile;

static bool match_subjects(Match *m, const UserFile *file, Text *error) {
    ProgramOptions options = *file->options;
    options.claims = CLAIMS_LIST;
    options.on_question = m->formula ? NULL : on_question;
    options.context = m;
    Program *program = program_new(file->pool, &options);
    bool usable = program_run_text(program, file->source.name, file->source.text, error);
    if (usable) {
        match_named_pair(m, program, file->path);
        usable = m->formula || match_segments(m, program, file->path, error);
    }
    program_free(program);
    return usable;
}

static bool statements_match(const Match *m) {
    for (size_t i = 0; i < m->evidence->exhibits.len; i++)
        if (m->likenesses[i].found.len == 0)
            return false;
    return true;
}

static bool on_claim(void *context, const Claim *claim, Text *error) {
    Match *m = context;
    (void)error;
    bool was_asked = m->evidence->hits > m->hits;
    bool is_settled = claim->verdict != VERDICT_UNKNOWN && claim->has_facts;
    bool is_budget = !claim->is_no_claim && m->asked_budget && claim_reads_as_budget(claim);
    m->hits = m->evidence->hits;
    m->asked_budget = false;
    m->has_claims = m->has_claims || !claim->is_no_claim;
    m->has_budget_claim = m->has_budget_claim || is_budget;
    if (claim->is_no_claim || (!is_settled && !was_asked))
        return true;
    const char *outcome = "does not settle";
    if (is_settled) {
        outcome = claim->verdict == VERDICT_YES ? "proves" : "REFUTES";
        m->settled++;
    } else if (is_budget && statements_match(m)) {
        outcome = "shows that the formula is equivalent to";
    }
    text_printf(&m->claims, "it %s the claim at %s:%zu: %s\n", outcome, claim->place.source->name,
                claim->place.line, claim->label ? claim->label : claim->statement);
    return true;
}

static void note_budget(Match *m, const Subject *subject, const Question *question) {
    Indices on_chains = {0};
    evidence_find(&on_chains, m->evidence, subject);
    for (size_t i = 0; i < on_chains.len; i++)
        if (exhibit_is_asked_budget(&m->evidence->exhibits.at[on_chains.at[i]], subject, question))
            m->asked_budget = true;
    VEC_CLEAR(on_chains);
}

static Verdict ask(void *context, Text *reason, const Subject *subject, const Question *question) {
    Match *m = context;
    if (m->formula)
        note_budget(m, subject, question);
    return evidence_oracle(m->evidence).ask(m->evidence, reason, subject, question);
}

static void guess(void *context, Reals *values, const Subject *subject, Topic topic) {
    const Match *m = context;
    evidence_oracle(m->evidence).guess(m->evidence, values, subject, topic);
}

/* A file may have the right curves, k and eps, and still claim something else. */
static bool claims_something_else(const Match *m) {
    return m->formula && statements_match(m) && m->has_claims && !m->has_budget_claim;
}

/* As belay verify does, but only by the statements. Where that run stops, the later claims are not
 * settled. */
static void settle_claims(Match *m, const UserFile *file) {
    m->evidence->needs_statement = true;
    Oracle oracle = {.ask = ask, .guess = guess, .context = m};
    ProgramOptions options = *file->options;
    options.claims = CLAIMS_DECIDE;
    options.oracle = &oracle;
    options.on_claim = on_claim;
    options.context = m;
    Program *program = program_new(file->pool, &options);
    Text ignored = {0};
    program_run_text(program, file->source.name, file->source.text, &ignored);
    if (claims_something_else(m))
        text_put(&m->claims, "NO MATCH: the file lacks the claim that belay reduce wrote, that k "
                             "pitches suffice\n");
    else if (m->settled == 0 && !m->has_budget_claim)
        text_put(&m->claims, "it settles NONE of the file's claims\n");
    text_clear(&ignored);
    program_free(program);
}

bool match_file(Match *match, RealPool *pool, const char *path, const char *text,
                const ProgramOptions *options, Text *error) {
    UserFile file = {
        .path = path, .source = {file_name_of(path), text}, .pool = pool, .options = options};
    bool usable = match_subjects(match, &file, error);
    if (usable)
        settle_claims(match, &file);
    return usable;
}

/* A lone statement that settles a claim is about that claim's curves, though it may have an eps of
 * its own, such as a distance's value. */
static bool lone_statement_settles(const Match *m) {
    return !m->formula && m->evidence->exhibits.len == 1 && m->settled > 0;
}

bool match_is_whole(const Match *match) {
    return match->evidence->exhibits.len > 0 && !claims_something_else(match) &&
           (statements_match(match) || lone_statement_settles(match));
}

static void describe_likeness(Text *out, const Match *m, const Likeness *likeness) {
    const char *subject = m->evidence->exhibits.len == 1 ? "the certificate" : "this";
    if (likeness->found.len > 0) {
        text_printf(out, "match: %s is about %s", subject, likeness->found.at);
    } else if (lone_statement_settles(m)) {
        text_printf(out, "match: %s is about the curves of a claim", subject);
    } else {
        text_printf(out, "NO MATCH: %s is about %s", subject,
                    m->formula ? "another instance or formula" : "other curves, terms or eps");
        if (likeness->difference.len > 0)
            text_printf(out, "; %s", likeness->difference.at);
    }
}

void match_describe(Text *out, const Match *match) {
    const Evidence *evidence = match->evidence;
    for (size_t i = 0; i < evidence->exhibits.len; i++) {
        text_put(out, "verified: ");
        exhibit_describe(out, &evidence->exhibits.at[i]);
        text_put(out, "\n");
        describe_likeness(out, match, &match->likenesses[i]);
        text_put(out, "\n");
        if (evidence->exhibits.at[i].subject.formula && !match->formula)
            text_put(out, "its formula and k were compared with nothing; --formula does that\n");
    }
    if (evidence->exhibits.len == 0)
        text_put(out, "NO MATCH: the certificate is about no curves\n");
    text_put(out, text_string(&match->claims));
}

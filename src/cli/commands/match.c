/* belay match. The checker alone reads the certificate, so the two programs cannot disagree about
 * what it says. */
#include <string.h>

#include "base/file.h"
#include "cli/checker.h"
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/output.h"

/* What one statement was found to be about. */
typedef struct {
    Text found;
    Text difference; /* from the file's P and Q */
} Likeness;

typedef struct {
    Cli *cli;
    Evidence *evidence;
    Likeness *likenesses; /* by statement */
    size_t settled, hits;
    Text claims;           /* a line for each that the certificate bears on */
    Text lack_of_segments; /* why the file has no F, if it has none */
} Match;

/* The first vertex at which a chain differs from the certificate's, or NONE. */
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
    text_put(&likeness->found, exhibit->has_own_terms ? ", under terms of its own" : "");
}

static void try_pairs(Match *m, const Chain chains[2], const char *description) {
    for (size_t i = 0; i < m->evidence->exhibits.len; i++)
        try_pair(&m->likenesses[i], &m->evidence->exhibits.at[i], chains, description);
}

static void note_question(Likeness *likeness, const Exhibit *exhibit, const Subject *subject,
                          Place place) {
    Real eps = exhibit->subject.eps;
    const char *what = "curves";
    if (eps && subject->eps && real_cmp(eps, subject->eps) == 0)
        what = exhibit->has_own_terms ? "curves, terms and eps" : "curves and eps";
    else if (eps)
        return;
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

static void try_segments(Match *m, Program *program, const char *path) {
    Segments segments = {0};
    Arena arena = {0};
    Indices found = {0};
    if (program_segments(&segments, program, path, &m->lack_of_segments)) {
        Subject subject = subject_of_segments(&arena, &segments);
        evidence_find(&found, m->evidence, &subject);
    }
    for (size_t i = 0; i < found.len; i++) {
        if (m->evidence->exhibits.at[found.at[i]].subject.eps)
            continue;
        text_truncate(&m->likenesses[found.at[i]].found, 0);
        text_printf(&m->likenesses[found.at[i]].found, "the segments F in %s", path);
    }
    segments_clear(&segments);
    arena_clear(&arena);
    VEC_CLEAR(found);
}

static bool match_curve_files(Match *m) {
    Cli *cli = m->cli;
    Curves curves;
    Text description = {0};
    bool read = curves_read(&curves, cli, cli->operands.at + 1, 2);
    text_printf(&description, "the curves in %s and %s", cli->operands.at[1], cli->operands.at[2]);
    if (read)
        try_pairs(m, curves.chains, description.at);
    curves_clear(&curves);
    text_clear(&description);
    return read;
}

static bool match_questions(Match *m, const Source *source) {
    Cli *cli = m->cli;
    ProgramOptions options = input_options(cli, CLAIMS_LIST);
    options.on_question = on_question;
    options.context = m;
    Program *program = program_new(cli->pool, &options);
    Text description = {0};
    Chain chains[2];
    bool read = program_run_text(program, source->name, source->text, &cli->error);
    text_printf(&description, "the curves P and Q in %s", cli->operands.at[1]);
    if (read && !program_pair(chains, program))
        try_pairs(m, chains, description.at);
    if (read)
        try_segments(m, program, cli->operands.at[1]);
    program_free(program);
    text_clear(&description);
    return read;
}

static bool on_claim(void *context, const Claim *claim, Text *error) {
    Match *m = context;
    (void)error;
    bool was_asked = m->evidence->hits > m->hits;
    bool is_settled = claim->verdict != VERDICT_UNKNOWN && claim->has_facts;
    m->hits = m->evidence->hits;
    if (claim->is_no_claim || (!is_settled && !was_asked))
        return true;
    const char *outcome = "does not settle";
    if (is_settled) {
        outcome = claim->verdict == VERDICT_YES ? "proves" : "REFUTES";
        m->settled++;
    }
    text_printf(&m->claims, "it %s the claim at %s:%zu: %s\n", outcome, claim->place.source->name,
                claim->place.line, claim->label ? claim->label : claim->statement);
    return true;
}

/* As belay verify does, but only by the statements. Where that run stops, the later claims are not
 * settled. */
static void settle_claims(Match *m, const Source *source) {
    m->evidence->needs_statement = true;
    Oracle oracle = evidence_oracle(m->evidence);
    ProgramOptions options = input_options(m->cli, CLAIMS_DECIDE);
    options.oracle = &oracle;
    options.on_claim = on_claim;
    options.context = m;
    Program *program = program_new(m->cli->pool, &options);
    Text ignored = {0};
    program_run_text(program, source->name, source->text, &ignored);
    if (m->settled == 0)
        text_put(&m->claims, "it settles NONE of the file's claims\n");
    text_clear(&ignored);
    program_free(program);
}

/* A certificate of a segment cover needs something to be compared with. */
static bool has_needed_segments(Match *m) {
    bool is_needed = m->evidence->exhibits.len == 1 &&
                     m->evidence->exhibits.at[0].is_about_segments &&
                     m->likenesses[0].found.len == 0;
    if (is_needed && m->lack_of_segments.len > 0)
        return text_fail(&m->cli->error, "%s", m->lack_of_segments.at);
    return true;
}

/* The file is run twice, and may be a pipe. */
static bool match_source(Match *m) {
    const char *path = m->cli->operands.at[1];
    Text text = {0};
    bool read = file_read_text(&text, path, &m->cli->error);
    Source source = {strcmp(path, "-") == 0 ? "standard input" : path, text_string(&text)};
    read = read && match_questions(m, &source) && has_needed_segments(m);
    if (read)
        settle_claims(m, &source);
    text_clear(&text);
    return read;
}

/* Returns whether there are statements, and each is about the user's curves. */
static bool describe(Text *out, const Match *m) {
    size_t count = m->evidence->exhibits.len, matched = 0;
    const char *subject = count == 1 ? "the certificate" : "this";
    for (size_t i = 0; i < count; i++) {
        const Likeness *likeness = &m->likenesses[i];
        text_put(out, "verified: ");
        exhibit_describe(out, &m->evidence->exhibits.at[i]);
        if (likeness->found.len > 0)
            text_printf(out, "\nmatch: %s is about %s\n", subject, likeness->found.at);
        else if (count == 1 &&
                 m->settled > 0) /* at an eps of its own, such as a distance's value */
            text_printf(out, "\nmatch: %s is about the curves of a claim\n", subject);
        else
            text_printf(out, "\nNO MATCH: %s is about other curves, terms or eps%s%s\n", subject,
                        likeness->difference.len ? "; " : "", text_string(&likeness->difference));
        if (likeness->found.len > 0 || (count == 1 && m->settled > 0))
            matched++;
    }
    if (count == 0)
        text_put(out, "NO MATCH: the certificate is about no curves\n");
    text_put(out, text_string(&m->claims));
    return count > 0 && matched == count;
}

static ExitCode run(Cli *cli) {
    Hearing hearing;
    ExitCode code = hearing_open(&hearing, cli, cli->operands.at, 1);
    if (code != EXIT_YES)
        return code;
    size_t count = hearing.evidence.exhibits.len;
    Match m = {.cli = cli,
               .evidence = &hearing.evidence,
               .likenesses = mem_alloc(count, sizeof(Likeness))};
    Text out = {0};
    bool read = cli->operands.len == 3 ? match_curve_files(&m) : match_source(&m);
    bool matches = read && describe(&out, &m);
    read = read && input_numbers_hold(cli);
    code = hearing_close(&hearing);
    if (code == EXIT_YES && read) {
        output_text(cli, &out);
        code = matches ? EXIT_YES : EXIT_NO;
    } else if (code == EXIT_YES) {
        code = EXIT_ERROR;
    }
    for (size_t i = 0; i < count; i++) {
        text_clear(&m.likenesses[i].found);
        text_clear(&m.likenesses[i].difference);
    }
    mem_free(m.likenesses);
    text_clear(&m.claims);
    text_clear(&m.lack_of_segments);
    text_clear(&out);
    return code;
}

const Command match_command = {
    .name = "match",
    .summary = "confirm that a certificate holds, and is about the curves in a file",
    .help =
        "Usage: belay match CERT CURVES [OPTION...]\n"
        "\n"
        "Has belay-check verify the certificate, then compares its curves exactly with those of\n"
        "each claim in a .belay file and with its P and Q, or with two curve files. It says which\n"
        "claims the certificate settles, but exits with 0 even if that is none: to be sure of a\n"
        "file's claims, use `belay verify`.\n"
        "\n" CURVE_HELP "\n"
        "Example: belay match wire.cert examples/wire.belay\n",
    .options = CURVE_OPTIONS,
    .least_operands = 2,
    .most_operands = 3,
    .run = run,
};

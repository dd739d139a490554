/* belay match. The checker alone reads the certificate, so the two programs cannot disagree about
 * what it says. */
#include <string.h>

#include "cli/cli.h"

typedef struct {
    Cli *cli;
    Instance certified;
    const char *terms; /* as the checker lists them, or "" for the plain ones */
    Text found;        /* what the certificate is about */
    Text difference;   /* from the file's P and Q */
} Match;

/* The first vertex at which a chain differs from the certificate's, or NONE. */
static size_t first_difference(const Match *m, int side, Chain chain) {
    Chain certified = m->certified.chains[side];
    Points vertices = {0};
    Indices sources = {0};
    chain_without_repeats(&vertices, &sources, chain);
    size_t v = 0;
    while (v < vertices.len && v < certified.len && point_equal(vertices.at[v], certified.at[v]))
        v++;
    size_t first = v < vertices.len ? sources.at[v] : v < certified.len ? chain.len : NONE;
    VEC_CLEAR(vertices);
    VEC_CLEAR(sources);
    return first;
}

static void try_pair(Match *m, const Chain chains[2], const char *description) {
    for (int side = 0; side < 2; side++) {
        size_t vertex = first_difference(m, side, chains[side]);
        if (vertex == NONE)
            continue;
        text_printf(&m->difference, "its %s differs from vertex %zu on", side ? "Q" : "P", vertex);
        return;
    }
    text_printf(&m->found, "%s%s", description, *m->terms ? ", under terms of its own" : "");
}

static bool has_certified_terms(const Match *m, const Instance *instance) {
    Text terms = {0};
    for (int side = 0; side < 2 && !instance->plain; side++) {
        text_put(&terms, side ? " " : "");
        terms_format(&terms, &instance->terms[side]);
    }
    bool same = strcmp(text_string(&terms), m->terms) == 0;
    text_clear(&terms);
    return same;
}

static void on_question(void *context, const Instance *instance, Place place) {
    Match *m = context;
    if (m->found.len == 0 && real_cmp(instance->eps.length, m->certified.eps.length) == 0 &&
        chain_equal(instance->chains[0], m->certified.chains[0]) &&
        chain_equal(instance->chains[1], m->certified.chains[1]) &&
        has_certified_terms(m, instance))
        text_printf(&m->found, "the curves%s and eps at %s:%zu", instance->plain ? "" : ", terms",
                    place.source->name, place.line);
}

static bool search_files(Match *m) {
    Cli *cli = m->cli;
    Text description = {0};
    Curves curves = {0};
    bool read = false;
    if (cli->operands.len == 3) {
        read = input_curves(&curves, cli, cli->operands.at + 1, 2);
        text_printf(&description, "the curves in %s and %s", cli->operands.at[1],
                    cli->operands.at[2]);
    } else {
        ProgramOptions options = input_options(cli, CLAIMS_LIST);
        options.on_question = on_question;
        options.context = m;
        curves.program = program_new(cli->pool, &options);
        read = program_run_file(curves.program, cli->operands.at[1], &cli->error);
        text_printf(&description, "the curves P and Q in %s", cli->operands.at[1]);
    }
    if (read && m->found.len == 0 &&
        (cli->operands.len == 3 || !program_pair(curves.chains, curves.program)))
        try_pair(m, curves.chains, description.at);
    curves_clear(&curves);
    text_clear(&description);
    return read;
}

static ExitCode report(const Match *m, const char *source) {
    Cli *cli = m->cli;
    if (!input_numbers_hold(cli))
        return EXIT_ERROR;
    Text out = {0};
    /* The source starts with the checker's statement, as a comment. */
    text_printf(&out, "%.*s\n", (int)strcspn(source + 2, "\n"), source + 2);
    if (m->found.len)
        text_printf(&out, "match: the certificate is about %s\n", m->found.at);
    else
        text_printf(&out, "NO MATCH: the certificate is about other curves%s%s\n",
                    m->difference.len ? "; " : "", text_string(&m->difference));
    output_text(cli, &out);
    return m->found.len ? EXIT_YES : EXIT_NO;
}

static ExitCode compare_curves(Cli *cli, Program *certified, const Chain chains[2],
                               const char *source) {
    Real eps = NULL;
    if (!program_number(&eps, certified, "eps", "eps", &cli->error))
        return EXIT_ERROR;
    const Binding *terms = scope_own(program_names(certified), "terms");
    Match m = {.cli = cli, .terms = terms ? terms->value.string : ""};
    instance_init(&m.certified, chains[0], chains[1], eps);
    ExitCode code = search_files(&m) ? report(&m, source) : EXIT_ERROR;
    instance_clear(&m.certified);
    text_clear(&m.found);
    text_clear(&m.difference);
    return code;
}

static ExitCode compare_segments(Cli *cli, Program *certified, const char *source) {
    const char *path = cli->operands.at[1];
    ProgramOptions options = input_options(cli, CLAIMS_SKIP);
    Program *program = program_new(cli->pool, &options);
    Segments ours = {0}, theirs = {0};
    Match m = {.cli = cli};
    bool read = program_segments(&ours, certified, "the certificate", &cli->error) &&
                program_run_file(program, path, &cli->error) &&
                program_segments(&theirs, program, path, &cli->error);
    bool same = ours.given.len == theirs.given.len;
    for (size_t i = 0; same && i < ours.given.len; i++)
        same = point_equal(ours.given.at[i].from, theirs.given.at[i].from) &&
               point_equal(ours.given.at[i].to, theirs.given.at[i].to);
    if (same)
        text_printf(&m.found, "the segments F in %s", path);
    ExitCode code = read ? report(&m, source) : EXIT_ERROR;
    text_clear(&m.found);
    segments_clear(&ours);
    segments_clear(&theirs);
    program_free(program);
    return code;
}

static ExitCode compare(Cli *cli, const char *source) {
    ProgramOptions options = input_options(cli, CLAIMS_SKIP);
    Program *program = program_new(cli->pool, &options);
    Chain chains[2];
    ExitCode code = EXIT_ERROR;
    if (program_run_text(program, "the certificate's statement", source, &cli->error))
        code = program_pair(chains, program) ? compare_segments(cli, program, source)
                                             : compare_curves(cli, program, chains, source);
    program_free(program);
    return code;
}

static ExitCode run(Cli *cli) {
    Text source = {0};
    ExitCode code = checker_run(&source, cli, cli->operands.at[0]);
    if (code == EXIT_YES)
        code = compare(cli, source.at);
    text_clear(&source);
    return code;
}

const Command match_command = {
    .name = "match",
    .summary = "confirm that a certificate holds, and is about the curves in a file",
    .help =
        "Usage: belay match CERT CURVES [OPTION...]\n"
        "\n"
        "Has belay-check verify the certificate, then compares its curves exactly with those of\n"
        "each claim in a .belay file and with its P and Q, or with two curve files.\n"
        "\n" CURVE_HELP "\n"
        "Example: belay match wire.cert examples/wire.belay\n",
    .options = CURVE_OPTIONS,
    .least_operands = 2,
    .most_operands = 3,
    .run = run,
};

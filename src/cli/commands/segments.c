/* belay segments */
#include "certificate/segments.h"
#include "base/file.h"
#include "cli/commands/commands.h"
#include "cli/input.h"
#include "cli/output.h"
#include "segment/approximate.h"
#include "segment/least.h"

typedef struct {
    Cli *cli;
    Segments segments;
    size_t budget; /* or NONE */
    SegmentCover cover;
    Verdict verdict;
    Text witness; /* with --cover */
} Query;

/* With no budget, yes means that the command found what it was asked for. */
static Verdict judge(const Query *q) {
    const SegmentCover *cover = &q->cover;
    if (q->budget != NONE)
        return bounds_within(segment_cover_bounds(cover, q->cli->pool), q->budget);
    if (cover->impossible)
        return VERDICT_NO;
    return verdict_of(q->cli->options[OPTION_APPROX] || cover->lower == cover->upper, false);
}

static void print_json(const Query *q) {
    json_t *result = json_object();
    json_object_set_new(result, "lower",
                        json_of_count(q->cover.impossible ? NONE : q->cover.lower));
    json_object_set_new(result, "upper", json_of_count(q->cover.upper));
    if (q->budget != NONE)
        json_object_set_new(result, "verdict", json_string(verdict_word(q->verdict)));
    if (q->witness.len > 0)
        json_object_set_new(result, "witness", json_of_string(q->witness.at));
    output_json(q->cli, result);
}

static void print_text(const Query *q) {
    Text out = {0};
    if (q->budget != NONE || q->verdict == VERDICT_UNKNOWN)
        text_printf(&out, "%s: ", verdict_word(q->verdict));
    segment_cover_describe(&out, &q->cover, &q->segments);
    text_printf(&out, "\n%s", text_string(&q->witness));
    output_text(q->cli, &out);
}

static bool write_certificate(const Query *q) {
    const char *path = q->cli->options[OPTION_CERT];
    if (!path)
        return true;
    Statement statement = {0};
    Text certificate = {0};
    statement_of_segments(&statement, &q->cover, &q->segments);
    statement_certificate(&certificate, &statement);
    statement_clear(&statement);
    bool written = certificate.len == 0 || file_write(path, &certificate, &q->cli->error);
    text_clear(&certificate);
    return written;
}

static ExitCode answer(Query *q) {
    Cli *cli = q->cli;
    segment_cover_approximate(&q->cover, &q->segments);
    if (!cli->options[OPTION_APPROX])
        segment_cover_least(&q->cover, &q->segments, &cli->solve.deadline);
    q->verdict = judge(q);
    if (cli->options[OPTION_COVER] && !q->cover.impossible)
        segment_cover_write(&q->witness, &q->cover, &q->segments);
    if (cli->options[OPTION_JSON])
        print_json(q);
    else
        print_text(q);
    bool written = write_certificate(q);
    text_clear(&q->witness);
    segment_cover_clear(&q->cover);
    return written ? verdict_exit(q->verdict) : EXIT_ERROR;
}

static bool read_query(Query *q, Program *program) {
    Cli *cli = q->cli;
    const char *path = cli->operands.at[0];
    return program_run_file(program, path, &cli->error) &&
           input_count(&q->budget, cli, program, OPTION_K) &&
           program_segments(&q->segments, program, path, &cli->error) && input_numbers_hold(cli);
}

static ExitCode run(Cli *cli) {
    if (!input_is_spared(cli, cli->options[OPTION_CERT]))
        return EXIT_ERROR;
    ProgramOptions options = input_options(cli, CLAIMS_SKIP);
    Program *program = program_new(cli->pool, &options);
    Query q = {.cli = cli, .budget = NONE};
    ExitCode code = read_query(&q, program) ? answer(&q) : input_failure(program);
    segments_clear(&q.segments);
    program_free(program);
    return code;
}

const Command segments_command = {
    .name = "segments",
    .summary = "find the least compatible cover by axis-parallel segments",
    .help = "Usage: belay segments FILE.belay [-k K] [OPTION...]\n"
            "\n"
            "The file defines F, a list of curves with axis-parallel edges in the unit square.\n"
            "\n"
            "  -k K               decide whether K segments suffice\n"
            "  --approx           only run the 2-approximation\n"
            "  --cert FILE        write a certificate of the bounds, for belay-check\n"
            "  --cover            print the best cover found\n"
            "  --timeout SECONDS  stop then, and print the bounds proved so far, as Ctrl-C does\n"
            "  --json             print one JSON object\n"
            "\n"
            "Example: belay segments examples/segments.belay --cover\n",
    .options = TAKES(K) | TAKES(APPROX) | TAKES(CERT) | TAKES(COVER) | TAKES(TIMEOUT) | TAKES(JSON),
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

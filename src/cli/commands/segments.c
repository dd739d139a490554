/* belay segments */
#include "certificate/segments.h"
#include "base/file.h"
#include "cli/commands/commands.h"
#include "cli/input.h"
#include "cli/output.h"

static Verdict judge(const Cli *cli, const SegmentCover *cover, size_t budget) {
    if (budget == NONE)
        return verdict_of(!cover->impossible &&
                              (cli->options[OPTION_APPROX] || cover->lower == cover->upper),
                          cover->impossible);
    return bounds_within(segment_cover_bounds(cover, cli->pool), budget);
}

static void write_cover(Text *out, const SegmentCover *cover, const Segments *s) {
    text_put(out, "let chosen = [\n");
    for (int axis = 0; axis < 2; axis++)
        for (size_t i = 0; i < 2 * (cover->breaks[axis].len - 1); i++) {
            Real level = s->coordinates[!axis].at[segment_cover_span(cover, s, axis, i / 2)->level];
            Real along = s->coordinates[axis].at[cover->breaks[axis].at[(i + 1) / 2]];
            text_put(out, i % 2 ? " -- " : "    ");
            point_format(out, axis ? (Point){level, along} : (Point){along, level});
            text_put(out, i % 2 ? ",\n" : "");
        }
    text_put(out, "];\n");
}

static ExitCode report(Cli *cli, const SegmentCover *cover, const Segments *s, size_t budget) {
    Verdict verdict = judge(cli, cover, budget);
    Text out = {0}, chosen = {0}, certificate = {0};
    if (cli->options[OPTION_COVER] && !cover->impossible)
        write_cover(&chosen, cover, s);
    if (cli->options[OPTION_JSON]) {
        json_t *result =
            json_pack("{so so}", "lower", json_of_count(cover->impossible ? NONE : cover->lower),
                      "upper", json_of_count(cover->upper));
        if (budget != NONE)
            json_object_set_new(result, "verdict", json_string(verdict_word(verdict)));
        if (chosen.len)
            json_object_set_new(result, "witness", json_of_string(chosen.at));
        output_json(cli, result);
    } else {
        if (budget != NONE || verdict == VERDICT_UNKNOWN)
            text_printf(&out, "%s: ", verdict_word(verdict));
        segment_cover_describe(&out, cover, s);
        text_printf(&out, "\n%s", text_string(&chosen));
        output_text(cli, &out);
    }
    if (cli->options[OPTION_CERT]) {
        Statement statement = {0};
        statement_of_segments(&statement, cover, s);
        statement_certificate(&certificate, &statement);
        statement_clear(&statement);
    }
    bool done =
        !certificate.len || file_write(cli->options[OPTION_CERT], &certificate, &cli->error);
    text_clear(&chosen);
    text_clear(&certificate);
    return done ? verdict_exit(verdict) : EXIT_ERROR;
}

static ExitCode run(Cli *cli) {
    ProgramOptions options = input_options(cli, CLAIMS_SKIP);
    Program *program = program_new(cli->pool, &options);
    Segments segments = {0};
    size_t budget = NONE;
    ExitCode code = EXIT_ERROR;
    if ((!cli->options[OPTION_CERT] || input_is_spared(cli, cli->options[OPTION_CERT])) &&
        program_run_file(program, cli->operands.at[0], &cli->error) &&
        input_count(&budget, cli, program, OPTION_K) &&
        program_segments(&segments, program, cli->operands.at[0], &cli->error) &&
        input_numbers_hold(cli)) {
        SegmentCover cover;
        segment_cover_approximate(&cover, &segments);
        if (!cli->options[OPTION_APPROX])
            segment_cover_least(&cover, &segments, &cli->solve.deadline);
        code = report(cli, &cover, &segments, budget);
        segment_cover_clear(&cover);
    } else {
        code = input_failure(program);
    }
    segments_clear(&segments);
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

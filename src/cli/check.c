/* belay check */
#include <string.h>

#include "base/file.h"
#include "cli/cli.h"

typedef struct {
    Cli *cli;
    size_t claims, by_verdict[3];
    bool stopped;    /* by --fail-fast */
    json_t *entries; /* with --json */
} Report;

/* DIR/name-3.cert for the third claim, and name-3-2.cert for its second certificate. */
static void certificate_path(Text *path, const Report *report, size_t index) {
    const char *file = report->cli->operands.at[0];
    const char *name = strcmp(file, "-") ? file + file_directory_length(file) : "input";
    const char *dot = strrchr(name, '.');
    const char *directory = report->cli->options[OPTION_CERTS];
    text_printf(path, "%s%s%.*s-%zu", directory, directory[strlen(directory) - 1] == '/' ? "" : "/",
                (int)(dot ? (size_t)(dot - name) : strlen(name)), name, report->claims);
    if (index > 0)
        text_printf(path, "-%zu", index + 1);
    text_put(path, ".cert");
}

static bool write_certificates(json_t *paths, const Report *report, const Claim *claim,
                               Text *error) {
    bool written = true;
    for (size_t i = 0; written && i < claim->certificate_count; i++) {
        Text path = {0};
        certificate_path(&path, report, i);
        written = file_write(path.at, &claim->certificates[i], error);
        json_array_append_new(paths, json_of_string(path.at));
        text_clear(&path);
    }
    return written;
}

static void print_claim(Cli *cli, const Claim *claim, const json_t *paths) {
    static const char *const words[] = {
        [VERDICT_NO] = "REFUTED", [VERDICT_YES] = "proved", [VERDICT_UNKNOWN] = "unknown"};
    Text out = {0};
    text_printf(&out, "%s:%zu: %s: %s\n", claim->place.source->name, claim->place.line,
                words[claim->verdict], claim->label ? claim->label : claim->statement);
    if (claim->label)
        output_indent(&out, claim->statement);
    output_indent(&out, claim->reason);
    size_t count = json_array_size(paths);
    if (count > 0)
        text_printf(&out, "    certificate: %s", json_string_value(json_array_get(paths, 0)));
    if (count > 1)
        text_printf(&out, ", and %zu more up to %s", count - 1,
                    json_string_value(json_array_get(paths, count - 1)));
    text_put(&out, count ? "\n" : "");
    output_text(cli, &out);
}

static bool on_claim(void *context, const Claim *claim, Text *error) {
    Report *report = context;
    report->claims++;
    report->by_verdict[claim->verdict]++;
    json_t *paths = json_array();
    bool written = write_certificates(paths, report, claim, error);
    if (written && report->entries)
        json_array_append_new(report->entries,
                              json_pack("{so so so so so ss so sO}", "file",
                                        json_of_string(claim->place.source->name), "line",
                                        json_of_count(claim->place.line), "column",
                                        json_of_count(place_column(claim->place)), "claim",
                                        json_of_string(claim->statement), "label",
                                        json_of_string(claim->label), "verdict",
                                        verdict_word(claim->verdict), "reason",
                                        json_of_string(claim->reason), "certificates", paths));
    else if (written)
        print_claim(report->cli, claim, paths);
    json_decref(paths);
    report->stopped =
        written && claim->verdict == VERDICT_NO && report->cli->options[OPTION_FAIL_FAST];
    return written && !report->stopped;
}

static void on_print(void *context, const char *line) {
    const Report *report = context;
    if (report->entries) {
        output_note(report->cli, line);
        return;
    }
    Text out = {0};
    text_printf(&out, "%s\n", line);
    output_text(report->cli, &out);
}

static ExitCode conclude(const Report *report) {
    const size_t *counts = report->by_verdict;
    Text out = {0};
    if (report->entries) {
        json_append(&out, json_incref(report->entries));
    } else if (report->claims == 0) {
        text_put(&out, "the file makes no claims\n");
    } else {
        text_printf(&out, "%zu of %zu claim%s proved", counts[VERDICT_YES], report->claims,
                    report->claims == 1 ? "" : "s");
        if (counts[VERDICT_NO])
            text_printf(&out, ", %zu refuted", counts[VERDICT_NO]);
        if (counts[VERDICT_UNKNOWN])
            text_printf(&out, ", %zu unknown", counts[VERDICT_UNKNOWN]);
        text_put(&out, "\n");
    }
    output_text(report->cli, &out);
    return counts[VERDICT_NO] ? EXIT_NO : counts[VERDICT_UNKNOWN] ? EXIT_UNKNOWN : EXIT_YES;
}

static ExitCode run(Cli *cli) {
    const char *directory = cli->options[OPTION_CERTS];
    if (directory && !file_make_directory(directory, &cli->error))
        return EXIT_ERROR;
    Report report = {.cli = cli, .entries = cli->options[OPTION_JSON] ? json_array() : NULL};
    ProgramOptions options = input_options(cli, CLAIMS_DECIDE);
    options.certificates = directory != NULL;
    options.on_claim = on_claim;
    options.on_print = on_print;
    options.context = &report;
    Program *program = program_new(cli->pool, &options);
    bool ran = program_run_file(program, cli->operands.at[0], &cli->error);
    if (report.stopped)
        text_clear(&cli->error);
    ExitCode code = ran || report.stopped ? conclude(&report) : input_failure(program);
    program_free(program);
    json_decref(report.entries);
    return code;
}

const Command check_command = {
    .name = "check",
    .summary = "decide every claim in a .belay file",
    .help =
        "Usage: belay check FILE.belay [--certs DIR] [--fail-fast] [--timeout SECONDS] [--json]\n"
        "\n"
        "Decides every claim in the file, and in the files that it imports.\n"
        "\n"
        "  --certs DIR        write the certificates of claims about stations and covers there\n"
        "  --fail-fast        stop at the first claim that is refuted\n"
        "  --timeout SECONDS  stop searching then, and report the bounds proved so far\n"
        "  --json             print a list with one entry for each claim\n"
        "\n"
        "Example: belay check examples/finger.belay --certs certs\n",
    .options = TAKES(CERTS) | TAKES(FAIL_FAST) | TAKES(TIMEOUT) | TAKES(JSON),
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

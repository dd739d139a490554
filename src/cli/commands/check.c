/* belay check, through the public interface of the library. */
#include <string.h>

#include "api/claim.h"
#include "api/claim_json.h"
#include "base/file.h"
#include "certificate/dossier.h"
#include "cli/batch.h"
#include "cli/commands/commands.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "draw/report.h"

typedef struct {
    Cli *cli;
    Batch *batch;
    size_t claims, by_verdict[BELAY_UNKNOWN + 1];
    bool failed, stopped; /* by an error of ours, or by --fail-fast */
    json_t *entries;      /* with --json */
    Text page;            /* with --report */
    Dossier dossier;      /* with --cert */
    json_t *task;         /* the claims and lines of the current one, if it is to be stored */
    bool task_is_final;
} Check;

/* DIR/name-3.cert for the third claim, and name-3-2.cert for its second certificate. */
static void certificate_path(Text *path, const Check *check, size_t index) {
    const char *file = check->cli->operands.at[0];
    const char *name = strcmp(file, "-") ? file + file_directory_length(file) : "input";
    const char *dot = strrchr(name, '.');
    const char *directory = check->cli->options[OPTION_CERTS];
    text_printf(path, "%s%s%.*s-%zu", directory, directory[strlen(directory) - 1] == '/' ? "" : "/",
                (int)(dot ? (size_t)(dot - name) : strlen(name)), name, check->claims);
    if (index > 0)
        text_printf(path, "-%zu", index + 1);
    text_put(path, ".cert");
}

static bool write_certificates(json_t *paths, const Check *check, const BelayClaim *claim) {
    bool written = true;
    for (size_t i = 0; written && i < claim->certificate_count; i++) {
        Text path = {0},
             contents = {(char *)claim->certificates[i], strlen(claim->certificates[i]), 0};
        certificate_path(&path, check, i);
        written = file_write(path.at, &contents, &check->cli->error);
        json_array_append_new(paths, json_of_string(path.at));
        text_clear(&path);
    }
    return written;
}

static void print_claim(Cli *cli, const BelayClaim *claim, const json_t *paths) {
    static const char *const words[] = {
        [BELAY_NO] = "REFUTED", [BELAY_YES] = "proved", [BELAY_UNKNOWN] = "unknown"};
    Text out = {0};
    output_claim(&out, claim, words[claim->verdict]);
    size_t count = json_array_size(paths);
    if (count > 0)
        text_printf(&out, "    certificate: %s", json_string_value(json_array_get(paths, 0)));
    if (count > 1)
        text_printf(&out, ", and %zu more up to %s", count - 1,
                    json_string_value(json_array_get(paths, count - 1)));
    text_put(&out, count ? "\n" : "");
    output_text(cli, &out);
}

static bool on_claim(void *context, const BelayClaim *claim) {
    Check *check = context;
    Cli *cli = check->cli;
    if (check->failed || check->stopped)
        return false;
    check->claims++;
    check->by_verdict[claim->verdict]++;
    check->task_is_final &= claim->verdict != BELAY_UNKNOWN;
    if (check->task)
        json_array_append_new(check->task, claim_json_whole(claim));
    if (check->batch->partial)
        return true;
    json_t *paths = json_array();
    check->failed = cli->options[OPTION_CERTS] && !write_certificates(paths, check, claim);
    if (check->entries) {
        json_t *entry = claim_json_entry(claim);
        json_object_set(entry, "certificates", paths);
        json_array_append_new(check->entries, entry);
    } else if (!check->failed) {
        print_claim(cli, claim, paths);
    }
    json_decref(paths);
    if (cli->options[OPTION_REPORT]) {
        ReportEntry entry = claim_report_entry(claim);
        report_entry(&check->page, &entry, check->claims);
    }
    check->stopped = claim->verdict == BELAY_NO && cli->options[OPTION_FAIL_FAST];
    return !check->failed && !check->stopped;
}

static void on_print(void *context, const char *line) {
    const Check *check = context;
    Text out = {0};
    if (check->task)
        json_array_append_new(check->task, json_of_string(line));
    if (check->batch->partial || check->stopped || check->failed)
        return;
    if (check->entries)
        output_note(check->cli, line);
    else
        text_printf(&out, "%s\n", line);
    output_text(check->cli, &out);
}

static void report_damage(Check *check) {
    check->failed = true;
    batch_fail_damaged(check->batch);
}

static void on_certificate(void *context, const char *certificate) {
    Check *check = context;
    if (check->task)
        json_array_append_new(check->task, json_pack("{ss}", "certificate", certificate));
    if (check->batch->partial || check->stopped || check->failed)
        return;
    if (!dossier_add_certificate(&check->dossier, certificate))
        report_damage(check);
}

static void on_progress(void *context, size_t lower, size_t upper, const char *stage) {
    progress_show(((Check *)context)->cli, &(Progress){lower, upper, 0, stage});
}

static void replay(Check *check, json_t *stored) {
    for (size_t i = 0; i < json_array_size(stored) && !check->failed; i++) {
        json_t *event = json_array_get(stored, i);
        BelayClaim claim = {0};
        const char *certificate = json_string_value(json_object_get(event, "certificate"));
        if (json_is_string(event))
            on_print(check, json_string_value(event));
        else if (certificate)
            on_certificate(check, certificate);
        else if (claim_json_read(&claim, event))
            on_claim(check, &claim);
        else
            report_damage(check);
        mem_free((void *)claim.certificates);
    }
}

static bool before_task(void *context, uint64_t key) {
    Check *check = context;
    const char *const *options = check->cli->options;
    json_t *stored = NULL;
    uint64_t extras = (options[OPTION_CERTS] ? 16U : 0) + (options[OPTION_REPORT] ? 32U : 0) +
                      (options[OPTION_CERT] ? 64U : 0);
    bool wanted =
        !check->failed && !check->stopped && batch_next(&stored, check->batch, key + extras);
    json_decref(check->task); /* of a task that was not to be stored */
    check->task = NULL;
    replay(check, stored);
    json_decref(stored);
    check->task = wanted && check->batch->directory.len ? json_array() : NULL;
    check->task_is_final = true;
    return wanted;
}

static void after_task(void *context) {
    Check *check = context;
    if (check->task && !batch_store(check->batch, check->task, check->task_is_final))
        check->failed = true;
    check->task = NULL;
}

static void summarise(Text *out, const Check *check) {
    const size_t *counts = check->by_verdict;
    if (check->batch->partial)
        text_printf(out, "shard %s: ", check->cli->options[OPTION_SHARD]);
    if (check->claims == 0)
        text_printf(out, "the %s makes no claims", check->batch->partial ? "shard" : "file");
    else
        text_printf(out, "%zu of %zu claim%s proved", counts[BELAY_YES], check->claims,
                    check->claims == 1 ? "" : "s");
    if (counts[BELAY_NO])
        text_printf(out, ", %zu refuted", counts[BELAY_NO]);
    if (counts[BELAY_UNKNOWN])
        text_printf(out, ", %zu unknown", counts[BELAY_UNKNOWN]);
}

static bool write_dossier(const Check *check) {
    Cli *cli = check->cli;
    if (!cli->options[OPTION_CERT] || check->batch->partial)
        return true;
    Text certificate = {0};
    dossier_write(&certificate, &check->dossier);
    bool written = file_write(cli->options[OPTION_CERT], &certificate, &cli->error);
    text_clear(&certificate);
    return written;
}

/* What was proved before a run stopped undecided is still certified. */
static ExitCode fail(const Check *check, ExitCode code, const char *message) {
    if (code != EXIT_ERROR && !write_dossier(check))
        return EXIT_ERROR;
    text_put(&check->cli->error, message);
    return code;
}

static ExitCode conclude(const Check *check) {
    Cli *cli = check->cli;
    Text out = {0}, page = {0};
    bool written = write_dossier(check);
    summarise(&out, check);
    if (written && cli->options[OPTION_REPORT] && !check->batch->partial) {
        report_page(&page, cli->operands.at[0], out.at, &check->page);
        written = file_write(cli->options[OPTION_REPORT], &page, &cli->error);
        text_clear(&page);
    }
    text_put(&out, "\n");
    if (check->entries) {
        text_clear(&out);
        json_append(&out, json_incref(check->entries));
    }
    output_text(cli, &out);
    if (!written)
        return EXIT_ERROR;
    if (check->by_verdict[BELAY_NO] > 0)
        return EXIT_NO;
    return check->by_verdict[BELAY_UNKNOWN] > 0 ? EXIT_UNKNOWN : EXIT_YES;
}

static ExitCode make_pass(Batch *batch) {
    Cli *cli = batch->cli;
    Check check = {.cli = cli,
                   .batch = batch,
                   .entries = cli->options[OPTION_JSON] && !batch->partial ? json_array() : NULL};
    const Deadline *deadline = &cli->solve.deadline;
    Belay *belay = belay_new(&(BelayOptions){
        .library = cli->library.at,
        .timeout = deadline->at > 0 ? MAX_OF(deadline->at - deadline_clock(), 1e-9) : 0,
        .interrupted = deadline->interrupted,
        .certificates = cli->options[OPTION_CERTS],
        .drawings = cli->options[OPTION_REPORT],
        .context = &check,
        .on_claim = on_claim,
        .on_print = on_print,
        .on_progress = cli->solve.progress ? on_progress : NULL,
        .before_task = before_task,
        .after_task = after_task,
        .threads = cli->solve.threads,
        .on_certificate = cli->options[OPTION_CERT] ? on_certificate : NULL});
    ExitCode code = (ExitCode)belay_check_file(belay, cli->operands.at[0]);
    if (check.failed)
        code = EXIT_ERROR;
    else if (*belay_error(belay) && !check.stopped)
        code = fail(&check, code, belay_error(belay));
    else if (!batch->parent)
        code = conclude(&check);
    belay_free(belay);
    json_decref(check.entries);
    json_decref(check.task);
    text_clear(&check.page);
    dossier_clear(&check.dossier);
    return code;
}

static ExitCode run(Cli *cli) {
    const char *directory = cli->options[OPTION_CERTS], *report = cli->options[OPTION_REPORT];
    if ((directory && !file_make_directory(directory, &cli->error)) ||
        (report && !input_is_spared(cli, report)) ||
        (cli->options[OPTION_CERT] && !input_is_spared(cli, cli->options[OPTION_CERT])))
        return EXIT_ERROR;
    return batch_run(cli, make_pass);
}

const Command check_command = {
    .name = "check",
    .summary = "decide every claim in a .belay file",
    .help = "Usage: belay check FILE.belay [OPTION...]\n"
            "\n"
            "Decides every claim in the file, and in the files that it imports.\n"
            "\n"
            "  --cert FILE        write one certificate for all claims, for `belay verify`\n"
            "  --certs DIR        write a certificate for each fact of each claim there\n"
            "  --report OUT.html  write a page with each claim, its verdict and a drawing\n"
            "  --fail-fast        stop at the first claim that is refuted\n"
            "  --timeout SECONDS  stop searching then, and report the bounds proved so "
            "far\n" THREADS_HELP
            "  --json             print a list with one entry for each claim\n" BATCH_HELP "\n"
            "Example: belay check examples/finger.belay --cert finger.cert\n",
    .options = TAKES(CERT) | TAKES(CERTS) | TAKES(REPORT) | TAKES(FAIL_FAST) | SEARCH_OPTIONS |
               TAKES(JSON) | BATCH_OPTIONS,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

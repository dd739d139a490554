/* belay check, through the public interface of the library.
 *
 * The library calls back with three kinds of event: claims, printed lines and certificates. Each
 * outermost claim or find is a task of the batch, and its result is the list of its events. A task
 * that has a stored result is skipped, and the list is played to the same callbacks instead, so the
 * output does not depend on who did the work. */
#include <string.h>

#include "api/claim_json.h"
#include "base/file.h"
#include "cli/batch.h"
#include "cli/commands/commands.h"
#include "cli/cover_table.h"
#include "cli/input.h"
#include "cli/library.h"
#include "cli/output.h"
#include "cli/pieces.h"
#include "cli/progress.h"

/* These options add to what a task stores, so each is added to its key. */
enum { KEY_CERTS = 16, KEY_REPORT = 32, KEY_CERT = 64, KEY_COVER = 128 };

/* Without --cover, a larger cover is not listed, as it would bury the verdicts. */
enum { MAX_LISTED_PITCHES = 1000 };

typedef struct {
    Cli *cli;
    Batch *batch;
    size_t claims, by_verdict[BELAY_UNKNOWN + 1];
    bool failed, stopped; /* by an error of ours, or by --fail-fast */
    json_t *entries;      /* with --json */
    Belay *belay;
    Pieces pieces;      /* with --cert */
    json_t *task;       /* the events of the current one, if it is to be stored */
    bool task_is_final; /* none of its claims is unknown, which another run might decide */
    FindProgress find;  /* of the latest one */
} Check;

static bool has_ended(const Check *check) {
    return check->failed || check->stopped;
}

static bool shows_events(const Check *check) {
    return !check->batch->partial && !has_ended(check);
}

/* DIR/name-3.cert for the third claim, and name-3-2.cert for its second certificate. */
static void certificate_path(Text *path, const Check *check, size_t index) {
    const char *file = check->cli->operands.at[0];
    const char *name = strcmp(file, "-") == 0 ? "input" : file + file_directory_length(file);
    const char *dot = strrchr(name, '.');
    text_put(path, check->cli->options[OPTION_CERTS]);
    if (VEC_LAST(*path) != '/')
        text_put(path, "/");
    text_append(path, name, dot ? (size_t)(dot - name) : strlen(name));
    text_printf(path, "-%zu", check->claims);
    if (index > 0)
        text_printf(path, "-%zu", index + 1);
    text_put(path, ".cert");
}

static bool write_certificates(json_t *paths, const Check *check, const BelayClaim *claim) {
    bool written = true;
    for (size_t i = 0; written && i < claim->certificate_count; i++) {
        Text path = {0};
        certificate_path(&path, check, i);
        written = output_save(check->cli, path.at, claim->certificates[i]);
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
    if (cli->options[OPTION_COVER] && claim->stations)
        cover_table(&out, claim->stations);
    size_t count = json_array_size(paths);
    if (count > 0)
        text_printf(&out, "    certificate: %s", json_string_value(json_array_get(paths, 0)));
    if (count > 1)
        text_printf(&out, ", and %zu more up to %s", count - 1,
                    json_string_value(json_array_get(paths, count - 1)));
    if (count > 0)
        text_put(&out, "\n");
    output_text(cli, &out);
}

static void show_claim(Check *check, const BelayClaim *claim) {
    Cli *cli = check->cli;
    json_t *paths = json_array();
    if (cli->options[OPTION_CERTS] && !write_certificates(paths, check, claim))
        check->failed = true;
    bool is_shown = claim->verdict != BELAY_YES || !cli->options[OPTION_QUIET];
    if (is_shown && check->entries) {
        json_t *entry = claim_json_entry(claim);
        json_object_set(entry, "certificates", paths);
        json_array_append_new(check->entries, entry);
    } else if (is_shown && !check->failed) {
        print_claim(cli, claim, paths);
    }
    json_decref(paths);
    if (cli->options[OPTION_REPORT])
        belay_add_to_page(check->belay, claim);
}

static bool on_claim(void *context, const BelayClaim *claim) {
    Check *check = context;
    if (has_ended(check))
        return false;
    check->claims++;
    check->by_verdict[claim->verdict]++;
    if (claim->verdict == BELAY_UNKNOWN)
        check->task_is_final = false;
    if (check->task)
        json_array_append_new(check->task, claim_json_whole(claim));
    if (check->batch->partial)
        return true;
    show_claim(check, claim);
    check->stopped = claim->verdict == BELAY_NO && check->cli->options[OPTION_FAIL_FAST];
    return !has_ended(check);
}

static void on_print(void *context, const char *line) {
    const Check *check = context;
    if (check->task)
        json_array_append_new(check->task, json_of_string(line));
    if (!shows_events(check) || check->cli->options[OPTION_QUIET])
        return;
    if (check->entries) {
        output_note(check->cli, line); /* standard output is kept for the JSON */
        return;
    }
    Text out = {0};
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
    if (shows_events(check) && !pieces_add(&check->pieces, check->cli, certificate))
        report_damage(check);
}

static void on_search(void *context, const BelayProgress *search) {
    const Check *check = context;
    if (check->find.tried < check->find.choices)
        progress_find(check->cli, check->find, search);
    else
        progress_show(check->cli, search);
}

static void on_choice(void *context, size_t tried, size_t choices, size_t found) {
    Check *check = context;
    check->find = (FindProgress){tried, choices, found};
    if (tried < choices)
        progress_find(check->cli, check->find, NULL);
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

static uint64_t key_with_options(uint64_t key, const Cli *cli) {
    if (cli->options[OPTION_CERTS])
        key += KEY_CERTS;
    if (cli->options[OPTION_REPORT])
        key += KEY_REPORT;
    if (cli->options[OPTION_CERT])
        key += KEY_CERT;
    if (cli->options[OPTION_COVER])
        key += KEY_COVER;
    return key;
}

static bool before_task(void *context, uint64_t key) {
    Check *check = context;
    json_decref(check->task); /* of a task that was not to be stored */
    check->task = NULL;
    if (has_ended(check))
        return false;
    json_t *stored = NULL;
    if (!batch_next(&stored, check->batch, key_with_options(key, check->cli))) {
        replay(check, stored);
        json_decref(stored);
        return false;
    }
    if (batch_stores(check->batch))
        check->task = json_array();
    check->task_is_final = true;
    return true;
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
    if (counts[BELAY_NO] > 0)
        text_printf(out, ", %zu refuted", counts[BELAY_NO]);
    if (counts[BELAY_UNKNOWN] > 0)
        text_printf(out, ", %zu unknown", counts[BELAY_UNKNOWN]);
}

static bool write_dossier(const Check *check) {
    Cli *cli = check->cli;
    if (!cli->options[OPTION_CERT] || check->batch->partial)
        return true;
    return pieces_save(&check->pieces, cli, cli->options[OPTION_CERT]);
}

/* What was proved before a run stopped undecided is still certified. */
static ExitCode fail(const Check *check, ExitCode code, const char *message) {
    if (code != EXIT_ERROR && !write_dossier(check))
        return EXIT_ERROR;
    text_put(&check->cli->error, message);
    return code;
}

static bool write_report(const Check *check, const char *summary) {
    Cli *cli = check->cli;
    if (!cli->options[OPTION_REPORT] || check->batch->partial)
        return true;
    const char *page = belay_take_page(check->belay, cli->operands.at[0], summary);
    if (!page)
        return text_fail(&cli->error, "%s", belay_error(check->belay));
    return output_save(cli, cli->options[OPTION_REPORT], page);
}

static ExitCode conclude(const Check *check) {
    Text summary = {0};
    summarise(&summary, check);
    bool written = write_dossier(check) && write_report(check, summary.at);
    if (check->entries) {
        output_json(check->cli, json_incref(check->entries));
    } else if (!check->cli->options[OPTION_QUIET] || check->by_verdict[BELAY_YES] < check->claims) {
        text_put(&summary, "\n");
        output_text(check->cli, &summary);
    }
    text_clear(&summary);
    if (!written)
        return EXIT_ERROR;
    if (check->by_verdict[BELAY_NO] > 0)
        return EXIT_NO;
    return check->by_verdict[BELAY_UNKNOWN] > 0 ? EXIT_UNKNOWN : EXIT_YES;
}

static BelayOptions options_of(Check *check) {
    const Cli *cli = check->cli;
    BelayOptions options = library_options(cli);
    options.certificates = cli->options[OPTION_CERTS] != NULL;
    options.drawings = cli->options[OPTION_REPORT] != NULL;
    options.context = check;
    options.on_claim = on_claim;
    options.on_print = on_print;
    options.on_choice = on_choice;
    options.before_task = before_task;
    options.after_task = after_task;
    if (cli->shows_progress)
        options.on_search = on_search;
    if (cli->options[OPTION_CERT])
        options.on_certificate = on_certificate;
    /* A stored result must also serve a later run that has --json. */
    if (cli->options[OPTION_JSON] || batch_stores(check->batch))
        options.most_pitches = MAX_LISTED_PITCHES;
    if (cli->options[OPTION_COVER]) {
        options.most_pitches = NONE;
        options.leeways = true;
    }
    return options;
}

static ExitCode make_pass(Batch *batch) {
    Cli *cli = batch->cli;
    Check check = {.cli = cli, .batch = batch};
    if (cli->options[OPTION_JSON] && !batch->partial)
        check.entries = json_array();
    BelayOptions options = options_of(&check);
    Belay *belay = belay_new(&options);
    check.belay = belay;
    ExitCode code = published_exit(belay_check_file(belay, cli->operands.at[0]));
    if (check.failed)
        code = EXIT_ERROR;
    else if (*belay_error(belay) != '\0' && !check.stopped)
        code = fail(&check, code, belay_error(belay));
    else if (!batch_is_job(batch))
        code = conclude(&check);
    belay_free(belay);
    json_decref(check.entries);
    json_decref(check.task);
    pieces_clear(&check.pieces);
    return code;
}

static ExitCode run(Cli *cli) {
    const char *directory = cli->options[OPTION_CERTS];
    if (directory && !file_make_directory(directory, &cli->error))
        return EXIT_ERROR;
    if (!input_is_spared(cli, cli->options[OPTION_REPORT]) ||
        !input_is_spared(cli, cli->options[OPTION_CERT]))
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
            "  --cover            list the stations of a claim's cover, and how far each can move\n"
            "  --quiet            print only the claims that are refuted or unknown\n"
            "  --fail-fast        stop at the first claim that is refuted\n"
            "  --timeout SECONDS  stop searching then, and report the bounds proved so "
            "far\n" THREADS_HELP
            "  --json             print a list with one entry for each claim\n" BATCH_HELP "\n"
            "Example: belay check examples/finger.belay --cert finger.cert\n",
    .options = TAKES(CERT) | TAKES(CERTS) | TAKES(REPORT) | TAKES(FAIL_FAST) | TAKES(COVER) |
               TAKES(QUIET) | SEARCH_OPTIONS | TAKES(JSON) | BATCH_OPTIONS,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

/* belay verify */
#include <string.h>

#include "api/claim.h"
#include "api/claim_json.h"
#include "cli/checker.h"
#include "cli/commands/commands.h"
#include "cli/input.h"
#include "cli/output.h"

typedef struct {
    Cli *cli;
    size_t claims, verified, refuted, uncertified;
    size_t passed_over; /* other statements that lacked a value */
    Text out;           /* held back until the checker has ended well */
    json_t *entries;    /* with --json */
} Tally;

/* It is open for want of a kind of fact that has no certificates, and for nothing else. */
static bool is_only_uncertified(const Claim *claim) {
    return claim->uncertified && !claim->lacks_statement;
}

static const char *word_for(const Claim *claim) {
    if (claim->verdict != VERDICT_UNKNOWN)
        return claim->verdict == VERDICT_YES ? "verified" : "REFUTED";
    return is_only_uncertified(claim) ? "unknown" : "DOES NOT FOLLOW";
}

static void count_claim(Tally *tally, const Claim *claim) {
    if (claim->is_no_claim) {
        tally->passed_over++;
        return;
    }
    tally->claims++;
    if (claim->verdict == VERDICT_YES)
        tally->verified++;
    else if (claim->verdict == VERDICT_NO)
        tally->refuted++;
    else if (is_only_uncertified(claim))
        tally->uncertified++;
}

static bool on_claim(void *context, const Claim *claim, Text *error) {
    Tally *tally = context;
    BelayClaim shown = claim_published(claim);
    (void)error;
    count_claim(tally, claim);
    if (tally->entries) {
        json_array_append_new(tally->entries, claim_json_entry(&shown));
        return true;
    }
    /* What the statements say matters here only where a claim fails by them. */
    if (claim->verdict == VERDICT_YES || is_only_uncertified(claim))
        shown.reason = claim->remark ? claim->remark : "";
    output_claim(&tally->out, &shown, word_for(claim));
    return true;
}

static void on_print(void *context, const char *line) {
    Tally *tally = context;
    if (tally->entries)
        output_note(tally->cli, line);
    else
        text_printf(&tally->out, "%s\n", line);
}

static void summarise(Text *out, const Tally *tally, bool has_stopped) {
    size_t open = tally->claims - tally->verified - tally->refuted - tally->uncertified;
    if (tally->claims == 0 && !has_stopped)
        text_put(out, "the file makes no claims");
    else
        text_printf(out, "%zu of %zu claim%s verified", tally->verified, tally->claims,
                    tally->claims == 1 ? "" : "s");
    if (tally->refuted > 0)
        text_printf(out, ", %zu refuted", tally->refuted);
    if (open > 0)
        text_printf(out, ", %zu that do%s not follow", open, open == 1 ? "es" : "");
    if (tally->uncertified > 0)
        text_printf(out, ", %zu uncertified", tally->uncertified);
    if (tally->passed_over > 0)
        text_printf(out, "; %zu other statement%s no verified value", tally->passed_over,
                    tally->passed_over == 1 ? " has" : "s have");
    text_put(out, has_stopped ? "; the rest of the file was not reached\n" : "\n");
}

static ExitCode conclude(Tally *tally, bool has_stopped) {
    if (tally->entries)
        json_append(&tally->out, json_incref(tally->entries));
    else
        summarise(&tally->out, tally, has_stopped);
    output_text(tally->cli, &tally->out);
    if (tally->refuted > 0)
        return EXIT_NO;
    bool is_whole = !has_stopped && tally->passed_over == 0 && tally->verified == tally->claims;
    return is_whole ? EXIT_YES : EXIT_UNKNOWN;
}

/* Returns EXIT_YES if the file ran to its end. */
static ExitCode evaluate(Tally *tally, Evidence *evidence) {
    Cli *cli = tally->cli;
    Oracle oracle = evidence_oracle(evidence);
    ProgramOptions options = input_options(cli, CLAIMS_DECIDE);
    options.oracle = &oracle;
    options.on_claim = on_claim;
    options.on_print = on_print;
    options.context = tally;
    Program *program = program_new(cli->pool, &options);
    ExitCode code = EXIT_YES;
    if (!program_run_file(program, cli->operands.at[0], &cli->error))
        code = input_failure(program);
    program_free(program);
    return code;
}

static bool reads_input_once(Cli *cli) {
    size_t readers = 0;
    for (size_t i = 0; i < cli->operands.len; i++)
        if (strcmp(cli->operands.at[i], "-") == 0)
            readers++;
    if (readers > 1)
        return text_fail(&cli->error, "only one file can come from standard input");
    return true;
}

static ExitCode run(Cli *cli) {
    Hearing hearing;
    if (!reads_input_once(cli))
        return EXIT_ERROR;
    ExitCode code = hearing_open(&hearing, cli, cli->operands.at + 1, cli->operands.len - 1);
    if (code != EXIT_YES)
        return code;
    Tally tally = {.cli = cli, .entries = cli->options[OPTION_JSON] ? json_array() : NULL};
    ExitCode ran = evaluate(&tally, &hearing.evidence);
    code = hearing_close(&hearing);
    if (code == EXIT_YES && ran == EXIT_ERROR)
        code = EXIT_ERROR;
    else if (code == EXIT_YES)
        code = conclude(&tally, ran == EXIT_UNKNOWN);
    text_clear(&tally.out);
    json_decref(tally.entries);
    return code;
}

const Command verify_command = {
    .name = "verify",
    .summary = "confirm that a file's claims follow from its certificate, with no search",
    .help = "Usage: belay verify FILE.belay CERT... [OPTION...]\n"
            "\n"
            "Has belay-check verify the certificates, then evaluates the file with every search\n"
            "switched off. Each geometric fact must come from a statement that was verified.\n"
            "Exit codes: 0 every claim follows, 1 one is refuted or a certificate is rejected,\n"
            "3 one does not follow or has no certificate.\n"
            "\n"
            "  --timeout SECONDS  stop the checker then\n"
            "  --json             print a list with one entry for each claim\n"
            "\n"
            "Example: belay verify examples/wire.belay wire.cert\n",
    .options = TAKES(TIMEOUT) | TAKES(JSON),
    .least_operands = 2,
    .most_operands = NONE,
    .run = run,
};

#include "cli/output.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "cli/input.h"
#include "cli/progress.h"

void output_text(Cli *cli, Text *text) {
    progress_clear(cli);
    fputs(text_string(text), stdout);
    fflush(stdout);
    text_clear(text);
}

void output_json(Cli *cli, json_t *value) {
    Text line = {0};
    json_append(&line, value);
    output_text(cli, &line);
}

void output_note(Cli *cli, const char *line) {
    progress_clear(cli);
    fprintf(stderr, "%s\n", line);
}

bool output_file(Cli *cli, const char *name, const char *suffix, const Text *contents) {
    Text path = {0};
    text_printf(&path, "%s/%s%s", cli->options[OPTION_OUTPUT], name, suffix);
    bool written = input_is_spared(cli, path.at) && file_write(path.at, contents, &cli->error);
    text_clear(&path);
    return written;
}

static void output_coloured(Text *out, const char *word, ExitCode code) {
    const char *plain = getenv("NO_COLOR"), *terminal = getenv("TERM");
    if (!isatty(STDOUT_FILENO) || (plain && *plain) || !terminal || strcmp(terminal, "dumb") == 0)
        text_put(out, word);
    else
        text_printf(out, "\033[%dm%s\033[0m",
                    code == EXIT_YES  ? 32
                    : code == EXIT_NO ? 31
                                      : 33,
                    word);
}

void output_indent(Text *out, const char *lines) {
    while (*lines) {
        size_t length = strcspn(lines, "\n");
        text_put(out, "    ");
        text_append(out, lines, length);
        text_put(out, "\n");
        lines += length + (lines[length] == '\n');
    }
}

void output_claim(Text *out, const BelayClaim *claim, const char *word) {
    text_printf(out, "%s:%zu: ", claim->file, claim->line);
    output_coloured(out, word, (ExitCode)claim->verdict);
    text_printf(out, ": %s", claim->label ? claim->label : claim->statement);
    if (claim->vacuous)
        text_put(out, " [VACUOUS]");
    if (claim->uncertified)
        text_printf(out, " [no certificate for %s]", claim->uncertified);
    text_put(out, "\n");
    if (claim->label)
        output_indent(out, claim->statement);
    output_indent(out, claim->reason);
}

const char *verdict_word(Verdict verdict) {
    return verdict == VERDICT_YES ? "yes" : verdict == VERDICT_NO ? "no" : "unknown";
}

ExitCode verdict_exit(Verdict verdict) {
    return verdict == VERDICT_YES ? EXIT_YES : verdict == VERDICT_NO ? EXIT_NO : EXIT_UNKNOWN;
}

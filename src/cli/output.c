#include "cli/output.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "api/claim.h"
#include "base/file.h"
#include "cli/input.h"
#include "cli/library.h"
#include "cli/progress.h"

void output_string(Cli *cli, const char *string) {
    progress_clear(cli);
    fputs(string, stdout);
    fflush(stdout);
}

void output_text(Cli *cli, Text *text) {
    output_string(cli, text_string(text));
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

void output_print(Cli *cli, const BelayReport *report) {
    Text out = {0};
    text_put(&out, cli->options[OPTION_JSON] ? report->json : report->text);
    output_text(cli, &out);
}

ExitCode output_report(Cli *cli, BelayVerdict verdict, const BelayReport *report) {
    if (!report)
        return library_failure(cli, verdict);
    output_print(cli, report);
    const char *path = cli->options[OPTION_CERT];
    if (path && report->certificate && !output_save(cli, path, report->certificate))
        return EXIT_ERROR;
    return published_exit(verdict);
}

bool output_save(Cli *cli, const char *path, const char *contents) {
    const Text view = {.at = (char *)contents, .len = strlen(contents)};
    return file_write(path, &view, &cli->error);
}

bool output_file(Cli *cli, const char *name, const char *suffix, const Text *contents) {
    Text path = {0};
    text_printf(&path, "%s/%s%s", cli->options[OPTION_OUTPUT], name, suffix);
    bool written = input_is_spared(cli, path.at) && file_write(path.at, contents, &cli->error);
    text_clear(&path);
    return written;
}

bool output_wants_colour(void) {
    const char *plain = getenv("NO_COLOR"), *terminal = getenv("TERM");
    if (plain && *plain != '\0')
        return false;
    return isatty(STDOUT_FILENO) && terminal && strcmp(terminal, "dumb") != 0;
}

void output_claim(Text *out, const BelayClaim *claim, const char *word) {
    claim_describe(out, claim, word, output_wants_colour());
}

ExitCode published_exit(BelayVerdict verdict) {
    static const ExitCode codes[] = {[BELAY_YES] = EXIT_YES,
                                     [BELAY_NO] = EXIT_NO,
                                     [BELAY_ERROR] = EXIT_ERROR,
                                     [BELAY_UNKNOWN] = EXIT_UNKNOWN};
    return codes[verdict];
}

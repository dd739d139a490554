/* belay explain */
#include <string.h>
#include <strings.h>

#include "cli/commands/commands.h"
#include "cli/destinations.h"
#include "cli/drawing.h"
#include "cli/library.h"
#include "cli/output.h"

static bool names_tex(const char *path) {
    const char *suffix = path ? strrchr(path, '.') : NULL;
    return suffix && strcasecmp(suffix, ".tex") == 0;
}

static bool save(Cli *cli, const BelayExplanation *result) {
    const char *const *options = cli->options;
    if (result->figure && !output_save(cli, options[OPTION_DRAW], result->figure))
        return false;
    if (result->certificate && !output_save(cli, options[OPTION_CERT], result->certificate))
        return false;
    if (options[OPTION_OUTPUT])
        return output_save(cli, options[OPTION_OUTPUT], result->text);
    output_string(cli, result->text);
    return true;
}

static ExitCode run(Cli *cli) {
    static const Option outputs[] = {OPTION_OUTPUT, OPTION_CERT, OPTION_DRAW};
    const char *picture = cli->options[OPTION_DRAW];
    if (!destinations_check(cli, outputs, COUNT_OF(outputs)) ||
        (picture && !drawing_check_path(cli, picture)))
        return EXIT_ERROR;
    BelayExplainQuery query = {.file.path = cli->operands.at[0],
                               .claim = cli->options[OPTION_CLAIM],
                               .tex = names_tex(cli->options[OPTION_OUTPUT]),
                               .figure = picture != NULL,
                               .format = drawing_format(picture),
                               .certificate = cli->options[OPTION_CERT] != NULL};
    const BelayExplanation *result = NULL;
    BelayVerdict verdict = belay_explain(library(cli), &query, &result);
    if (!result)
        return library_failure(cli, verdict);
    return save(cli, result) ? published_exit(verdict) : EXIT_ERROR;
}

const Command explain_command = {
    .name = "explain",
    .summary = "write the proof of a claim for a person to read, as text or LaTeX",
    .help =
        "Usage: belay explain FILE.belay --claim N [-o OUT] [OPTION...]\n"
        "\n"
        "Looks for a short proof of the Nth claim, or of its refutation, has belay-check verify\n"
        "that, and puts it into words. The exit code is that of the claim's verdict.\n"
        "\n"
        "  --claim N          from 1, in the order in which belay check lists them\n"
        "  -o OUT             write to this file: LaTeX with a figure if it ends in .tex, or else "
        "text\n"
        "  --draw FILE        also write the figure of the first part alone, as .svg, .tex or "
        ".ipe\n"
        "  --cert FILE        also write the certificate of what is told\n"
        "  --timeout SECONDS  stop searching, and shortening, then\n" THREADS_HELP "\n"
        "Example: belay explain examples/wire.belay --claim 1 -o wire.tex\n",
    .options = TAKES(CLAIM) | TAKES(OUTPUT) | TAKES(CERT) | TAKES(DRAW) | SEARCH_OPTIONS,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

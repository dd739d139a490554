/* belay reduce */
#include "cli/commands/commands.h"
#include "cli/destinations.h"
#include "cli/drawing.h"
#include "cli/input.h"
#include "cli/library.h"
#include "cli/output.h"

static bool outputs_are_safe(Cli *cli) {
    static const Option outputs[] = {OPTION_OUTPUT, OPTION_CERT, OPTION_DRAW};
    const char *picture = cli->options[OPTION_DRAW];
    return input_needs(cli, OPTION_OUTPUT, "OUT.belay") &&
           destinations_check(cli, outputs, COUNT_OF(outputs)) &&
           (!picture || drawing_check_path(cli, picture));
}

/* Appends a line on where the fault's picture is, or how to get one. False if it cannot be saved.
 */
static bool illustrate(Text *out, Cli *cli, const BelayReduction *result) {
    const char *path = cli->options[OPTION_DRAW];
    if (result->picture && !output_save(cli, path, result->picture))
        return false;
    if (result->place == BELAY_FAULT_AT_POINT)
        text_printf(out, "\n%s shows the place", path ? path : "--draw FILE.svg");
    else if (result->place == BELAY_FAULT_SPREAD && path)
        text_printf(out, "\nthis has no one place, so %s is not drawn", path);
    return true;
}

/* Returns whether to go on. */
static bool report_fault(Cli *cli, const BelayReduceQuery *query, const BelayReduction *result) {
    bool is_tolerated = result->source != NULL;
    Text report = {0};
    text_printf(&report, "%s%s", is_tolerated ? "warning: " : "", result->fault);
    bool is_reported = illustrate(&report, cli, result);
    if (query->certificate || query->decide || query->cover)
        text_put(&report, "\nthere is no proof, so the instance is not written");
    else if (!is_tolerated)
        text_put(&report, "\n--unchecked writes it all the same");
    output_note(cli, report.at);
    text_clear(&report);
    return is_tolerated && is_reported;
}

static bool save(Cli *cli, const BelayReduction *result) {
    const char *instance = cli->options[OPTION_OUTPUT], *certificate = cli->options[OPTION_CERT];
    if (!output_save(cli, instance, result->source))
        return false;
    /* A symbolic link that led nowhere may lead to the instance now. */
    if (certificate &&
        (!outputs_are_safe(cli) || !output_save(cli, certificate, result->report.certificate)))
        return text_fail(&cli->error, "\n%s was written, but not its certificate", instance);
    return true;
}

static ExitCode run(Cli *cli) {
    const char *const *options = cli->options;
    if (!outputs_are_safe(cli))
        return EXIT_ERROR;
    BelayReduceQuery query = {.formula = input_formula(cli, cli->operands.at[0]),
                              .layout.path = options[OPTION_LAYOUT],
                              .gadgets = options[OPTION_GADGETS],
                              .assign = options[OPTION_ASSIGN],
                              .crossings = options[OPTION_CROSSINGS] != NULL,
                              .unchecked = options[OPTION_UNCHECKED] != NULL,
                              .certificate = options[OPTION_CERT] != NULL,
                              .decide = options[OPTION_DECIDE] != NULL,
                              .cover = options[OPTION_COVER] != NULL,
                              .draw = options[OPTION_DRAW] != NULL,
                              .format = drawing_format(options[OPTION_DRAW]),
                              .instance_name = options[OPTION_OUTPUT],
                              .certificate_name = options[OPTION_CERT]};
    const BelayReduction *result = NULL;
    BelayVerdict verdict = belay_reduce(library(cli), &query, &result);
    if (!result)
        return library_failure(cli, verdict);
    if (result->fault && !report_fault(cli, &query, result))
        return EXIT_ERROR;
    if (result->source && !save(cli, result))
        return EXIT_ERROR;
    output_print(cli, &result->report);
    return published_exit(verdict);
}

const Command reduce_command = {
    .name = "reduce",
    .summary = "turn a CNF formula into curves and a budget",
    .help =
        "Usage: belay reduce FORMULA.cnf -o OUT.belay [OPTION...]\n"
        "\n"
        "Writes curves P and Q that have a cover with k pitches exactly if the formula is\n"
        "satisfiable. It checks that from the library's tiles, and solves neither for it.\n"
        "\n"
        "  --cert FILE        write a certificate of that; exit 2 if the tiles do not show it\n"
        "  --decide           also solve the formula, and certify the verdict; exit 1 for no\n"
        "  --cover            as --decide, and for yes write the cover into the instance\n"
        "  --crossings        let wires cross, in place of crossovers; the instance is far "
        "smaller\n"
        "  --gadgets FILE     use this library in place of the installed gadgets.belay\n"
        "  --layout FILE      lines such as `order 2 1 3` and `clause 1 above 2`\n"
        "  --assign LITERALS  search for the cover of an assignment such as \"1 -2 3\", and write\n"
        "                     it into the instance; exit 1 if it has none\n"
        "  --draw FILE        if the check fails, draw the place, as .svg, .tex or .ipe\n"
        "  --unchecked        leave the check out\n"
        "  --timeout SECONDS  stop searching then\n" THREADS_HELP RECOUNT_HELP
        "  --json             print one JSON object\n"
        "\n"
        "Example: belay reduce examples/paper.cnf -o paper.belay --cert paper.cert --decide\n",
    .options = TAKES(OUTPUT) | TAKES(CERT) | TAKES(DECIDE) | TAKES(COVER) | TAKES(CROSSINGS) |
               TAKES(GADGETS) | TAKES(LAYOUT) | TAKES(ASSIGN) | TAKES(DRAW) | TAKES(UNCHECKED) |
               SEARCH_OPTIONS | TAKES(RECOUNT) | TAKES(JSON),
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

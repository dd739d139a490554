/* belay export */
#include <string.h>

#include "cli/commands/commands.h"
#include "cli/input.h"
#include "cli/output.h"

typedef struct {
    const char *name;
    const Curve *curve;
} NamedCurve;

typedef VEC(NamedCurve) NamedCurves;

/* The curves that the file itself defines; and P and Q even if they are imported, or are points. */
static void list_curves(NamedCurves *list, Program *program) {
    const Scope *names = program_names(program);
    for (size_t i = 0; i < names->bindings.len; i++) {
        const Binding *binding = scope_binding(names, i);
        bool is_p_or_q = strcmp(binding->name, "P") == 0 || strcmp(binding->name, "Q") == 0;
        bool is_own_curve = binding->value.kind == VALUE_CURVE && binding->defined;
        const Curve *curve = program_curve(program, binding->value);
        if (curve && (is_p_or_q || is_own_curve))
            VEC_PUSH(*list, (NamedCurve){binding->name, curve});
    }
}

static void print_text(Cli *cli, const NamedCurves *list) {
    Text out = {0};
    for (size_t i = 0; i < list->len; i++) {
        text_printf(&out, "curve %s = ", list->at[i].name);
        value_format(&out, value_curve(list->at[i].curve), NONE);
        text_put(&out, ";\n");
    }
    output_text(cli, &out);
}

static bool print_json(Cli *cli, const NamedCurves *list) {
    json_t *curves = json_object();
    for (size_t i = 0; i < list->len; i++) {
        json_t *vertices = json_of_chain(curve_chain(list->at[i].curve));
        if (json_object_set_new(curves, list->at[i].name, vertices) != 0) {
            json_decref(curves);
            return text_fail(&cli->error, "%s: a coordinate of %s is too large for a double",
                             cli->operands.at[0], list->at[i].name);
        }
    }
    output_json(cli, json_pack("{so}", "curves", curves));
    return true;
}

static ExitCode export_curves(Cli *cli, Program *program) {
    NamedCurves list = {0};
    list_curves(&list, program);
    bool done = true;
    if (list.len == 0)
        done = text_fail(&cli->error, "%s: the file defines no curves", cli->operands.at[0]);
    else if (cli->options[OPTION_JSON])
        done = print_json(cli, &list);
    else
        print_text(cli, &list);
    VEC_CLEAR(list);
    return done ? EXIT_YES : EXIT_ERROR;
}

static ExitCode run(Cli *cli) {
    ProgramOptions options = input_options(cli, CLAIMS_SKIP);
    Program *program = program_new(cli->pool, &options);
    ExitCode code = program_run_file(program, cli->operands.at[0], &cli->error)
                        ? export_curves(cli, program)
                        : input_failure(program);
    program_free(program);
    return code;
}

const Command export_command = {
    .name = "export",
    .summary = "list the vertices of a file's curves",
    .help = "Usage: belay export FILE.belay [--json]\n"
            "\n"
            "Prints every curve that the file names, vertex by vertex, with exact coordinates.\n"
            "\n"
            "  --json  print the nearest doubles instead, as {\"curves\": {\"P\": [[x, y], ...], "
            "...}}\n"
            "\n"
            "Example: belay export examples/finger.belay --json\n",
    .options = TAKES(JSON),
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};

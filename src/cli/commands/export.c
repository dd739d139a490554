/* belay export */
#include <string.h>

#include "api/cover_json.h"
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/output.h"

typedef struct {
    const char *name;
    const Curve *curve;
} NamedCurve;

typedef VEC(NamedCurve) NamedCurves;

/* The curves that the file itself defines; and P and Q even if they are imported, or are points. */
static void list_curves(NamedCurves *list, const Curves *curves) {
    Program *program = curves->program;
    const Scope *names = program_names(program);
    for (size_t i = 0; i < names->bindings.len; i++) {
        const Binding *binding = scope_binding(names, i);
        bool is_p_or_q = strcmp(binding->name, "P") == 0 || strcmp(binding->name, "Q") == 0;
        bool is_own_curve = binding->value.kind == VALUE_CURVE && binding->defined;
        const Curve *curve = program_curve(program, binding->value);
        if (curve && (is_p_or_q || is_own_curve || curves->file_count > 0))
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

static json_t *exact_curves(const NamedCurves *list) {
    json_t *curves = json_object();
    for (size_t i = 0; i < list->len; i++) {
        Chain chain = curve_chain(list->at[i].curve);
        json_t *vertices = json_array();
        for (size_t v = 0; v < chain.len; v++)
            json_array_append_new(vertices, point_json(chain.at[v]));
        json_object_set_new(curves, list->at[i].name, vertices);
    }
    return curves;
}

/* Those that the file itself defines. */
static json_t *named_covers(const Program *program) {
    const Scope *names = program_names(program);
    json_t *covers = json_object();
    for (size_t i = 0; i < names->bindings.len; i++) {
        const Binding *binding = scope_binding(names, i);
        if (binding->value.kind == VALUE_COVER && binding->defined)
            json_object_set_new(covers, binding->name, cover_json(binding->value.cover, NULL));
    }
    return covers;
}

static bool print_json(Cli *cli, const NamedCurves *list, const Program *program) {
    json_t *curves = json_object();
    for (size_t i = 0; i < list->len; i++) {
        json_t *vertices = json_of_chain(curve_chain(list->at[i].curve));
        if (json_object_set_new(curves, list->at[i].name, vertices) != 0) {
            json_decref(curves);
            return text_fail(&cli->error, "%s: a coordinate of %s is too large for a double",
                             cli->operands.at[0], list->at[i].name);
        }
    }
    json_t *whole = json_pack("{so so so}", "curves", curves, "exact", exact_curves(list), "covers",
                              named_covers(program));
    if (!input_numbers_hold(cli)) {
        json_decref(whole);
        return false;
    }
    output_json(cli, whole);
    return true;
}

static ExitCode export_curves(Cli *cli, const Curves *curves) {
    NamedCurves list = {0};
    list_curves(&list, curves);
    bool done = true;
    if (list.len == 0)
        done = text_fail(&cli->error, "%s: the file defines no curves", cli->operands.at[0]);
    else if (cli->options[OPTION_JSON])
        done = print_json(cli, &list, curves->program);
    else
        print_text(cli, &list);
    VEC_CLEAR(list);
    return done ? EXIT_YES : EXIT_ERROR;
}

static ExitCode run(Cli *cli) {
    Curves curves;
    bool read = curves_read_to_show(&curves, cli, VIEW_EVERY);
    ExitCode code = read ? export_curves(cli, &curves) : input_failure(curves.program);
    return code;
}

const Command export_command = {
    .name = "export",
    .summary = "list the vertices of a file's curves",
    .help = "Usage: belay export FILE.belay | FILE [FILE] [OPTION...]\n"
            "\n"
            "Prints every curve that the file names, vertex by vertex, with exact coordinates.\n"
            "From one or two curve files it prints what is read, as P and Q; or as C1, C2 and so "
            "on, if\n"
            "a lone file holds several.\n"
            "\n"
            "  --json  print the nearest doubles instead, as {\"curves\": {\"P\": [[x, y], ...], "
            "...}},\n"
            "          with the exact coordinates under \"exact\" and the file's covers under "
            "\"covers\"\n"
            "\n" CURVE_HELP "\n"
            "Example: belay export examples/finger.belay --json\n",
    .options = TAKES(JSON) | CURVE_OPTIONS,
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};

/* belay export */
#include "cli/commands/commands.h"
#include "cli/input.h"
#include "cli/output.h"

static ExitCode export_curves(Cli *cli, Program *program) {
    const Scope *names = program_names(program);
    json_t *curves = json_object();
    Text out = {0};
    for (size_t i = 0; i < names->bindings.len && cli->error.len == 0; i++) {
        const Binding *binding = (const Binding *)names->bindings.at + i;
        bool is_p_or_q = !binding->name[1] && (binding->name[0] == 'P' || binding->name[0] == 'Q');
        const Curve *curve = program_curve(program, binding->value);
        if (!curve || (!is_p_or_q && (binding->value.kind != VALUE_CURVE || !binding->defined)))
            continue;
        if (!cli->options[OPTION_JSON]) {
            text_printf(&out, "curve %s = ", binding->name);
            value_format(&out, value_curve(curve), NONE);
            text_put(&out, ";\n");
        } else if (json_object_set_new(curves, binding->name, json_of_chain(curve_chain(curve))) !=
                   0) {
            text_printf(&cli->error, "%s: a coordinate of %s is too large for a double",
                        cli->operands.at[0], binding->name);
        }
    }
    if (cli->error.len == 0 && out.len == 0 && json_object_size(curves) == 0)
        text_printf(&cli->error, "%s: the file defines no curves", cli->operands.at[0]);
    if (cli->options[OPTION_JSON] && cli->error.len == 0)
        json_append(&out, json_pack("{sO}", "curves", curves));
    json_decref(curves);
    output_text(cli, &out);
    return cli->error.len ? EXIT_ERROR : EXIT_YES;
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

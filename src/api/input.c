#include "api/input.h"

#include <string.h>

#include "api/results.h"
#include "base/encoding.h"
#include "base/file.h"
#include "reduction/formula/dimacs.h"

bool input_is_given(const BelayInput *input) {
    return input->path || input->text;
}

bool input_is_standard(const BelayInput *input) {
    return !input->text && input->path && strcmp(input->path, "-") == 0;
}

const char *input_name(const BelayInput *input, const char *usual) {
    return input->path ? input->path : usual;
}

static bool is_there(const BelayInput *input, const char *usual, Text *error) {
    return input_is_given(input) || text_fail(error, "the %s needs a path or a text", usual);
}

bool input_read(Text *contents, const BelayInput *input, const char *usual, Text *error) {
    if (!input->text)
        return is_there(input, usual, error) && file_read_text(contents, input->path, error);
    text_put(contents, input->text);
    return encoding_decode(contents, input_name(input, usual), error);
}

BelayVerdict input_run(Program *program, const BelayInput *input, Text *error) {
    if (!is_there(input, "source", error))
        return BELAY_ERROR;
    const char *name = input_name(input, "source");
    if (input->text ? program_run_text(program, name, input->text, error)
                    : program_run_file(program, name, error))
        return BELAY_YES;
    return program_undecided(program) ? BELAY_UNKNOWN : BELAY_ERROR;
}

bool input_read_formula(Formula *formula, const BelayFormula *given, Text *error) {
    const BelayInput file = {given->path, given->text};
    *formula = (Formula){.name = input_name(&file, "formula")};
    if (!input_is_given(&file))
        return formula_take_literals(formula, given->literals, given->literal_count,
                                     given->variables, error);
    if (given->literal_count > 0)
        return text_fail(error, "%s: a formula has DIMACS or literals, not both", formula->name);
    Text contents = {0};
    bool read = input_read(&contents, &file, "formula", error) &&
                formula_parse(formula, text_string(&contents), given->recount, error);
    text_clear(&contents);
    return read;
}

const char *input_gadgets_path(Belay *b, const char *given, const char *usual) {
    if (given)
        return given;
    Text path = {0};
    text_printf(&path, "%s/%s", b->options.library, usual);
    return result_text(b, &path);
}

bool input_kept_limits(const RealPool *pool, const char *name, Text *error) {
    const char *fault = real_pool_fault(pool);
    return !fault || text_fail(error, "%s: %s", name, fault);
}

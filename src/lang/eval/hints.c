#include "lang/eval/hints.h"

#include <math.h>
#include <string.h>

#include "base/file.h"
#include "base/spelling.h"

enum { MAX_LISTED_NAMES = 8, MAX_LISTED_BYTES = 200 };

/* A shorter name is more likely the user's own, and forgotten, than the library's. */
enum { MIN_HELPER_BYTES = 3 };

static const char *finish(Program *program, Text *hint) {
    return hint->len > 0 ? intern(program, hint) : "";
}

static void offer_own(Spelling *spelling, const Scope *scope) {
    for (size_t i = 0; i < scope->bindings.len; i++)
        spelling_offer(spelling, scope_binding(scope, i)->name);
}

static Spelling spelling_in(const Scope *scope, const char *name) {
    Spelling spelling = {.typed = name};
    for (; scope; scope = scope->parent)
        offer_own(&spelling, scope);
    return spelling;
}

/* ---- Names ---- */

static bool is_about_radians(const char *name) {
    static const char *const names[] = {"pi", "Pi", "PI", "M_PI", "π", "radians", "deg2rad"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(name, names[i]) == 0)
            return true;
    return false;
}

/* The library's file is parsed, and not run. NULL if that fails. */
static const Syntax *parse_library(Program *program, const char *file) {
    Text path = {0}, contents = {0}, ignored = {0};
    const Syntax *tree = NULL;
    text_printf(&path, "%s/%s", program->options.library, file);
    if (file_read_text(&contents, path.at, &ignored))
        tree = syntax_parse(&program->arena, source_new(&program->arena, file, contents.at), false,
                            &ignored);
    text_clear(&path);
    text_clear(&contents);
    text_clear(&ignored);
    return tree;
}

/* Whether the file defines the very name. If not, its names are offered. */
static bool library_defines(Spelling *spelling, Program *program, const char *file) {
    const Syntax *tree = program->options.library ? parse_library(program, file) : NULL;
    for (const Syntax *item = tree ? tree->items : NULL; item; item = item->next) {
        if (item->kind != SYNTAX_GADGET && item->kind != SYNTAX_LET)
            continue;
        bool is_helper = item->kind == SYNTAX_GADGET || strlen(item->a->text) >= MIN_HELPER_BYTES;
        if (is_helper && strcmp(item->a->text, spelling->typed) == 0)
            return true;
        if (is_helper)
            spelling_offer(spelling, item->a->text);
    }
    return false;
}

/* sqrt3 and cos30 */
static bool suggest_brackets(Text *out, Program *program, const char *name) {
    size_t letters = strcspn(name, "0123456789");
    const char *digits = name + letters;
    const char *head = arena_string(&program->arena, name, letters);
    const Binding *function = scope_own(program->builtins, head);
    bool is_call = function && function->value.kind == VALUE_BUILTIN && *digits != '\0' &&
                   digits[strspn(digits, "0123456789")] == '\0';
    if (is_call)
        text_printf(out, "; did you mean '%s(%s)'?", head, digits);
    return is_call;
}

static void suggest_name(Text *out, Program *program, const Scope *scope, const char *name) {
    static const char *const files[] = {"contracts.belay", "gadgets.belay"};
    Spelling spelling = spelling_in(scope, name);
    const char *home = NULL; /* of the nearest name, if that needs an import */
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const char *before = spelling.nearest;
        if (library_defines(&spelling, program, files[i])) {
            text_printf(out, "; it needs the line: import \"%s\";", files[i]);
            return;
        }
        if (spelling.nearest != before)
            home = files[i];
    }
    if (spelling_suggest(out, &spelling) && home)
        text_printf(out, " It needs the line: import \"%s\";", home);
}

const char *hint_for_name(Program *program, const Scope *scope, const char *name) {
    if (is_about_radians(name))
        return "; angles are in degrees, so write 30 for pi/6";
    Text hint = {0};
    if (!suggest_brackets(&hint, program, name))
        suggest_name(&hint, program, scope, name);
    return finish(program, &hint);
}

const char *hint_for_assignment(Program *program, const Scope *scope, const char *name) {
    Spelling spelling = {.typed = name};
    Text hint = {0};
    for (; scope && scope != program->builtins; scope = scope->is_call ? NULL : scope->parent)
        offer_own(&spelling, scope);
    if (spelling.nearest)
        text_printf(&hint, ", or did you mean '%s'?", spelling.nearest);
    return finish(program, &hint);
}

/* ---- Parts ---- */

typedef VEC(const char *) Names;

static void list_parts(Names *names, Value whole) {
    if (whole.kind == VALUE_RECORD)
        for (size_t i = 0; i < whole.record->bindings.len; i++)
            VEC_PUSH(*names, scope_binding(whole.record, i)->name);
    if (whole.kind == VALUE_CURVE) {
        for (size_t i = 0; i < whole.curve->marks.len; i++)
            VEC_PUSH(*names, curve_mark(whole.curve, i)->name);
        VEC_PUSH(*names, "start");
        VEC_PUSH(*names, "end");
    }
    for (int side = 0; whole.kind == VALUE_COVER && side < 2; side++)
        VEC_PUSH(*names, written_side_name(side));
    if (value_is_pointlike(&whole)) {
        VEC_PUSH(*names, "x");
        VEC_PUSH(*names, "y");
    }
    if (whole.kind == VALUE_POSITION)
        VEC_PUSH(*names, "t");
}

static bool is_repeat(const Names *names, size_t index) {
    for (size_t i = 0; i < index; i++)
        if (strcmp(names->at[i], names->at[index]) == 0)
            return true;
    return false;
}

static void put_names(Text *out, const Names *names) {
    for (size_t i = 0; i < names->len; i++) {
        if (i == MAX_LISTED_NAMES || out->len + strlen(names->at[i]) > MAX_LISTED_BYTES) {
            text_put(out, i > 0 ? ", ..." : "");
            return;
        }
        if (!is_repeat(names, i))
            text_printf(out, "%s%s", i > 0 ? ", " : "; it has ", names->at[i]);
    }
}

const char *hint_for_part(Program *program, Value whole, const char *name) {
    Names names = {0};
    Text hint = {0};
    Spelling spelling = {.typed = name};
    list_parts(&names, whole);
    for (size_t i = 0; i < names.len; i++)
        spelling_offer(&spelling, names.at[i]);
    const Binding *function = scope_own(program->builtins, name);
    if (spelling.nearest)
        spelling_suggest(&hint, &spelling);
    else if (function && function->value.kind == VALUE_BUILTIN && whole.kind != VALUE_RECORD)
        text_printf(&hint, "; that is a function, so write %s(...)", name);
    else
        put_names(&hint, &names);
    VEC_CLEAR(names);
    return finish(program, &hint);
}

/* ---- Values ---- */

static const char *hint_for_list(Slice list, ValueKind wanted) {
    if (list.len == 0)
        return "";
    Value first = list_item(list, 0);
    bool is_for_shape = wanted == VALUE_CURVE || wanted == VALUE_POINT;
    if (is_for_shape && first.kind == VALUE_NUMBER && list.len == 2)
        return "; a point has round brackets, as in (1, 0)";
    if (wanted == VALUE_CURVE && first.kind == VALUE_LIST)
        return "; write a curve as (0, 0) -- (1, 0)";
    if (wanted == VALUE_CURVE && (value_is_pointlike(&first) || first.kind == VALUE_CURVE))
        return "; put '--' between its points, or write join(list)";
    if (wanted == VALUE_TRUTH && first.kind == VALUE_TRUTH)
        return "; write all(list) or any(list)";
    return "";
}

const char *hint_for_kind(Value given, ValueKind wanted) {
    switch (given.kind) {
    case VALUE_RECORD:
        return "; name one of its parts, as in g.P";
    case VALUE_LIST:
        return hint_for_list(given.list, wanted);
    case VALUE_POINT:
        return wanted == VALUE_NUMBER ? "; take its .x or .y, or for a curve join points with '--'"
                                      : "";
    case VALUE_GADGET:
    case VALUE_BUILTIN:
        return "; to call it, add its arguments in brackets";
    case VALUE_STRING:
        return wanted == VALUE_CURVE ? "; for a word of steps, write walk(\"NE\")" : "";
    case VALUE_CURVE:
        return wanted == VALUE_LIST ? "; vertices(curve) lists its vertices" : "";
    case VALUE_CONDITION:
        return wanted == VALUE_LIST ? "; put it in square brackets" : "";
    default:
        return "";
    }
}

const char *hint_for_angle(Program *program, double degrees) {
    /* A little more than a full turn in radians; a whole number is hardly meant as them. */
    const double most_radians = 6.3, degrees_per_radian = 57.29577951308232;
    if (fabs(degrees) > most_radians || floor(degrees) == degrees)
        return "";
    Text hint = {0};
    text_printf(&hint, "; angles are in degrees, and %.6g radians is about %.3g degrees", degrees,
                degrees * degrees_per_radian);
    return finish(program, &hint);
}

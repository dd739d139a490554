#include "lang/eval/import.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/random.h"
#include "lang/eval/limits.h"
#include "lang/eval/statement.h"
#include "lang/eval/trace.h"

static void add_to_digest(Program *program, const Source *source) {
    /* When a file is read matters too: a skipped task may leave its import to a later one. The
     * moments within tasks are odd, and those between them are even. */
    uint64_t moment = 2 * program->tasks;
    if (program->in_task)
        moment--;
    program->digest = random_hash(program->digest + moment, source->name);
    program->digest = random_hash(program->digest, source->text);
}

static bool run(Program *program, Scope *scope, const Source *source) {
    add_to_digest(program, source);
    const Syntax *tree = syntax_parse(&program->arena, source, false, program->error);
    if (!tree)
        return false;
    const Source *outer = program->running;
    program->running = source;
    bool ran = true;
    for (const Syntax *item = tree->items; ran && item; item = item->next)
        ran = execute(program, scope, item);
    program->running = outer;
    return ran;
}

bool run_source(Program *program, Scope *scope, const char *name, const char *text) {
    return run(program, scope, source_new(&program->arena, name, text));
}

/* NULL after an error. */
static const Source *read_source(Program *program, const char *path, const Place *from) {
    Text contents = {0}, problem = {0};
    const Source *source = NULL;
    const char *name = file_name_of(path);
    if (file_read_text(&contents, path, from ? &problem : program->error))
        source = source_new(&program->arena, name, contents.at);
    else if (from)
        place_fail(program->error, *from, "%s%s", problem.at,
                   strstr(path, ".belay") ? "" : "; does its name end in .belay?");
    text_clear(&contents);
    text_clear(&problem);
    return source;
}

bool run_module(Program *program, Scope *scope, const char *path, const Place *from) {
    const Source *source = read_source(program, path, from);
    if (!source)
        return false;
    size_t index = program->modules.len, unproved_before = program->unproved;
    VEC_PUSH(program->modules, (Module){.path = realpath(path, NULL)});
    bool ran = run(program, scope, source);
    /* Its own imports may have moved the list. */
    Module *module = &program->modules.at[index];
    module->names = scope;
    module->is_proved = ran && program->unproved == unproved_before;
    if (!ran && from && !program->undecided)
        trace_import(program, *from);
    return ran;
}

void forget_unproved_modules(Program *program) {
    size_t kept = 0;
    for (size_t i = 0; i < program->modules.len; i++) {
        if (program->modules.at[i].is_proved)
            program->modules.at[kept++] = program->modules.at[i];
        else
            free(program->modules.at[i].path);
    }
    program->modules.len = kept;
}

void modules_clear(Program *program) {
    for (size_t i = 0; i < program->modules.len; i++)
        free(program->modules.at[i].path);
    VEC_CLEAR(program->modules);
}

/* Beside the importing file if it is there, or else in the library. */
static void locate(Text *path, const Program *program, const Syntax *name) {
    const char *importer = name->place.source->name;
    if (name->text[0] != '/')
        text_append(path, importer, file_directory_length(importer));
    /* An import never reads standard input. */
    bool is_lone_dash = path->len == 0 && strcmp(name->text, "-") == 0;
    text_put(path, is_lone_dash ? "./-" : name->text);
    if (access(path->at, F_OK) == 0 || !program->options.library)
        return;
    Text other = {0};
    text_printf(&other, "%s/%s", program->options.library, name->text);
    if (access(other.at, F_OK) == 0) {
        text_truncate(path, 0);
        text_put(path, other.at);
    }
    text_clear(&other);
}

static const Module *find_module(const Program *program, const char *path) {
    char *resolved = realpath(path, NULL);
    const Module *found = NULL;
    for (size_t i = 0; resolved && i < program->modules.len; i++)
        if (program->modules.at[i].path && strcmp(program->modules.at[i].path, resolved) == 0)
            found = &program->modules.at[i];
    free(resolved);
    return found;
}

static bool copy_names(Program *program, Scope *scope, const Scope *from, const Syntax *name) {
    for (size_t i = 0; i < from->bindings.len; i++) {
        const Binding *binding = scope_binding(from, i);
        const Binding *own = scope_own(scope, binding->name);
        if (own && own->defined)
            return FAIL(program, name->place,
                        "this import would replace '%s', defined on line %zu; put the import first",
                        own->name, own->defined->place.line);
        Binding *copy = scope_bind(scope, &program->arena, binding->name, NULL, binding->value);
        copy->uses = binding->uses;
        copy->is_unknown = binding->is_unknown;
    }
    return spend(program, name->place, from->bindings.len);
}

/* The names that the file defines, or NULL after an error. It is run unless it has been already. */
static const Scope *load(Program *program, const char *path, Place from) {
    const Module *known = find_module(program, path);
    if (known) {
        if (!known->names)
            place_fail(program->error, from, "import cycle: %s is already being imported", path);
        if (!known->is_proved)
            program->unproved++;
        return known->names;
    }
    Scope *names = scope_new(&program->arena, program->builtins);
    /* The file is not inside the gadget or loop that imports it, and cannot return from that. */
    size_t calls = program->calls;
    const Turn *turn = program->turn;
    program->calls = 0;
    program->turn = NULL;
    bool ran = run_module(program, names, path, &from);
    program->calls = calls;
    program->turn = turn;
    return ran ? names : NULL;
}

bool import_file(Program *program, Scope *scope, const Syntax *name) {
    Text path = {0};
    locate(&path, program, name);
    const Scope *names = load(program, path.at, name->place);
    text_clear(&path);
    return names && copy_names(program, scope, names, name);
}

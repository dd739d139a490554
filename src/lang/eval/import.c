#include "lang/eval/import.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/random.h"
#include "lang/eval/limits.h"
#include "lang/eval/statement.h"

static bool run(Program *program, Scope *scope, const Source *source) {
    /* When a file is read matters too: a skipped task may leave its import to a later one. */
    uint64_t moment = program->in_task ? 2 * program->tasks - 1 : 2 * program->tasks;
    program->digest = random_hash(program->digest + moment, source->name);
    program->digest = random_hash(program->digest, source->text);
    const Syntax *tree = syntax_parse(&program->arena, source, false, program->error);
    for (const Syntax *item = tree ? tree->items : NULL; item; item = item->next)
        if (!execute(program, scope, item))
            return false;
    return tree != NULL;
}

bool run_source(Program *program, Scope *scope, const char *name, const char *text) {
    return run(program, scope, source_new(&program->arena, name, text));
}

bool run_module(Program *program, Scope *scope, const char *path, const Place *from) {
    Text contents = {0}, problem = {0};
    bool ran = file_read_text(&contents, path, from ? &problem : program->error);
    if (!ran && from)
        place_fail(program->error, *from, "%s", problem.at);
    if (ran) {
        size_t index = program->modules.len, unproved = program->unproved;
        VEC_PUSH(program->modules, (Module){.path = realpath(path, NULL)});
        const Source *source =
            source_new(&program->arena, strcmp(path, "-") ? path : "standard input", contents.at);
        text_clear(&contents);
        ran = run(program, scope, source);
        program->modules.at[index].names = scope;
        program->modules.at[index].is_proved = ran && program->unproved == unproved;
    }
    text_clear(&contents);
    text_clear(&problem);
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
    text_put(path, path->len == 0 && strcmp(name->text, "-") == 0 ? "./-" : name->text);
    if (access(path->at, F_OK) == 0 || !program->options.library)
        return;
    Text other = {0};
    text_printf(&other, "%s/%s", program->options.library, name->text);
    if (access(other.at, F_OK) == 0) {
        path->len = 0;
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

bool import_file(Program *program, Scope *scope, const Syntax *name) {
    Text path = {0};
    locate(&path, program, name);
    const Module *known = find_module(program, path.at);
    Scope *names = known ? known->names : scope_new(&program->arena, program->builtins);
    bool loaded = names != NULL;
    if (!loaded)
        place_fail(program->error, name->place, "import cycle: %s is already being imported",
                   path.at);
    if (known && !known->is_proved)
        program->unproved++;
    if (loaded && !known) {
        size_t calls = program->calls;
        program->calls = 0;
        loaded = run_module(program, names, path.at, &name->place);
        program->calls = calls;
    }
    text_clear(&path);
    return loaded && copy_names(program, scope, names, name);
}

/* Running files. Each runs once, in a scope of its own, and an import copies its names. */
#ifndef BELAY_LANG_EVAL_IMPORT_H
#define BELAY_LANG_EVAL_IMPORT_H

#include "lang/eval/state.h"

bool import_file(Program *program, Scope *scope, const Syntax *name);
bool run_source(Program *program, Scope *scope, const char *name, const char *text);
/* `from` is the import that asks for the file, or NULL for the main one. */
bool run_module(Program *program, Scope *scope, const char *path, const Place *from);
/* A later call that imports such a file runs it again, and so fails as the first did. */
void forget_unproved_modules(Program *program);
void modules_clear(Program *program);

#endif

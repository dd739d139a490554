/* The state of a run, which the whole interpreter shares. A function that returns false has
 * appended its message to the program's `error`, and the run unwinds. */
#ifndef BELAY_LANG_EVAL_STATE_H
#define BELAY_LANG_EVAL_STATE_H

#include "lang/proof/grounds.h"

/* A file that has been run, or is running. */
typedef struct {
    char *path;     /* resolved, from realpath */
    Scope *names;   /* NULL while the file is running */
    bool is_proved; /* it ran to its end, and its claims and those of its imports are proved */
} Module;

/* The latest error, so that the calls which it leaves can word it anew. */
typedef struct {
    Place place; /* with no source if there is none */
    const char *message;
    const char *missing; /* "cover" or "staircase", if it came of using one that does not exist */
    size_t start, end;   /* of its report in the program's `error` */
} Failure;

typedef struct Turn Turn;

/* Values, syntax and grounds are all in the arena, and nothing in it is freed before the program.
 *
 * A run unwinds in three ways. After an error every function returns false. For want of a value
 * they do the same, but with `undecided` set, and a claim catches that and is reported as unknown.
 * After a `return` they return true, with `returning` set, until the call is reached.
 * Only a find catches an error, and only one whose `failure` says what is missing. */
struct Program {
    RealPool *pool;
    ProgramOptions options;
    Arena arena;
    Text *error;           /* of the current call from outside */
    Scope *builtins;       /* the parent of every file's scope */
    Scope *names;          /* of the main file */
    const Source *running; /* the innermost file or text that is being run, or NULL */
    VEC(Module) modules;
    VEC(Measure *) measures; /* all, for freeing */

    /* What the claims rest on; see proof/grounds.h. */
    VEC(Fact *) facts; /* all, if certificates are wanted */
    Ground *used;      /* by what is being evaluated */
    Lacks guards;      /* of the conditions and lists that led to this statement */
    size_t grounds;    /* made so far */
    size_t visits;     /* walks over grounds so far */

    /* Claims, and the tasks into which they are shared out. */
    Scene scene;       /* of the current claim, if it has a chain */
    ClaimCover tested; /* the last that the current claim gave to `valid` */
    const Turn *turn;  /* of the innermost loop, or NULL */
    size_t judging;    /* how many claims are being evaluated */
    size_t unproved;   /* such claims so far, and imports of files that have any */
    uint64_t digest;   /* of the source so far */
    size_t tasks;      /* met so far, even if they were skipped */
    bool in_task;

    /* What the limits count; see limits.h. */
    size_t steps, nesting;
    size_t calls;      /* of gadgets, that are under way in the current file */
    size_t pool_bytes; /* before the current call from outside */

    /* Unwinding. */
    Failure failure;
    size_t notes;     /* the calls that an error has left so far */
    bool undecided;   /* the run is unwinding for want of a number, */
    const char *open; /* of which this much is known */
    bool is_reported; /* and a statement has been reported for that */
    bool returning;   /* a return statement is unwinding, with `returned` */
    Value returned;
};

/* An argument, or an operand, with where it was written. */
typedef struct {
    Value value;
    Place place;
} Operand;

/* An item of a list has no place of its own, so a message about it points at the list. */
static inline Operand operand_item(const Operand *list, size_t index) {
    return (Operand){list_item(list->value.list, index), list->place};
}

void report_error(Program *program, Place place, const char *format, ...) PRINTF_LIKE(3);
/* Reports an error at the place, and is false in a way that the compiler can see. */
#define FAIL(program, place, ...) (report_error(program, place, __VA_ARGS__), false)

/* Unwinds because the search stopped short, with what is known. Returns false. */
bool undecided(Program *program, Place place, const char *known);
/* Takes a truth value as a plain one, which the evaluation then uses. Unwinds if it is unknown. */
bool use_truth(bool *holds, Program *program, Value truth, Place place);
/* Ends the unwinding for want of a value, and drops its message, which starts at `before`. */
void catch_undecided(Program *program, size_t before);
/* Moves a text to the arena, and leaves it empty. */
const char *intern(Program *program, Text *text);

#endif

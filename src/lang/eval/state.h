/* The state of a run, which the whole interpreter shares. A function that returns false has
 * appended its message to the program's `error`, and the run unwinds. */
#ifndef BELAY_LANG_EVAL_STATE_H
#define BELAY_LANG_EVAL_STATE_H

#include "lang/proof/grounds.h"

typedef struct {
    char *path;     /* resolved, from realpath */
    Scope *names;   /* NULL while the file is running */
    bool is_proved; /* it ran to its end, and its claims and those of its imports are proved */
} Module;

struct Program {
    RealPool *pool;
    ProgramOptions options;
    Arena arena;
    Text *error;
    Scope *builtins, *names;
    VEC(Module) modules;
    VEC(Measure *) measures; /* all, for freeing */
    VEC(Fact *) facts;       /* all, if certificates are wanted */
    Ground *used;            /* by what is being evaluated */
    Lacks guards;            /* of the conditions and lists that led to this statement */
    size_t grounds, visits;  /* so far */
    Scene scene;             /* of the current claim, if it has a chain */
    uint64_t digest;         /* of the source so far */
    bool in_task;
    size_t tasks, unproved; /* so far; the second counts claims, and imports of files with any */
    size_t steps, nesting, calls, notes;
    size_t pool_bytes; /* before the current call */
    size_t judging;    /* how many claims are being evaluated */
    bool undecided;    /* the run is unwinding for want of a number, */
    const char *open;  /* of which this much is known */
    bool is_reported;  /* and a statement has been reported for that */
    bool returning;    /* a return statement is unwinding, with `returned` */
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

/* Reports an error at the place, and is false in a way that the compiler can see. */
#define FAIL(program, place, ...) (place_fail((program)->error, place, __VA_ARGS__), false)

/* Unwinds because the search stopped short, with what is known. Returns false. */
bool undecided(Program *program, Place place, const char *known);
/* Moves a text to the arena. */
const char *intern(Program *program, Text *text);

#endif

/* The interpreter's insides. A function that returns false has appended its message to the
 * program's `error`, and the run unwinds. */
#ifndef BELAY_LANG_EVAL_H
#define BELAY_LANG_EVAL_H

#include "lang/proof/grounds.h"

/* The limits on a run; docs/limits.md lists them. */
enum {
    MAX_STEPS = 50000000,
    MAX_NESTING = 2000,
    MAX_WORD_LENGTH = 1000,
    MAX_NUMBER_WEIGHT = REAL_MAX_DIGITS,
};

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

typedef struct {
    Program *program;
    Scope *scope;
    Place place;
    Operand *args;
    size_t count;
} Call;

/* Each letter of the signature converts one argument: number, point, curve, list, string, cover (o)
 * or any value. Those after a | are optional, and a * lets any number more follow. */
struct Builtin {
    const char *name, *signature, *usage;
    bool (*apply)(Value *result, Call *call);
};

/* Each table ends with a NULL name. */
extern const Builtin number_builtins[], logic_builtins[], shape_builtins[], free_space_builtins[],
    cover_builtins[], simplicity_builtins[], term_builtins[], tile_builtins[], word_builtins[],
    distance_builtins[], segment_builtins[];

#define FAIL(program, place, ...) (place_fail((program)->error, place, __VA_ARGS__), false)

/* eval.c */
bool eval(Value *result, Program *program, Scope *scope, const Syntax *node);
bool eval_operand(Operand *result, Program *program, Scope *scope, const Syntax *node);
/* The same, as this kind. `uses` gets what it used, which the evaluation around it does not. */
bool eval_apart(Operand *result, Ground **uses, Program *program, Scope *scope, const Syntax *node,
                ValueKind kind);
/* The value of a name, which the evaluation then uses. */
bool eval_binding(Value *result, Program *program, const Binding *binding, Place place);
/* A condition that must be decided. */
bool eval_condition(bool *result, Program *program, Scope *scope, const Syntax *node);
/* Unwinds because the search stopped short, with what is known. Returns false. */
bool undecided(Program *program, Place place, const char *known);
/* Counts work against the limits, and reports a fault of the numbers. */
bool spend(Program *program, Place place, size_t steps);
/* These two bracket anything that recurses. `leave` passes on its second argument. */
bool enter(Program *program, Place place);
bool leave(Program *program, bool succeeded);
/* Moves a text to the arena. */
const char *intern(Program *program, Text *text);

/* logic.c */
bool eval_logic(Value *result, Program *program, Scope *scope, const Syntax *node);

/* show.c: as value_format, with each measure worked out. */
/* A string can be compared, so nothing in it may be unknown. */
bool show_in_string(Text *out, Program *program, Operand operand, size_t limit);
bool show_in_print(Text *out, Program *program, Operand operand, size_t limit);
/* For a label or a reason, on which nothing depends. */
bool show_aside(Text *out, Program *program, Operand operand, size_t limit);

/* call.c */
bool eval_call(Value *result, Program *program, Scope *scope, const Syntax *node);

/* The curve that is the point (0, 0). */
Operand call_origin(const Call *call);
bool call_radius(Radius *radius, const Call *call, size_t index);

/* execute.c */
bool execute(Program *program, Scope *scope, const Syntax *node);
/* Runs the statements of a block in the scope itself. */
bool execute_items(Program *program, Scope *scope, const Syntax *block);

/* claims.c */
/* Offers a scene for the current claim. The first that shows a fault is kept. */
void claim_show(Program *program, Scene scene);
/* Reports a statement that failed for want of a value, whose message starts at `before`, as
 * unknown. That ends the unwinding. */
bool report_undecided(Program *program, Place place, Ground *uses, size_t before);
bool execute_claim(Program *program, Scope *scope, const Syntax *node);
bool execute_find(Program *program, Scope *scope, const Syntax *node);

/* import.c */
bool import_file(Program *program, Scope *scope, const Syntax *name);
bool run_source(Program *program, Scope *scope, const char *name, const char *text);
bool run_module(Program *program, Scope *scope, const char *path, const Place *from);
/* A later call that imports such a file runs it again, and so fails as the first did. */
void forget_unproved_modules(Program *program);

/* convert.c */
/* Turns the operand into the kind if it stands for one, as a position stands for a point. */
bool convert(Program *program, Operand *operand, ValueKind kind);
bool convert_integer(slong *result, Program *program, Operand *operand);
/* A parameter, a position of the curve, or a point that lies on it once. */
bool convert_position(Position *result, Program *program, const Curve *curve, Operand *operand);
/* Checks a freshly computed number against the limits. */
bool number_result(Value *result, Program *program, Place place, Real number);
bool point_result(Value *result, Program *program, Place place, Point point);

/* operators.c */
bool apply_operation(Operand *left, Program *program, const Syntax *operation, Operand *right);
bool apply_sign(Value *result, Program *program, const Syntax *node, Operand *operand);

/* compare.c */
bool compare(Value *result, Program *program, Relation relation, Operand *left, Operand *right);
Relation relation_of(SyntaxKind kind);
/* Appends why a truth value is what it is, on lines of its own. */
void explain(Text *out, Value truth);

/* access.c */
bool access_index(Value *result, Program *program, Operand *whole, Operand *index);
bool access_field(Value *result, Program *program, Operand *whole, const Syntax *name);

/* number_builtins.c: (cos, sin) of a number of degrees. */
bool unit_at_angle(Point *result, Program *program, const Operand *degrees);

/* polynomial.c */
bool eval_root(Value *result, Program *program, Scope *scope, const Syntax *call);

/* curves.c */
/* The map p -> turn * p + shift of complex numbers, after a reflection in the x-axis if `mirror`.
 */
typedef struct {
    Point turn, shift;
    bool mirror;
} Motion;

Motion motion_shift(Point shift);
/* These act on points and curves, and on all of them in a list or a record. */
bool shape_move(Value *result, Program *program, Operand shape, const Motion *motion);
bool shape_reverse(Value *result, Program *program, Operand shape);
/* left -- right, or left ++ right, into `left`. */
bool shape_join(Operand *left, Program *program, Operand *right, bool relative);
bool shape_mark(Operand *shape, Program *program, const char *name);

/* term_builtins.c */
/* A piece of one chain or both; a missing curve is NULL. Its core runs from the mark `entry` to the
 * mark `exit`, or from end to end. */
typedef struct {
    const Curve *curves[2];
    Stretch cores[2];
} Strand;

/* A tile is one strand or a list of them. */
bool tile_strands(Slice *strands, Program *program, const Operand *tile);

#endif

/* Runs .belay files: their definitions, and their claims. */
#ifndef BELAY_LANG_PROGRAM_H
#define BELAY_LANG_PROGRAM_H

#include "certificate/question.h"
#include "explain/premise.h"
#include "lang/scene.h"
#include "tiling/tile.h"

typedef struct Program Program;

/* The cover that gives a claim its verdict, or else the last one that it tested. */
typedef struct {
    const WrittenCover *written; /* or NULL */
    Real eps;
    bool is_counterexample; /* the claim is refuted because it exists */
} ClaimCover;

typedef struct {
    Place place;
    const char *statement; /* as written */
    const char *label;     /* or NULL */
    const char *loop;      /* the values of the loops around it, or NULL */
    ClaimCover cover;
    Verdict verdict;
    const char *reason; /* some lines, or "" */
    const Text *certificates;
    size_t certificate_count;
    const Premises *premises; /* if the options ask for them */
    const Scene *scene;       /* or NULL */
    const char *uncertified;  /* the names of what it needs and has no certificate for, or NULL */
    const char *remark;       /* the line of the reason that is about vacuity, or NULL */
    bool is_vacuous;      /* a contract in it holds only because no cover is within its budget */
    bool lacks_statement; /* the oracle left open a fact of a kind that has certificates */
    bool has_facts;       /* or else it is plain arithmetic, or open */
    bool is_no_claim;     /* but some other statement, for which the oracle lacked a value */
} Claim;

/* Stands in for every search and every geometric calculation. */
typedef struct {
    /* Appends what the answer rests on, or why there is none. */
    Verdict (*ask)(void *context, Text *reason, const Subject *subject, const Question *question);
    /* Appends numbers that may be the value. */
    void (*guess)(void *context, Reals *values, const Subject *subject, Topic topic);
    void *context;
} Oracle;

typedef enum {
    CLAIMS_SKIP,
    CLAIMS_DECIDE,
    CLAIMS_LIST, /* evaluate them only to meet their questions, and search for nothing */
} ClaimMode;

/* The callbacks may be NULL. One that returns false has written an error, and ends the run. */
typedef struct {
    ClaimMode claims;
    bool certificates;    /* whether claims come with one for each fact */
    bool explains;        /* whether they come with their premises */
    bool finds_covers;    /* for premises that say only that one exists */
    size_t most_pitches;  /* of a cover that comes with its claim */
    const Oracle *oracle; /* or NULL */
    const char *library;  /* a directory for imports that are not beside their file, or NULL */
    SolveOptions solve;
    bool (*on_claim)(void *context, const Claim *claim, Text *error);
    /* Whether the next claim is to come with what `certificates` and `explains` ask for. With no
     * callback, each does. */
    bool (*wants_proof)(void *context);
    void (*on_print)(void *context, const char *line);
    /* Before each choice of a find, and after the last. */
    void (*on_choice)(void *context, size_t tried, size_t choices, size_t found);
    /* The subject of a distance has the number that it is compared with as its eps. */
    void (*on_question)(void *context, const Subject *subject, Topic topic, Place place);
    /* Gets the parts of a certificate for the whole run, as in belay.h. */
    void (*on_certificate)(void *context, const char *certificate);
    /* Around each outermost claim or find, as in belay.h. */
    bool (*before_task)(void *context, uint64_t key);
    void (*after_task)(void *context);
    void *context;
} ProgramOptions;

/* The program's numbers are made in the pool, which must outlive it. */
Program *program_new(RealPool *pool, const ProgramOptions *options);
void program_free(Program *program);
/* Gives the next call this deadline and the full allowance of steps, and clears what is left of the
 * last one's failure. */
void program_restart(Program *program, Deadline deadline);
/* Returns the mode that it had. */
ClaimMode program_set_claims(Program *program, ClaimMode claims);
void program_define_curve(Program *program, const char *name, Chain chain);
void program_define_number(Program *program, const char *name, Real number);

/* Each of these appends a message to `error` if it returns false. */
bool program_run_file(Program *program, const char *path, Text *error);
bool program_run_text(Program *program, const char *name, const char *text, Text *error);
/* The value of an expression, which may use what the program has defined. */
bool program_number(Real *result, Program *program, const char *name, const char *text,
                    Text *error);
bool program_marked_curve(const Curve **result, Program *program, const char *name,
                          const char *text, Text *error);
bool program_chain(Chain *result, Program *program, const char *name, const char *text,
                   Text *error);
bool program_record(const Scope **result, Program *program, const char *name, const char *text,
                    Text *error);
/* It may be of any kind. `place` gets where it was written, for messages. */
bool program_any(Value *result, Place *place, Program *program, const char *name, const char *text,
                 Text *error);
bool program_truth(Value *result, Program *program, const char *name, const char *text,
                   Text *error);

/* Whether the failure was a number that the search did not find in time, rather than a mistake. */
bool program_undecided(const Program *program);
/* A hash of all the source that it has read. */
uint64_t program_digest(const Program *program);
/* How many files it has run, imports included. */
size_t program_file_count(const Program *program);
/* The names that the program defined or imported. */
const Scope *program_names(const Program *program);
/* The curve named P or Q, or NULL. */
const Curve *program_side(Program *program, int side);
/* Gets the curves P and Q. Returns the name of one that is missing, or NULL. */
const char *program_pair(Chain chains[2], Program *program);
/* The curve that a value stands for, as a point or a position does, or NULL. */
const Curve *program_curve(Program *program, Value value);

/* The segments of the list F that a file defined. Clear them in any case. */
bool program_segments(Segments *segments, Program *program, const char *path, Text *error);
/* The same for its list `tiles`, which it must have. */
bool program_tiles(Tiles *tiles, Program *program, const char *path, Radius eps, Text *error);

#endif

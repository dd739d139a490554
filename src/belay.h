/* libbelay: exact claims and values about polygonal curves. library.md in the manual introduces it.
 *
 * Build with `pkg-config --cflags --libs belay`. The library never prints. A Belay holds named
 * curves and numbers, and belongs to one thread at a time, whose stack may be small.
 *
 * - An exact number is given as an expression of the .belay language, such as "sqrt(3)/2" or
 *   "0.1". It may use the Belay's names.
 * - Set the fields of a struct by name, and leave the others 0. Later versions put new ones in
 *   place of `reserved`, and add to the end of each result.
 * - A field is named for the command's option, and messages call it so: --eps for `eps`.
 * - A result, and all that it points to, lasts until the next call on its Belay has returned.
 * - A call that runs out of memory fails, as does every later one on that Belay. */
#ifndef BELAY_H
#define BELAY_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Only what is declared here is exported. */
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* ---- A Belay, and how it reports ---- */

typedef struct Belay Belay;

/* A count that does not exist, or is not known. */
#define BELAY_NONE SIZE_MAX

/* These are also the exit codes of the command. */
typedef enum { BELAY_YES, BELAY_NO, BELAY_ERROR, BELAY_UNKNOWN } BelayVerdict;

/* Its strings are UTF-8, and last until the callback returns. */
typedef struct {
    const char *file;
    size_t line, column;
    const char *statement;
    const char *label; /* or NULL */
    BelayVerdict verdict;
    const char *reason;              /* some lines, or "" */
    const char *const *certificates; /* for belay-check */
    size_t certificate_count;
    const char *drawing; /* a fragment of HTML with an SVG, or NULL */
    /* NULL, or the names of what the verdict needs and has no certificate for, with ", " between.
     */
    const char *uncertified;
    bool vacuous;     /* a contract in it holds only because no cover is within its budget */
    const char *loop; /* the values of the loops around it, such as "i = 1, j = 2"; or NULL */
    /* NULL, or as JSON the cover that gives the verdict, or else the last that `valid` tested. */
    const char *stations;
    bool counterexample; /* the claim is refuted because that cover exists */
} BelayClaim;

/* How far a search for stations has got. */
typedef struct {
    size_t lower, upper; /* bounds on the pitches; `upper` is BELAY_NONE until there is a cover */
    size_t breakpoints;  /* the places that it tells apart */
    const char *stage;
} BelayProgress;

/* The callbacks come on the thread that made the call. */
typedef struct {
    const char *library; /* a directory for imports; the default has the installed gadgets */
    double timeout;      /* in seconds, for each call */
    const volatile sig_atomic_t *interrupted; /* ends a search once it is not 0 */
    bool certificates, drawings;              /* whether claims come with them */
    void *context;                            /* for the callbacks */
    /* Returns whether to go on. */
    bool (*on_claim)(void *context, const BelayClaim *claim);
    void (*on_print)(void *context, const char *line);
    /* The bounds on the pitches during a search; `upper` is SIZE_MAX until there is a cover. */
    void (*on_progress)(void *context, size_t lower, size_t upper, const char *stage);
    /* For sharing out work. A task is an outermost `claim` or `find`. It is skipped if the first
     * returns false. The key is a hash of all the source and curves that have been read. The second
     * is called once the task is done, unless it read a further file: then its result is not to be
     * kept under that key. */
    bool (*before_task)(void *context, uint64_t key);
    void (*after_task)(void *context);
    size_t threads; /* that a search may use; the results and callbacks are as with one */
    /* Gets a certificate of each claim as a whole, just before that claim, and others for the facts
     * that were used outside claims. `belay verify` takes them all together. */
    void (*on_certificate)(void *context, const char *certificate);
    size_t most_pitches; /* of a cover that comes with its claim, as `stations` */
    bool leeways;        /* whether each of those stations has the range in which it can move */
    /* Before each choice of a `find`, and after the last: how many are done, of how many. */
    void (*on_choice)(void *context, size_t tried, size_t choices, size_t found);
    /* Gets a remark that is no error, such as which columns of a table were taken. */
    void (*on_note)(void *context, const char *note);
    /* As on_progress, with all that is known. */
    void (*on_search)(void *context, const BelayProgress *progress);
    /* The path of belay-check. The default is the installed one, or else the one on the PATH. */
    const char *checker;
    /* For a program whose own allocators end it when memory runs out. That saves some time. */
    bool no_memory_guard;
    void *reserved[8];
} BelayOptions;

/* Of the library that is running, as "0.1.0". */
const char *belay_version(void);

/* `options` may be NULL. Names that one call defines are known to the next. With no memory at all
 * this gives NULL, on which every call fails. */
Belay *belay_new(const BelayOptions *options);
void belay_free(Belay *belay);
/* Replaces the option `timeout`. */
void belay_set_timeout(Belay *belay, double seconds);

/* Why the last call failed or stopped, with the file, the place and the cause; or "". After a
 * number has passed a limit, every further call fails. */
const char *belay_error(const Belay *belay);
/* Whether that is a lack of memory. belay_free then gives back what it can. */
bool belay_is_out_of_memory(const Belay *belay);

/* ---- The language ---- */

/* These run source, and give BELAY_YES if every claim is proved and BELAY_NO if one is refuted. */
BelayVerdict belay_check_file(Belay *belay, const char *path);
BelayVerdict belay_check_text(Belay *belay, const char *name, const char *source);
/* These take only the definitions, and pass over each claim and find. They give BELAY_YES, or
 * BELAY_UNKNOWN if a definition needs a value that was not found in time. */
BelayVerdict belay_load_file(Belay *belay, const char *path);
BelayVerdict belay_load_text(Belay *belay, const char *name, const char *source);
/* Whether a text looks like .belay source, even with a mistake in it, and not like a curve file. */
bool belay_is_source(Belay *belay, const char *text);

/* ---- Numbers ---- */

typedef struct {
    const char *exact; /* as an expression; NULL if there is no such number */
    double nearest;
} BelayNumber;

/* The exact value of a number such as "frechet(P, Q)", as an expression that lasts until the next
 * call; or NULL. `nearest`, if it is given, gets the nearest double. */
const char *belay_number(Belay *belay, const char *expression, double *nearest);
/* The value of an expression that must be a whole number from 0. Messages call it `name`. */
bool belay_count(Belay *belay, const char *name, const char *expression, size_t *count);
/* These give a name to a number. A double stands for exactly itself, so 0.1 is not 1/10. */
bool belay_set_number(Belay *belay, const char *name, const char *expression);
bool belay_set_double(Belay *belay, const char *name, double value);

/* ---- Curves ---- */

typedef struct {
    BelayNumber x, y;
} BelayPoint;

/* These define a curve from x, y, x, y and so on: two finite doubles or two expressions for each
 * vertex, of which there must be at least one. */
bool belay_set_curve(Belay *belay, const char *name, const double *coordinates, size_t vertices);
bool belay_set_exact_curve(Belay *belay, const char *name, const char *const *coordinates,
                           size_t vertices);
/* The vertices of a curve such as "P" or "reverse(P)", or NULL. `count` gets how many they are. */
const BelayPoint *belay_curve(Belay *belay, const char *expression, size_t *count);

/* Defines a curve from a table, or a WKT, JSON, GPX or KML file. */
bool belay_read_curve(Belay *belay, const char *name, const char *path);

/* A curve file, with the answers to the questions that it may raise; see files.md. */
typedef struct {
    const char *name;     /* of the curve; the default is P for the first file, and then Q */
    const char *path;     /* "-" is standard input */
    const char *contents; /* or NULL; with these, the path is only for messages */
    /* For a table: */
    const char *columns; /* "X,Y", by name or by number from 1; or one that holds geometries */
    const char *split;   /* the columns that tell its curves apart, or "none" */
    const char *lines;   /* that are its rows, as "2-5,7-" */
    char delimiter;      /* a space stands for blanks */
    char decimal;        /* '.' or ',' */
    bool rows;           /* one line has every x, and the next every y */
    /* For a file with several curves: */
    size_t curve; /* which to take, from 1 */
    bool join;    /* chain them all */
    bool every;   /* with neither of those, define them all, as C1, C2 and so on */
    /* For answers that are meant for other files too: */
    bool columns_if_table, curve_if_several; /* heed these two only where they are needed */
    void *reserved[4];
} BelayCurveFile;

/* Defines the curves of one file or two. With `project`, longitudes and latitudes become metres on
 * one plane. `failed`, if it is given, gets the index of a file that could not be read, or else
 * BELAY_NONE. */
bool belay_read_curves(Belay *belay, const BelayCurveFile *files, size_t count, bool project,
                       size_t *failed);

/* ---- Questions ----
 *
 * Each of these does what the command of its name does, and returns that command's exit code. It
 * sets `result`, which is NULL after an error, or if the query itself needs a value that was not
 * found in time; belay_error then says why. In a query, `p` and `q` are expressions for the two
 * curves, and NULL stands for P and Q. */

/* What every result has. */
typedef struct {
    const char *text;        /* as the command prints it */
    const char *json;        /* as it does with --json */
    const char *certificate; /* for belay-check, if one was asked for and there is one; or NULL */
} BelayReport;

typedef struct {
    /* hausdorff, frechet, discrete-frechet, weak-frechet, rock, station, cut or cover */
    const char *measure;
    const char *p, *q;
    const char *k;     /* the last three need it, and rock may have it */
    const char *eps;   /* only decide whether the distance is at most this */
    const char *width; /* how close bounds must get if they do not meet; the default is 1e-9 */
    bool directed;     /* the Hausdorff distance from P to Q only */
    bool witness, certificate;
    void *reserved[4];
} BelayDistanceQuery;

typedef struct {
    BelayReport report;
    BelayNumber lower, upper; /* there may be no upper bound */
    BelayNumber value;        /* if they meet */
    BelayNumber at[2];        /* parameters of two points, on P and Q, that are that far apart */
    const char *witness;      /* .belay source for what shows the upper bound, or NULL */
} BelayDistance;

/* Fails, with a list of the measures, unless this names one. */
bool belay_is_measure(Belay *belay, const char *name);
/* With no eps, BELAY_YES means that the value was found, to within the width. */
BelayVerdict belay_distance(Belay *belay, const BelayDistanceQuery *query,
                            const BelayDistance **result);

typedef struct {
    const char *p, *q;
    const char *eps;
    const char *k; /* only decide whether this many pitches suffice */
    bool approx;   /* only run the 2-approximation */
    bool cover;    /* list the stations of the best cover found */
    bool leeways;  /* list them in the JSON too, each with the range in which it can move */
    bool certificate;
    void *reserved[4];
} BelayStationsQuery;

typedef struct {
    BelayNumber at; /* the parameter: vertex i has i, counted from 0 */
    BelayPoint point;
} BelayStation;

typedef struct {
    BelayReport report;
    /* Bounds on the least number of pitches. `upper` is BELAY_NONE unless a cover was found, and
     * `lower` is so only if it is proved that none exists. */
    size_t lower, upper;
    const char *stopped; /* why the search fell short of its goal, or NULL */
    /* The cover with `upper` pitches, if it was asked for: */
    const BelayStation *stations[2]; /* on P and on Q, in order */
    size_t station_counts[2];
    const char *cover; /* as .belay source that defines C on P and Q, or NULL */
} BelayStations;

/* With no k, BELAY_YES means that the bounds meet, or with `approx` that there is a cover; and
 * BELAY_NO that none exists. */
BelayVerdict belay_stations(Belay *belay, const BelayStationsQuery *query,
                            const BelayStations **result);

/* For the Belay's list F of curves with axis-parallel edges in the unit square. */
typedef struct {
    const char *k; /* only decide whether this many segments suffice */
    bool approx;   /* only run the 2-approximation */
    bool cover;    /* list the best cover found */
    bool certificate;
    void *reserved[4];
} BelaySegmentsQuery;

typedef struct {
    BelayReport report;
    size_t lower, upper; /* on the least number of segments; both BELAY_NONE if there is no cover */
    const char *cover;   /* as .belay source, if it was asked for and there is one; or NULL */
} BelaySegments;

/* With no k, BELAY_YES and BELAY_NO mean what they do for belay_stations. */
BelayVerdict belay_segments(Belay *belay, const BelaySegmentsQuery *query,
                            const BelaySegments **result);

typedef enum { BELAY_SVG, BELAY_TIKZ, BELAY_IPE } BelayFormat;

/* ---- Reductions ----
 *
 * These write no files. A field that ends in _name says where the caller is going to save
 * something, for the report to mention, and may be NULL. */

/* A file, or a text in place of one. */
typedef struct {
    const char *path; /* "-" is standard input */
    const char *text; /* or NULL; with this, the path is only for messages, and may be NULL */
} BelayInput;

/* A CNF formula. With neither a path nor a text it is the literals, of which there may be none. */
typedef struct {
    const char *path, *text; /* DIMACS, as in a BelayInput */
    bool recount;            /* take its clauses even if its header miscounts them */
    const int *literals;     /* with 0 after each clause: 1, -2, 0 is "x1 or not x2" */
    size_t literal_count;    /* the zeros included */
    size_t variables;        /* how many those are over, if that is more than the largest of them */
    void *reserved[2];
} BelayFormula;

typedef struct {
    BelayFormula formula;
    BelayInput layout;   /* if given, lines such as "order 2 1 3" and "clause 1 above 2" */
    const char *gadgets; /* the path of their library; the default is the installed gadgets.belay */
    const char *assign;  /* search for the cover of an assignment such as "1 -2 3" */
    bool crossings;      /* let wires cross, in place of crossovers */
    bool unchecked;      /* do not check the instance against the library's tiles */
    /* Each of these three needs a proof, which belay-check must accept. Nothing stops that. */
    bool certificate;
    bool decide; /* also solve the formula */
    bool cover;  /* as `decide`, and for yes write the cover into the instance */
    bool draw;   /* the place of a fault, in this format: */
    BelayFormat format;
    const char *instance_name, *certificate_name;
    void *reserved[4];
} BelayReduceQuery;

typedef enum {
    BELAY_FAULT_NOWHERE, /* there is none, or it is not in the curves */
    BELAY_FAULT_SPREAD,  /* it has no one place */
    BELAY_FAULT_AT_POINT
} BelayFaultPlace;

typedef struct {
    BelayReport report;
    /* The instance, which defines P, Q and k; or NULL if a proof was needed and not finished. */
    const char *source;
    size_t k;
    BelayNumber eps;
    bool equivalent;      /* the tiles show that k pitches suffice exactly if it is satisfiable */
    BelayVerdict verdict; /* of `decide`, `cover` or `assign`; BELAY_UNKNOWN with none of them */
    const char *stopped;  /* why the check or the decision was cut short, or NULL */
    const char *fault;    /* why the tiles do not show the equivalence, or NULL */
    BelayFaultPlace place;
    const char *picture; /* of a fault at a point, if it was asked for; or NULL */
} BelayReduction;

/* With no verdict asked for, BELAY_YES means only that there is an instance; see `equivalent`. A
 * fault is an error if a proof is needed, or if the instance is not made of the tiles. That error
 * does have a result, in which only `fault`, `place` and `picture` are set. */
BelayVerdict belay_reduce(Belay *belay, const BelayReduceQuery *query,
                          const BelayReduction **result);

typedef struct {
    BelayInput instance;         /* from belay_reduce; the default is the one that the Belay has */
    const BelayFormula *formula; /* that the assignment must satisfy, or NULL */
    /* If given, it has the cover. Else that is the instance's own C, or else one is searched for.
     */
    BelayInput certificate;
    void *reserved[4];
} BelayDecodeQuery;

typedef struct {
    BelayReport report;
    const int *assignment; /* the true literal of each variable from 1, and then 0; or NULL */
    size_t variables;
    const char *reason;
} BelayDecoding;

/* BELAY_YES is for a cover within the budget whose assignment is clear, and satisfies any formula.
 * A certificate that is rejected gives BELAY_NO, with no result. */
BelayVerdict belay_decode(Belay *belay, const BelayDecodeQuery *query,
                          const BelayDecoding **result);

/* The defaults of the fields below. */
#define BELAY_SEED 1
#define BELAY_TRIAL_VARIABLES 3
#define BELAY_TRIAL_CLAUSES 2
#define BELAY_TRIAL_RANDOM 50
#define BELAY_FIXTURE_VARIABLES 4
#define BELAY_FIXTURE_CLAUSES_PER_VARIABLE 2

typedef struct {
    const char *gadgets;
    const char *variables, *clauses; /* every formula up to this size is tried */
    const char *random, *seed;       /* and then this many random ones */
    const char *instance_name;
    void (*on_agreement)(void *context, size_t so_far); /* or NULL */
    void *context;
    void *reserved[4];
} BelayTrialsQuery;

typedef struct {
    BelayReport report;           /* with a fault's certificate, whether or not it was accepted */
    size_t agreed, unsatisfiable; /* formulas, and how many of those */
    /* Each of these may be NULL: */
    const char *reason;
    const char *formula;        /* the one that did not agree, as DIMACS; after a fault, a least */
    const char *source, *cover; /* a fault's instance, and the offending cover alone */
} BelayTrials;

/* Compares the certified verdicts of reduced formulas with SAT. BELAY_NO is for a fault. */
BelayVerdict belay_test_reduction(Belay *belay, const BelayTrialsQuery *query,
                                  const BelayTrials **result);

/* An endless series of certified test cases for floating-point code. {0} is the usual one. */
typedef struct {
    const char *seed;
    const char *gadgets;
    /* With any of these, all are instances of the reduction on whole coordinates. */
    const char *variables, *clauses;
    bool crossings;
    void *reserved[4];
} BelaySuite;

typedef struct {
    const char *eps;
    BelayVerdict answer;     /* whether k pitches suffice */
    size_t lower, upper;     /* as in BelayStations */
    const char *certificate; /* which belay-check has accepted */
} BelayFixtureAnswer;

typedef struct {
    const char *name, *kind;
    size_t k;
    const char *source; /* defines the exact P and Q */
    /* Their copies with the nearest doubles, as tables. Each number is written out in full. */
    const char *rounded_curves[2];
    BelayFixtureAnswer exact, rounded;
    const char *formula;     /* as DIMACS, if the certificate is about one; or NULL */
    const char *json;        /* its entry in a manifest */
    const BelayInput *files; /* the texts above, under the names that the entry has for them */
    size_t file_count;
} BelayFixture;

/* Fails if a field is wrong. `key`, if it is given, gets a hash of all that decides the fixtures,
 * with the text of the gadgets. */
bool belay_check_suite(Belay *belay, const BelaySuite *suite, uint64_t *key);
/* The fixture with this index, from 0. There is a result only with BELAY_YES, whatever its answers.
 */
BelayVerdict belay_fixture(Belay *belay, const BelaySuite *suite, size_t index,
                           const BelayFixture **result);

/* ---- Certificates ----
 *
 * A certificate is verified by belay-check, which runs as a child process; see the option
 * `checker`. If that rejects one, the verdict is BELAY_NO, there is no result, and belay_error has
 * its words. A program that ignores SIGCHLD, or reaps children that it did not start, gets
 * BELAY_ERROR. */

/* Gets what the certificate proves, in words or as .belay source; or NULL, unless it is accepted.
 * `statement` may be NULL. The timeout and `interrupted` stop the checker, with BELAY_UNKNOWN. */
BelayVerdict belay_check_certificate(Belay *belay, const BelayInput *certificate, bool as_source,
                                     const char **statement);

/* Makes one certificate of those that on_certificate gave, with no statement twice; or gives NULL.
 * What it makes can be a piece in turn. Nothing is verified. */
const char *belay_join_certificates(Belay *belay, const char *const *pieces, size_t count);

typedef struct {
    BelayInput file; /* .belay source, which neither sees nor changes the Belay's names */
    const BelayInput *certificates;
    size_t certificate_count;
    bool colour; /* the verdicts in the report's text, for a terminal */
    void *reserved[4];
} BelayVerifyQuery;

typedef struct {
    BelayReport report;
    size_t claims, verified, refuted;
    size_t uncertified;  /* claims that are open only for a kind of fact with no certificates */
    size_t passed_over;  /* other statements, that lack a verified value */
    bool stopped;        /* before the end of the file; belay_error says why */
    const char *printed; /* the lines of its `print` statements, or NULL */
} BelayVerification;

/* BELAY_YES means that every claim follows from the certificates, with no search. on_claim and
 * on_print are called only once the checker has ended well. If on_claim returns false they are
 * called no more, but the verdict is still that of the whole file. The checker is stopped as above.
 */
BelayVerdict belay_verify(Belay *belay, const BelayVerifyQuery *query,
                          const BelayVerification **result);

typedef struct {
    BelayInput certificate;
    BelayInput file; /* .belay source; without it, the certificate is compared with: */
    const char *p, *q;
    const char *pair_name; /* what the report calls those two, or NULL */
    /* If this is not NULL, the certificate must be from belay_reduce, and about this formula. */
    const BelayFormula *formula;
    void *reserved[4];
} BelayMatchQuery;

typedef struct {
    BelayReport report;
    size_t statements; /* of the certificate */
    size_t settled;    /* the file's claims that they prove or refute */
} BelayMatch;

/* BELAY_YES means that the certificate holds and is about those curves, even if it settles no
 * claim. The checker is stopped as above. */
BelayVerdict belay_match(Belay *belay, const BelayMatchQuery *query, const BelayMatch **result);

typedef struct {
    const char *p, *q;
    const char *eps, *k;
    BelayInput proof;         /* if given, a refutation in DRAT; a binary one must be in a file */
    bool certificate;         /* of that refutation */
    const char *formula_name; /* where the caller is going to save the formula, or NULL */
    void *reserved[4];
} BelayCoreQuery;

typedef struct {
    BelayReport report;
    size_t k;
    const char *formula; /* as DIMACS; every cover with k pitches satisfies it */
    bool refuted;        /* by the proof, so there is no such cover */
} BelayCore;

/* For an outside SAT solver. BELAY_YES means that there is a formula, and that any proof refutes
 * it. One that does not is an error with a result, in which only `k` and `formula` are set. */
BelayVerdict belay_core(Belay *belay, const BelayCoreQuery *query, const BelayCore **result);

/* ---- Drawings and explanations ----
 *
 * A call with a query sets its result and gives its verdict as a question does. */

/* It draws two curves, unless it has `show` or `claim`. See drawings.md for pictures. */
typedef struct {
    BelayFormat format;
    const char *p, *q;
    bool alone;       /* draw only `p` */
    const char *show; /* an expression: a curve, gadget, tile, cover or cost, or a list of them */
    /* The number of a claim of `file`, from 1. That is run so far, without the Belay's names. */
    const char *claim;
    BelayInput file;
    /* What to add. The six flags need `eps`, except with a claim, which has its own. */
    const char *eps;
    /* The stations of the Belay's cover C, if that is on these curves, or else of a least cover. C
     * is drawn even if it is not valid, and a pitch that is in no disk is then orange. */
    bool cover;
    bool disks;   /* the same, with their disks */
    bool phases;  /* two least covers: one that starts blue, and one red */
    bool zone;    /* the keep-out zone */
    bool diagram; /* the free-space diagram, in place of the plane */
    bool stairs;  /* the same, with a staircase of the fewest moves */
    /* Parameters of two points to join, on P and Q, such as the `at` of a distance. With `eps` and
     * no cover, the first gets its disk. This is for two curves in the plane, without `phases`. */
    const char *leash[2];
    /* How it looks: */
    const char *apart; /* how far to pull overlapping strands */
    const char *crop;  /* two opposite corners, as "0,0,4,3" */
    const char *width; /* in cm, mm, in or pt, as "8cm" */
    const char *marks; /* the marks or points to label, as "entry,exit=b", or "none" */
    bool legend;
    bool tex; /* give the labels to TeX as they are, so that they can run any command there */
    /* Source that defines C on P and Q, such as the `cover` of belay_stations. That cover is drawn,
     * with no search. There P and Q are `p` and `q`, and the Belay's names are not seen or changed.
     */
    const char *stations;
    void *reserved[3];
} BelayDrawQuery;

typedef struct {
    const char *document; /* an SVG has no ids, styles or scripts, so a page can hold several */
    const char *text;     /* a line for each search for a cover, as the command prints it; or "" */
} BelayDrawing;

/* BELAY_NO means that a cover or staircase that was asked for does not exist, and BELAY_UNKNOWN
 * that none was found. The rest is still drawn. */
BelayVerdict belay_draw(Belay *belay, const BelayDrawQuery *query, const BelayDrawing **result);

typedef struct {
    BelayInput file;   /* .belay source, which neither sees nor changes the Belay's names */
    const char *claim; /* its number, from 1 */
    bool tex;          /* LaTeX with figures, which compiles alone, in place of plain text */
    /* These two fail unless a count of pitches decides the claim: */
    bool figure, certificate;
    BelayFormat format; /* of that figure */
    void *reserved[4];
} BelayExplainQuery;

typedef struct {
    const char *text;
    const char *figure;      /* of the first part of the proof, or NULL */
    const char *certificate; /* of just what is told, or NULL */
} BelayExplanation;

/* Puts the proof of a claim, or of its refutation, into words, and gives the claim's verdict. There
 * is no result for BELAY_UNKNOWN, nor unless belay-check has accepted that proof. */
BelayVerdict belay_explain(Belay *belay, const BelayExplainQuery *query,
                           const BelayExplanation **result);

/* Copies a claim onto the Belay's page, and may be called from on_claim. With the option `drawings`
 * it has a picture. That is HTML, and is copied as it is; the other strings are text. */
bool belay_add_to_page(Belay *belay, const BelayClaim *claim);
/* The HTML of `belay check --report` for those claims, or NULL. The next page starts empty. */
const char *belay_take_page(Belay *belay, const char *title, const char *summary);

typedef struct {
    bool json; /* the nearest doubles, the exact coordinates and the covers, in place of source */
    bool defined_only; /* leave out curves that were imported, set or read, unless named P or Q */
    void *reserved[4];
} BelayExportQuery;

typedef struct {
    const char *text;
    const char *const *names; /* of its curves, in order */
    size_t count;
} BelayExport;

/* Lists the Belay's curves vertex by vertex. It fails if there are none. */
BelayVerdict belay_export(Belay *belay, const BelayExportQuery *query, const BelayExport **result);

typedef struct {
    BelayInput file;            /* an Ipe drawing */
    const char *layer, *colour; /* of the polylines to take: one name, or "A,B" for P and Q */
    const char *page;           /* from 1; needed if there are several */
    const char *unit;           /* the points of the page in one unit of length */
    const char *origin;         /* the place of (0, 0) on the page, as "X,Y" */
    const char *snap;           /* round to multiples of this; or "roots" */
    void *reserved[4];
} BelayImportQuery;

typedef struct {
    const char *source; /* for belay_load_text; the call itself defines nothing */
    const char *text;   /* a line for each curve, and for each point that moved */
} BelayImport;

BelayVerdict belay_import(Belay *belay, const BelayImportQuery *query, const BelayImport **result);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif

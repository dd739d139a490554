/* libbelay: exact claims and values about polygonal curves, in the .belay language.
 *
 * Build with `pkg-config --cflags --libs belay`. The library has no global state, and never prints.
 * A Belay belongs to one thread at a time. It gets its memory from FLINT's allocator, which aborts
 * when none is left unless you replace it. */
#ifndef BELAY_H
#define BELAY_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Belay Belay;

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

/* Set its fields by name, as later versions add more. Each may be left 0. */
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
} BelayOptions;

/* `options` may be NULL. Names that one call defines are known to the next. */
Belay *belay_new(const BelayOptions *options);
void belay_free(Belay *belay);

/* These run source, and give BELAY_YES if every claim is proved and BELAY_NO if one is refuted. */
BelayVerdict belay_check_file(Belay *belay, const char *path);
BelayVerdict belay_check_text(Belay *belay, const char *name, const char *source);

/* Defines a curve from a table, or a WKT, GeoJSON or GPX file. */
bool belay_read_curve(Belay *belay, const char *name, const char *path);

/* The exact value of a number such as "frechet(P, Q)", as an expression that lasts until the next
 * call; or NULL. `nearest`, if it is given, gets the nearest double. */
const char *belay_number(Belay *belay, const char *expression, double *nearest);

/* Why the last call failed or stopped, with the file, the place and the cause; or "". After a
 * number has passed a limit, every further call fails. */
const char *belay_error(const Belay *belay);

#ifdef __cplusplus
}
#endif

#endif

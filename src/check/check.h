/* belay-check verifies a certificate and prints what it proves. It shares no source with belay and
 * trusts nothing that it reads. docs/certificates.md gives the format, the rules and why they are
 * sound; each call of `require` names its rule.
 *
 * Any failure ends the program at once, so no function returns an error, and memory that is needed
 * to the end is never freed. The only exit with status 0 is the last line of main.c. */
#ifndef BELAY_CHECK_CHECK_H
#define BELAY_CHECK_CHECK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* ---- reader.c: the certificate as words, and the two ways to fail ---- */

/* Counts and weights are at most this, so a product of two, or a sum of that many, fits 64 bits. */
#define MAX_COUNT (UINT64_C(1) << 31)

/* Exit 1: the certificate does not prove its claim. */
_Noreturn void reject(const char *rule, const char *message);
/* Exit 2: the checker cannot tell. */
_Noreturn void give_up(const char *message);

static inline void require(bool condition, const char *rule, const char *message) {
    if (!condition)
        reject(rule, message);
}

void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));
/* Room for item `length` of an array that is only ever grown by this function, one by one. */
void *extend(void *items, size_t length, size_t size) __attribute__((returns_nonnull));

typedef struct {
    size_t count, *at;
} List;

void list_add(List *list, size_t item);

void open_certificate(const char *path);

const char *read_word(void);
/* Reads the next word if it is this one. */
bool accept_word(const char *word);
void expect_word(const char *word);
void expect_end(void);
size_t parse_count(const char *digits);
size_t read_count(void);
/* A count of items that follow, which the rest of the file must have room for. */
size_t read_length(void);
/* 0 for P, 1 for Q. */
int read_side(void);

/* ---- number.c, exact.c and notation.c: real numbers, whose signs are exact ---- */

typedef struct Number *Number;

typedef struct {
    double low, high;
} Bounds;

Number parse_number(const char *word);
Number number_of(unsigned digit);
Number add(Number x, Number y);
Number subtract(Number x, Number y);
Number multiply(Number x, Number y);
/* Returns x, whose value is from now on worked out at most once. */
Number remember(Number x);
int sign(Number x);
int compare(Number x, Number y);
Bounds bounds_of(Number x);

/* Numbers are made on a stack. `release` takes back all that were made since the `mark`. */
size_t mark(void);
void release(size_t mark);

/* Reads the lines that define t and r1, r2, ... */
void read_definitions(void);
/* Notes the definitions that a parsed word uses, and prints those noted as .belay statements. */
void need_definitions(const char *word);
void print_definitions(void);

/* ---- chain.c: the instance, and the geometric predicates ---- */

typedef struct {
    Number x, y;
} Point;

typedef struct {
    double left, right, bottom, top;
} Box;

typedef struct {
    size_t count; /* of vertices, of which no two in a row are equal */
    Point *vertices;
    const char **words; /* two for each vertex, as they were written */
    Box *boxes;         /* a tree over the edges */
    const char *terms;  /* by part: vertex v is part 2v, and its edge's inside 2v + 1 */
} Chain;

typedef struct {
    Chain chains[2];
    const char *eps_word;
    Number eps, eps_squared;
    bool has_terms;
    size_t fixed; /* the forced stations in cores */
} Instance;

typedef struct {
    size_t vertex;
    Number fraction;  /* in [0, 1), and 0 at the last vertex */
    const char *word; /* the fraction, as it was written */
    Point point;
} Position;

void read_instance(Instance *instance);
Position vertex_position(const Chain *chain, size_t vertex);
Position read_position(const Chain *chain);
int compare_positions(const Position *a, const Position *b);
/* Whether b is not before a, and on one edge with it. */
bool is_straight_step(const Position *a, const Position *b);

/* A chain that is one point has one edge, from that point to itself. */
size_t edge_count(const Chain *chain);
const Point *edge_end(const Chain *chain, size_t edge);
/* Every edge within eps of the point, and perhaps others, in order. The caller frees `at`. */
List edges_near(const Instance *instance, const Chain *chain, const Point *point);

/* The sign of |a - b| - eps. */
int distance_sign(const Instance *instance, const Point *a, const Point *b);
/* The product (b - a) . (d - c), and its sign. */
Number dot(const Point *a, const Point *b, const Point *c, const Point *d);
int dot_sign(const Point *a, const Point *b, const Point *c, const Point *d);
/* The sign of (the distance from p to the segment ab) - eps. */
int segment_sign(const Instance *instance, const Point *a, const Point *b, const Point *p);

/* ---- terms.c: where stations must or may not be, and which count ---- */

void read_terms(Instance *instance);
size_t part_of(const Position *position);
bool is_outside(char term);
bool is_forced(char term);
bool is_forbidden(char term);
/* Whether a station there adds nothing to the cost of the forced ones. */
bool is_given(char term);
/* Whether a part from `first` to `last` is in a core. */
bool meets_core(const Chain *chain, size_t first, size_t last);
void print_terms(const Chain *chain, const char *name);

/* ---- cover.c: the claims at-most and no-cover ---- */

typedef struct {
    size_t pitches;
    Position *stations; /* one more than the pitches */
    size_t *centres;    /* by pitch */
} Stations;

void check_cover(const Instance *instance, size_t pitches, Stations both[2]);
void check_witness(const Instance *instance);

/* ---- cells.c, rows.c, sites.c, clauses.c and sweep.c: the claim at-least ---- */

/* The cells from `first` up to, but without, `beyond`. Cells are numbered along P and then Q. */
typedef struct {
    size_t first, beyond;
} Run;

/* Runs in order, no two of which touch. */
typedef struct {
    size_t count;
    Run *at;
} Runs;

/* How a pitch is known to run on past a breakpoint. */
typedef enum { PAST_UNKNOWN, PAST_BEFORE, PAST_AFTER, PAST_COUNT } Past;

typedef struct {
    Position position;
    bool known;
    Runs centres[PAST_COUNT]; /* once known */
} Breakpoint;

typedef struct {
    const Instance *instance;
    size_t counts[2];
    Breakpoint *breakpoints[2];
    size_t *of_vertex[2];                  /* each vertex's index among the breakpoints */
    size_t first_cell[3];                  /* of P, of Q, and the number of cells */
    char *terms;                           /* by cell */
    size_t *given_before, *allowed_before; /* by cell: how many earlier ones are so */
} Cells;

typedef struct {
    Runs cells;
    uint64_t weight;
    List sites; /* in it */
} Row;

/* Under the assumption that some cover is within the budget. Each of its stations carries `scale`,
 * and `slack` is what they carry beyond the rows' total weight. */
typedef struct {
    Cells cells;
    size_t row_count, site_count;
    Row *rows;
    uint64_t scale, slack;
    uint64_t *loads;    /* by cell */
    size_t *site_cells; /* by site */
    size_t *by_cell;    /* the sites, in the order of their cells */
} Bound;

void read_cells(Cells *cells, const Instance *instance);
bool has_given(const Cells *cells, Run run);
bool has_allowed(const Cells *cells, Run run);
/* Adds a run that starts no earlier than the last one. */
void add_run(Runs *runs, size_t first, size_t beyond);
/* The cells that can hold the centre of a pitch through a breakpoint of this side. */
const Runs *centres_for(Cells *cells, int side, size_t breakpoint, Past past);

void check_lower_bound(const Instance *instance, size_t pitches);
void check_empty_row(const Instance *instance);
void read_sites(Bound *bound);
void check_clauses(const Bound *bound);
void check_sweep(const Bound *bound);

/* ---- hausdorff.c and frechet.c: claims that compare a distance with eps ---- */

typedef enum { AT_MOST, AT_LEAST, ABOVE, RELATION_COUNT } Relation;
typedef enum { HAUSDORFF, DIRECTED, FRECHET, MEASURE_COUNT } Measure;

void check_hausdorff(const Instance *instance, bool directed, Relation relation);
void check_frechet(const Instance *instance, Relation relation);

/* ---- segments.c: a certificate about segment covers, from its list of segments on ---- */

void verify_segments(bool as_source);

/* ---- statement.c ---- */

typedef struct {
    bool no_cover, has_lower, has_upper;
    size_t lower, upper;
    Stations cover[2];
    bool has_distance, distances[MEASURE_COUNT][RELATION_COUNT];
} Claims;

void print_statement(const Instance *instance, Claims claims, bool as_source);

#endif

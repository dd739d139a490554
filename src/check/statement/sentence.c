/* The findings of a statement, in one sentence. */
#include "check/statement/statement.h"

typedef struct {
    FILE *out;
    bool has_clause;
} Sentence;

static FILE *next_clause(Sentence *sentence) {
    if (sentence->has_clause)
        fputs("; ", sentence->out);
    sentence->has_clause = true;
    return sentence->out;
}

void print_measure(FILE *out, Measure measure, uint64_t k) {
    static const char *const phrases[] = {
        [HAUSDORFF] = "the Hausdorff distance of P and Q",
        [DIRECTED] = "the directed Hausdorff distance from P to Q",
        [FRECHET] = "the Frechet distance of P and Q",
        [DISCRETE] = "the discrete Frechet distance of P and Q",
        [WEAK] = "the weak Frechet distance of P and Q",
        [CUTTING] = "the greatest Frechet distance of a piece of P and its partner in Q",
        [COVERING] = "the cover distance of P and Q"};
    fputs(phrases[measure], out);
    if (measure == COVERING)
        fprintf(out, " with %llu component%s", (unsigned long long)k, k == 1 ? "" : "s");
}

const char *property_phrase(Property property, bool holds) {
    static const struct {
        const char *yes, *no;
    } phrases[] = {
        [VALID] = {"the stations are a cover of P and Q", "the stations are no cover of P and Q"},
        [FREE] = {"the path lies in the free space of P and Q",
                  "the path leaves the free space of P and Q"},
        [STAIRCASE] = {"the path is a staircase in the free space",
                       "the path is no staircase in the free space"},
        [IN_DISK] = {"A lies in the disk of radius eps around the centre",
                     "A leaves the disk of radius eps around the centre"},
        [KEEPS_OUT] = {"A comes nowhere nearer than eps to a core",
                       "A comes nearer than eps to a core"},
        [SIMPLE] = {"A is simple", "A is not simple"},
        [WEAKLY_SIMPLE] = {"A is weakly simple", "A is not weakly simple"},
        /* No statement finds these two false. */
        [TILED] = {"P and Q are made of copies of the tiles, with clear keep-out zones, and with "
                   "budgets that add up to k",
                   ""},
        [EQUIVALENT] = {"P and Q have a cover with at most k pitches exactly if the formula is "
                        "satisfiable",
                        ""}};
    return holds ? phrases[property].yes : phrases[property].no;
}

static bool is_exact(Count count) {
    return count.has_lower && count.has_upper && count.lower == count.upper;
}

static void say_pitches(Sentence *s, Count count) {
    if (count.is_none)
        fprintf(next_clause(s), "P and Q have no cover, with any number of pitches");
    else if (is_exact(count))
        fprintf(next_clause(s), "the least number of pitches in a cover of P and Q is %zu",
                count.lower);
    else if (count.has_lower)
        fprintf(next_clause(s), "every cover of P and Q has at least %zu pitches", count.lower);
    /* A lower bound has been said by now, if there is one, and an upper one goes on from it. */
    if (count.has_upper && !count.has_lower)
        fprintf(next_clause(s), "P and Q have a cover with at most %zu pitches", count.upper);
    else if (count.has_upper && !is_exact(count))
        fprintf(s->out, ", and there is a cover with at most %zu pitches", count.upper);
}

static void say_reduction(Sentence *s, Count pitches, size_t k) {
    fprintf(next_clause(s),
            "P and Q have a cover with at most %zu pitches exactly if the formula is satisfiable",
            k);
    if (pitches.has_upper)
        fputs("it is satisfiable, so they have one", next_clause(s));
    if (pitches.has_lower)
        fputs("it is not satisfiable, so they have none", next_clause(s));
}

static void say_moves(Sentence *s, Count count) {
    if (count.is_none)
        fprintf(next_clause(s), "P and Q have no staircase");
    if (is_exact(count)) {
        fprintf(next_clause(s), "the fewest moves in a staircase of P and Q are %zu", count.lower);
        return;
    }
    if (count.has_lower)
        fprintf(next_clause(s), "every staircase of P and Q has at least %zu moves", count.lower);
    if (count.has_upper)
        fprintf(next_clause(s), "P and Q have a staircase with at most %zu moves", count.upper);
}

static void say_segments(Sentence *s, Count count) {
    if (count.is_none)
        fprintf(next_clause(s), "F has no segment cover");
    else if (is_exact(count))
        fprintf(next_clause(s), "the least segment cover of F has %zu segments", count.upper);
    else if (count.has_upper) /* each axis takes a segment */
        fprintf(next_clause(s), "the least segment cover of F has from %zu to %zu segments",
                greater_count(count.lower, 2), count.upper);
}

static void say_distance(Sentence *s, Measure measure, const Findings *found) {
    const bool *known = found->distances[measure];
    const char *relation = NULL;
    if (known[AT_MOST] && known[AT_LEAST])
        relation = "exactly";
    else if (known[ABOVE])
        relation = "greater than";
    else if (known[AT_LEAST])
        relation = "at least";
    else if (known[AT_MOST])
        relation = "at most";
    if (!relation)
        return;
    print_measure(next_clause(s), measure, found->components);
    fprintf(s->out, " is %s eps", relation);
}

void print_sentence(FILE *out, const Statement *statement, bool is_readable) {
    const Findings *found = &statement->findings;
    if (statement->subject.eps) {
        fputs("at eps = ", out);
        if (is_readable)
            print_number_and_size(out, statement->subject.eps);
        else
            fputs(statement->subject.eps, out);
        fputs(found->has_terms ? ", under the terms below, " : ", ", out);
    }
    Sentence s = {.out = out};
    if (statement->subject.reduction) {
        say_reduction(&s, found->counts[PITCHES], statement->subject.tiling->budget);
        return;
    }
    say_pitches(&s, found->counts[PITCHES]);
    say_moves(&s, found->counts[MOVES]);
    say_segments(&s, found->counts[SEGMENTS]);
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
        say_distance(&s, measure, found);
    for (Property property = 0; property < PROPERTY_COUNT; property++) {
        Truth truth = found->properties[property];
        bool is_said = property == VALID && truth == TRUTH_TRUE; /* by the count of pitches */
        if (truth != TRUTH_UNKNOWN && !is_said)
            fputs(property_phrase(property, truth == TRUTH_TRUE), next_clause(&s));
    }
    if (!s.has_clause)
        fputs("nothing is claimed of P and Q", out);
}

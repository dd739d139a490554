/* Hands each claim to the folder that checks its kind, and notes what is then known.
 *
 * A finding is often noted before its proof is checked. That is safe, since a check that fails ends
 * the program, and nothing is printed or cited before the whole statement has been read. */
#include "check/containment/containment.h"
#include "check/covering/covering.h"
#include "check/cutting/cutting.h"
#include "check/discrete/discrete.h"
#include "check/frechet/frechet.h"
#include "check/free_space/free_space.h"
#include "check/hausdorff/hausdorff.h"
#include "check/moves/moves.h"
#include "check/segments/segments.h"
#include "check/simplicity/simplicity.h"
#include "check/statement/statement.h"
#include "check/stations/stations.h"
#include "check/weak/weak.h"

static void require_new(bool is_new) {
    require(is_new, "claim", "the claim is of an unknown kind, or of one that was made already");
}

static Pair *read_subject_pair(Subject *subject) {
    Pair *pair = allocate(1, sizeof *pair);
    read_pair(pair);
    *subject = (Subject){.eps = pair->eps.word, .curve_count = 2, .curves = pair->chains};
    return pair;
}

static void note_stations(Subject *subject, const Stations both[2]) {
    for (int side = SIDE_P; side <= SIDE_Q; side++) {
        subject->divisions[side] = both[side].stations;
        subject->parts[side] = both[side].pitches;
    }
}

/* Each of these two reads the count of a claim that has not been made yet. */
static size_t read_lower(Count *count) {
    require_new(!count->has_lower);
    count->has_lower = true;
    count->lower = read_count();
    return count->lower;
}

static size_t read_upper(Count *count) {
    require_new(!count->has_upper);
    count->has_upper = true;
    count->upper = read_count();
    return count->upper;
}

static void note_none(Count *count) {
    require_new(!count->is_none);
    count->is_none = true;
}

static Relation read_relation(Findings *findings, Measure measure) {
    Relation relation = accept_relation();
    require_new(relation < RELATION_COUNT && !findings->distances[measure][relation]);
    findings->distances[measure][relation] = true;
    return relation;
}

static void check_moves(Count *moves, const Pair *pair) {
    if (accept_word("at-most")) {
        check_staircase(pair, read_upper(moves));
    } else if (accept_word("at-least")) {
        check_least_moves(pair, read_lower(moves));
    } else {
        expect_word("none");
        note_none(moves);
        check_least_moves(pair, NONE);
    }
}

/* The findings have room for one k. */
static void check_covering_claim(Findings *found, const Pair *pair) {
    uint64_t k = read_k();
    require(found->components == 0 || found->components == k, "covering-k",
            "two claims on the cover distance differ in their k");
    found->components = k;
    check_covering(pair, k, read_relation(found, COVERING));
}

static void check_pair_claim(Statement *s, const Instance *instance, size_t version) {
    Findings *found = &s->findings;
    const Pair *pair = instance->pair;
    if (accept_word("no-cover")) {
        note_none(&found->counts[PITCHES]);
        check_no_cover(instance);
    } else if (accept_word("at-most")) {
        Stations both[2];
        check_cover(instance, read_upper(&found->counts[PITCHES]), both);
        note_stations(&s->subject, both);
        if (!instance->has_terms) /* under terms, some pitches may lack a centre */
            found->properties[VALID] = TRUTH_TRUE;
    } else if (accept_word("at-least")) {
        check_lower_bound(instance, read_lower(&found->counts[PITCHES]));
    } else if (accept_word("hausdorff")) {
        check_hausdorff(pair, read_relation(found, HAUSDORFF));
    } else if (accept_word("directed")) {
        check_directed(pair, read_relation(found, DIRECTED));
    } else if (accept_word("frechet")) {
        check_frechet(pair, read_relation(found, FRECHET));
    } else if (version >= 2 && accept_word("discrete")) {
        check_discrete(pair, read_relation(found, DISCRETE));
    } else if (version >= 2 && accept_word("weak")) {
        check_weak(pair, read_relation(found, WEAK));
    } else if (version >= 2 && accept_word("covering")) {
        check_covering_claim(found, pair);
    } else {
        require_new(version >= 2 && accept_word("moves"));
        check_moves(&found->counts[MOVES], pair);
    }
}

static void check_pair(Statement *s, size_t version) {
    Instance instance = read_terms(read_subject_pair(&s->subject), version >= 2);
    s->findings.has_terms = instance.has_terms;
    s->findings.forced = instance.forced;
    s->findings.forbids_stations = forbids_stations(&instance);
    for (int side = SIDE_P; side <= SIDE_Q && instance.has_terms; side++)
        s->subject.terms[side] = instance.terms[side];
    size_t claims = 0;
    for (; accept_word("claim"); claims++)
        check_pair_claim(s, &instance, version);
    expect_word("end");
    /* A conclusion may cite the bare curves, as in: their distance is not negative. */
    require(claims > 0 || version >= 2, "claim", "nothing is claimed");
}

static void check_segment_cover(Statement *s) {
    SegmentClaims claims = check_segments();
    Chain *segments = allocate(claims.count, sizeof(Chain));
    for (size_t i = 0; i < claims.count; i++) {
        const Segment *segment = &claims.segments[i];
        WrittenPoint *ends = allocate(2, sizeof(WrittenPoint));
        ends[0] = (WrittenPoint){segment->ends[0].words[AXIS_X], segment->ends[0].words[AXIS_Y]};
        ends[1] = (WrittenPoint){segment->ends[1].words[AXIS_X], segment->ends[1].words[AXIS_Y]};
        segments[i] = (Chain){.count = 2, .written = ends};
    }
    s->subject = (Subject){.curve_count = claims.count, .curves = segments, .list = "F"};
    s->findings.counts[SEGMENTS] = (Count){.is_none = !claims.has_cover,
                                           .has_lower = claims.lower > 0,
                                           .has_upper = claims.has_cover,
                                           .lower = claims.lower,
                                           .upper = claims.upper};
}

static void check_written_cover(Statement *s) {
    Stations both[2];
    check_not_cover(read_subject_pair(&s->subject), both);
    note_stations(&s->subject, both);
    s->findings.properties[VALID] = TRUTH_FALSE;
}

static void check_written_cutting(Statement *s) {
    Cutting cutting = read_cutting(read_subject_pair(&s->subject));
    for (int side = SIDE_P; side <= SIDE_Q; side++) {
        s->subject.divisions[side] = cutting.cuts[side];
        s->subject.parts[side] = cutting.pieces;
    }
    s->subject.partners = cutting.partners;
    s->findings.pieces = cutting.pieces;
    while (accept_word("claim"))
        check_cutting(&cutting, read_relation(&s->findings, CUTTING));
}

static void check_diagram(Statement *s) {
    PathClaims claims = check_path();
    enum { PATH = SIDE_Q + 1, CURVE_COUNT };
    Chain *curves = allocate(CURVE_COUNT, sizeof(Chain));
    curves[SIDE_P] = claims.pair.chains[SIDE_P];
    curves[SIDE_Q] = claims.pair.chains[SIDE_Q];
    curves[PATH] = claims.path;
    s->subject =
        (Subject){.eps = claims.pair.eps.word, .curve_count = CURVE_COUNT, .curves = curves};
    s->findings.properties[FREE] = truth_of(claims.is_free);
    s->findings.properties[STAIRCASE] = truth_of(claims.is_staircase);
}

static void note_containment(Statement *s, Property property, Containment c) {
    s->subject = (Subject){.eps = c.eps.word, .curve_count = c.count, .curves = c.curves};
    s->findings.properties[property] = truth_of(c.holds);
}

static void check_in_disk(Statement *s) {
    note_containment(s, IN_DISK, check_disk());
}

static void check_zone(Statement *s) {
    note_containment(s, KEEPS_OUT, check_keep_out());
    s->subject.list = "cores";
}

static void check_curve(Statement *s) {
    Chain *curve = allocate(1, sizeof *curve);
    read_chain(curve, "A");
    s->subject = (Subject){.curve_count = 1, .curves = curve};
    expect_word("claim");
    Truth *found = s->findings.properties;
    if (accept_word("simple")) {
        found[SIMPLE] = TRUTH_TRUE;
    } else if (accept_word("not-simple")) {
        found[SIMPLE] = TRUTH_FALSE;
    } else if (accept_word("weakly-simple")) {
        found[WEAKLY_SIMPLE] = TRUTH_TRUE;
    } else {
        expect_word("not-weakly-simple");
        found[WEAKLY_SIMPLE] = TRUTH_FALSE;
    }
    if (found[SIMPLE] != TRUTH_UNKNOWN)
        check_simple(curve, found[SIMPLE] == TRUTH_TRUE);
    else
        check_weakly_simple(curve, found[WEAKLY_SIMPLE] == TRUTH_TRUE);
}

/* The formula's verdict is that of the curves. */
static void check_verdict(Count *pitches, const Reduction *r) {
    if (accept_word("satisfiable")) {
        *pitches = (Count){.has_upper = true, .upper = r->tiling->budget};
        check_satisfiable(&r->formula, r->own_variables);
    } else {
        expect_word("unsatisfiable");
        *pitches = (Count){.has_lower = true, .lower = r->tiling->budget + 1};
        check_unsatisfiable(&r->formula, r->own_variables);
    }
}

static void check_tiled_pair(Statement *s) {
    const Tiling *tiling = check_tiling(read_subject_pair(&s->subject));
    s->subject.tiling = tiling;
    if (!tiling->has_crossable)
        s->findings.properties[TILED] = TRUTH_TRUE;
    expect_word("claim");
    if (accept_word("tiled")) {
        require(!tiling->has_crossable, "syntax", "only a reduction has crossable tiles");
        return;
    }
    expect_word("equivalent");
    s->findings.properties[EQUIVALENT] = TRUTH_TRUE;
    s->subject.reduction = check_reduction(tiling);
    if (accept_word("claim"))
        check_verdict(&s->findings.counts[PITCHES], s->subject.reduction);
}

Statement check_statement(size_t version) {
    static const struct {
        const char *word;
        size_t since; /* this version */
        void (*check)(Statement *s);
    } kinds[] = {{"segments", 1, check_segment_cover},
                 {"written-cover", 2, check_written_cover},
                 {"cutting", 2, check_written_cutting},
                 {"diagram", 2, check_diagram},
                 {"disk", 2, check_in_disk},
                 {"zone", 2, check_zone},
                 {"curve", 2, check_curve},
                 {"tiling", 2, check_tiled_pair}};
    Statement s = {0};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (version >= kinds[i].since && accept_word(kinds[i].word)) {
            kinds[i].check(&s);
            expect_word("end");
            return s;
        }
    check_pair(&s, version);
    return s;
}

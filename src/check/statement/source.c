/* A statement as .belay source. Numbers appear as the certificate wrote them, which parse_number
 * has shown to be plain sums of products. */
#include "check/statement/statement.h"
#include "check/stations/stations.h"

/* Unless the source is whole, a longer curve is cut short, and says so. */
enum { SHOWN_VERTICES = 12 };

void need_chain(const Chain *chain) {
    for (size_t v = 0; v < chain->count; v++) {
        need_definitions(chain->written[v].x);
        need_definitions(chain->written[v].y);
    }
}

static void need_subject(const Subject *subject, bool is_whole) {
    if (subject->eps)
        need_definitions(subject->eps);
    for (size_t c = 0; c < subject->curve_count; c++)
        need_chain(&subject->curves[c]);
    need_tiling(subject);
    for (int side = SIDE_P; side <= SIDE_Q && is_whole; side++)
        for (size_t i = 1; i < subject->parts[side]; i++)
            need_definitions(subject->divisions[side][i].word);
}

static void print_vertices(FILE *out, const Chain *chain, size_t count, const char *between) {
    for (size_t v = 0; v < count; v++)
        fprintf(out, "%s(%s, %s)", v > 0 ? between : "", chain->written[v].x, chain->written[v].y);
}

static void print_named_curve(FILE *out, const Chain *chain, bool is_whole) {
    fprintf(out, "curve %s = ", chain->name);
    if (is_whole) {
        print_vertices(out, chain, chain->count, "\n    -- ");
    } else if (chain->count <= SHOWN_VERTICES) {
        print_vertices(out, chain, chain->count, " -- ");
    } else {
        print_vertices(out, chain, SHOWN_VERTICES / 2, " -- ");
        fprintf(out, " -- ... (%zu vertices; --source lists them all)", chain->count);
    }
    fputs(";\n", out);
}

void print_list_item(FILE *out, const Chain *chain) {
    fputs("    ", out);
    print_vertices(out, chain, chain->count, " -- ");
    fputs(",\n", out);
}

static void print_list(FILE *out, const Subject *subject) {
    fprintf(out, "let %s = [\n", subject->list);
    for (size_t c = 0; c < subject->curve_count; c++)
        if (!subject->curves[c].name)
            print_list_item(out, &subject->curves[c]);
    fputs("];\n", out);
}

/* Lists the runs of parts with one property, by their parameters. */
static void print_runs(FILE *out, const char *terms, int side, const char *label,
                       bool (*has)(char)) {
    bool has_begun = false;
    Parts run = {0};
    while (find_parts(&run, terms, has)) {
        if (!has_begun)
            fprintf(out, "# on %s, %s:", side_name(side), label);
        has_begun = true;
        if (run.is_one_vertex)
            fprintf(out, " %zu", run.from);
        else
            fprintf(out, " %c%zu, %zu%c", run.has_from ? '[' : '(', run.from, run.to,
                    run.has_to ? ']' : ')');
    }
    if (has_begun)
        fputs("\n", out);
}

/* The parameters of a division, without the chain's ends. */
static void print_inner(FILE *out, const Subject *subject, int side) {
    for (size_t i = 1; i < subject->parts[side]; i++) {
        const Position *position = &subject->divisions[side][i];
        fprintf(out, "\n    %zu + (%s),", position->vertex, position->word);
    }
}

static void print_cover(FILE *out, const Subject *subject) {
    fputs("cover C = cover(P, [", out);
    print_inner(out, subject, SIDE_P);
    fputs("], Q, [", out);
    print_inner(out, subject, SIDE_Q);
    fputs("]);\n", out);
}

static void print_cutting(FILE *out, const Subject *subject) {
    for (int side = SIDE_P; side <= SIDE_Q; side++) {
        fprintf(out, "let cuts_%s = [", side_name(side));
        print_inner(out, subject, side);
        fputs("];\n", out);
    }
    fputs("let partners = [", out);
    for (size_t piece = 0; piece < subject->parts[SIDE_P]; piece++)
        fprintf(out, "%s%zu", piece > 0 ? ", " : "", subject->partners[piece]);
    fputs("];\n", out);
}

static void claim_distances(FILE *out, const Findings *found) {
    char covering[sizeof "delta_cover(P, Q, 18446744073709551615)"];
    snprintf(covering, sizeof covering, "delta_cover(P, Q, %llu)",
             (unsigned long long)found->components);
    const char *const calls[] = {[HAUSDORFF] = "hausdorff(P, Q)",
                                 [DIRECTED] = "directed_hausdorff(P, Q)",
                                 [FRECHET] = "frechet(P, Q)",
                                 [DISCRETE] = "discrete_frechet(P, Q)",
                                 [WEAK] = "weak_frechet(P, Q)",
                                 [CUTTING] = "cutting(P, cuts_P, Q, cuts_Q, partners)",
                                 [COVERING] = covering};
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
        const bool *known = found->distances[measure];
        if (known[AT_MOST])
            fprintf(out, "claim %s %s eps;\n", calls[measure], known[AT_LEAST] ? "==" : "<=");
        else if (known[ABOVE] || known[AT_LEAST])
            fprintf(out, "claim %s %s eps;\n", calls[measure], known[ABOVE] ? ">" : ">=");
    }
}

static void claim_count(FILE *out, const char *call, Count count) {
    if (count.has_upper)
        fprintf(out, "claim %s <= %zu;\n", call, count.upper);
    if (count.has_lower)
        fprintf(out, "claim %s >= %zu;\n", call, count.lower);
}

static void claim_properties(FILE *out, const Findings *found) {
    static const char *const calls[] = {[VALID] = "valid(C, eps)",
                                        [FREE] = "free(P, Q, path, eps)",
                                        [STAIRCASE] = "staircase(P, Q, path, eps)",
                                        [IN_DISK] = "in_disk(A, centre.start, eps)",
                                        [KEEPS_OUT] = "keeps_out(A, cores + [A.start], eps)",
                                        [SIMPLE] = "simple(A)",
                                        [WEAKLY_SIMPLE] = "weakly_simple(A)"};
    /* The later properties are about tiles, which no call takes as curves and words. */
    for (Property property = 0; property < COUNT_OF(calls); property++) {
        if (found->properties[property] == TRUTH_FALSE)
            fprintf(out, "claim not %s;\n", calls[property]);
        else if (found->properties[property] == TRUTH_TRUE && property != VALID)
            fprintf(out, "claim %s;\n", calls[property]);
    }
}

static void print_claims(FILE *out, const Statement *statement) {
    const Subject *subject = &statement->subject;
    const Findings *found = &statement->findings;
    if (subject->partners)
        print_cutting(out, subject);
    claim_distances(out, found);
    if (subject->divisions[SIDE_P] && !subject->partners)
        print_cover(out, subject);
    claim_properties(out, found);
    if (found->counts[MOVES].is_none)
        fputs("claim moves(P, Q, eps) == \"none\";\n", out);
    claim_count(out, "moves(P, Q, eps)", found->counts[MOVES]);
    if (found->has_terms) { /* no call of the language takes them as letters */
        fprintf(out, "let terms = \"%s %s\";\n", subject->terms[SIDE_P], subject->terms[SIDE_Q]);
        return;
    }
    if (found->counts[PITCHES].is_none)
        fputs("claim not coverable(P, Q, eps);\n", out);
    claim_count(out, "stations(P, Q, eps)", found->counts[PITCHES]);
}

void print_source(FILE *out, const Statement *statement, bool is_whole) {
    const Subject *subject = &statement->subject;
    need_subject(subject, is_whole);
    print_definitions(out);
    for (size_t c = 0; c < subject->curve_count && subject->curves[c].name; c++) {
        print_named_curve(out, &subject->curves[c], is_whole);
        if (!statement->findings.has_terms)
            continue;
        int side = (int)c;
        print_runs(out, subject->terms[side], side, "outside the cores", is_outside);
        print_runs(out, subject->terms[side], side, "stations are forced at", is_forced);
        print_runs(out, subject->terms[side], side, "stations are forbidden in", is_forbidden);
    }
    if (subject->list)
        print_list(out, subject);
    if (!is_whole)
        return;
    if (subject->eps)
        fprintf(out, "let eps = %s;\n", subject->eps);
    print_tiling_source(out, subject);
    print_claims(out, statement);
}

void print_gadget(FILE *out, const Statement *statement, size_t number) {
    const Subject *subject = &statement->subject;
    const Count *counts = statement->findings.counts;
    fprintf(out, "gadget statement_%zu() {\nlet words = [\"", number);
    print_sentence(out, statement, true);
    fputs("\",\n", out);
    print_terms(out, subject, "    \"", "\",\n");
    print_tiling(out, subject, "    \"", "\",\n");
    fputs("];\n", out);
    print_source(out, statement, true);
    fputs("let curves = [", out);
    for (size_t c = 0; c < subject->curve_count && subject->curves[c].name; c++)
        fprintf(out, "%s%s", c > 0 ? ", " : "", subject->curves[c].name);
    if (subject->list)
        fprintf(out, "] + %s;\n", subject->list);
    else
        fputs("];\n", out);
    size_t pitches = greater_count(counts[PITCHES].lower, statement->findings.forced);
    fprintf(out, "let lower_bounds = [%zu, %zu, %zu];\n}\n", pitches, counts[MOVES].lower,
            counts[SEGMENTS].lower);
}

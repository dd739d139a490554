/* What a statement is about, for a person: curves with readable numbers, and terms in words. */
#include "check/statement/statement.h"
#include "check/stations/stations.h"

/* A longer list is cut short, and says so. Terms are listed whole, since each changes the claim. */
enum { SHOWN_ITEMS = 12 };

static void print_vertex(FILE *out, const Chain *chain, size_t vertex) {
    fputs("(", out);
    print_number(out, chain->written[vertex].x);
    fputs(", ", out);
    print_number(out, chain->written[vertex].y);
    fputs(")", out);
}

static void print_chain(FILE *out, const Chain *chain) {
    size_t shown = chain->count <= SHOWN_ITEMS ? chain->count : SHOWN_ITEMS / 2;
    for (size_t v = 0; v < shown; v++) {
        fputs(v > 0 ? " -- " : "", out);
        print_vertex(out, chain, v);
    }
    if (shown < chain->count)
        fprintf(out, " -- ... (%zu vertices; --source lists them all)", chain->count);
}

static void print_parameter(FILE *out, const Position *position) {
    if (is_vertex(position)) {
        fprintf(out, "%zu", position->vertex);
        return;
    }
    if (position->vertex > 0)
        fprintf(out, "%zu + ", position->vertex);
    print_number(out, position->word);
}

static void print_division(FILE *out, const Subject *subject, int side) {
    size_t count = subject->parts[side] + 1;
    fprintf(out, "%s %s at the parameters ", side_name(side),
            subject->partners ? "is cut" : "has stations");
    for (size_t i = 0; i < count && i < SHOWN_ITEMS; i++) {
        fputs(i > 0 ? ", " : "", out);
        print_parameter(out, &subject->divisions[side][i]);
    }
    if (count > SHOWN_ITEMS)
        fprintf(out, ", ... (%zu in all)", count);
}

static void print_partners(FILE *out, const Subject *subject) {
    fputs("the pieces of P go with those of Q numbered ", out);
    for (size_t i = 0; i < subject->parts[SIDE_P] && i < SHOWN_ITEMS; i++)
        fprintf(out, "%s%zu", i > 0 ? ", " : "", subject->partners[i]);
    if (subject->parts[SIDE_P] > SHOWN_ITEMS)
        fputs(", ...", out);
}

void print_curves(FILE *out, const Subject *subject, const char *before, const char *after) {
    for (size_t c = 0; c < subject->curve_count && c < SHOWN_ITEMS; c++) {
        const Chain *chain = &subject->curves[c];
        if (chain->name)
            fprintf(out, "%s%s = ", before, chain->name);
        else
            fprintf(out, "%sin %s: ", before, subject->list);
        print_chain(out, chain);
        fputs(after, out);
    }
    if (subject->curve_count > SHOWN_ITEMS)
        fprintf(out, "%s... (%zu curves in all)%s", before, subject->curve_count, after);
    for (int side = SIDE_P; side <= SIDE_Q && subject->divisions[side]; side++) {
        fputs(before, out);
        print_division(out, subject, side);
        fputs(after, out);
    }
    if (subject->partners) {
        fputs(before, out);
        print_partners(out, subject);
        fputs(after, out);
    }
}

static void print_place(FILE *out, const Chain *chain, const char *lead, size_t vertex) {
    fprintf(out, "%s%s[%zu] = ", lead, chain->name, vertex);
    print_vertex(out, chain, vertex);
}

static void print_parts(FILE *out, const Chain *chain, Parts run) {
    if (run.is_one_vertex) {
        print_place(out, chain, "at ", run.from);
    } else if (!run.has_from && !run.has_to) {
        print_place(out, chain, "strictly between ", run.from);
        print_place(out, chain, " and ", run.to);
    } else {
        print_place(out, chain, run.has_from ? "from " : "after ", run.from);
        print_place(out, chain, run.has_to ? " through " : " to just before ", run.to);
    }
}

static bool is_in_core(char term) {
    return !is_outside(term);
}

void print_terms(FILE *out, const Subject *subject, const char *before, const char *after) {
    static const struct {
        bool (*has)(char term);
        const char *phrase;
    } kinds[] = {{is_in_core, "has a core, where pitches count and need centres,"},
                 {is_forced, "must have a station"},
                 {is_forbidden, "may have no station"}};
    for (int side = SIDE_P; side <= SIDE_Q && subject->terms[side]; side++) {
        const Chain *chain = &subject->curves[side];
        if (!find_parts(&(Parts){0}, subject->terms[side], is_in_core))
            fprintf(out, "%s%s has no core, so none of its pitches counts or needs a centre%s",
                    before, chain->name, after);
        for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
            Parts run = {0};
            while (find_parts(&run, subject->terms[side], kinds[kind].has)) {
                bool is_end = run.from == 0 || run.from + 1 == chain->count;
                if (kinds[kind].has == is_forced && is_end) /* as in every cover */
                    continue;
                fprintf(out, "%s%s %s ", before, chain->name, kinds[kind].phrase);
                print_parts(out, chain, run);
                fputs(after, out);
            }
        }
    }
}

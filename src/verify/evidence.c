/* Reading the statements, and finding them by their chains. */
#include "verify/evidence.h"

#include <assert.h>
#include <string.h>

#include "base/random.h"

/* The same for equal numbers, however they are written: the double nearest to x, as a float. */
static uint64_t hash_number(Real x) {
    /* The interval that comes with x nearly always decides, and saves working it out. */
    Interval near = real_interval(x);
    float rounded = (float)interval_lower(near);
    if (rounded != (float)interval_upper(near))
        rounded = (float)real_get_double(x);
    uint32_t bits = 0;
    if (rounded != 0) /* which has two signs */
        memcpy(&bits, &rounded, sizeof bits);
    return bits;
}

static uint64_t hash_chains(const Subject *subject) {
    uint64_t hash = 0;
    for (size_t i = 0; i < subject->chain_count; i++) {
        Chain chain = subject->chains[i];
        for (size_t v = 0; v < chain.len; v++)
            hash = random_scramble(hash + (hash_number(chain.at[v].x) << 32) +
                                   hash_number(chain.at[v].y));
        hash = random_scramble(hash);
    }
    return hash;
}

/* NULL if the record has no such part, of this kind. */
static const Value *part_of(const Scope *record, const char *name, ValueKind kind) {
    const Binding *binding = scope_own(record, name);
    return binding && binding->value.kind == kind ? &binding->value : NULL;
}

/* NULL if an item is no curve. */
static const Chain *read_chains(Evidence *evidence, Slice curves) {
    Chain *chains = arena_alloc(&evidence->arena, curves.len, sizeof(Chain));
    for (size_t i = 0; i < curves.len; i++) {
        const Curve *curve = program_curve(evidence->program, list_item(curves, i));
        if (!curve)
            return NULL;
        chains[i] = curve_chain(curve);
    }
    return chains;
}

/* It is left empty if the record has none. */
static void read_detail(Detail *detail, Evidence *evidence, const Scope *record,
                        const char *curves_name, const char *words_name) {
    const Value *curves = part_of(record, curves_name, VALUE_LIST);
    const Value *words = part_of(record, words_name, VALUE_STRING);
    const Chain *chains = curves && words ? read_chains(evidence, curves->list) : NULL;
    if (chains)
        *detail = (Detail){chains, curves->list.len, words->string};
}

static void read_tiling(Exhibit *exhibit, Evidence *evidence, const Scope *record) {
    Subject *subject = &exhibit->subject;
    read_detail(&subject->tiles, evidence, record, "tile_curves", "tile_words");
    read_detail(&subject->marks, evidence, record, "mark_curves", "mark_words");
    const Value *formula = part_of(record, "formula", VALUE_STRING);
    if (formula && scope_count(&exhibit->k, record, "k"))
        subject->formula = formula->string;
}

static const char *plain_terms(Arena *arena, const Chain chains[2]) {
    Terms terms[2] = {{0}, {0}};
    Text letters = {0};
    for (int side = 0; side < 2; side++)
        terms_plain(&terms[side], chains[side].len);
    terms_format_both(&letters, terms);
    const char *copy = arena_string(arena, letters.at, letters.len);
    text_clear(&letters);
    VEC_CLEAR(terms[SIDE_P]);
    VEC_CLEAR(terms[SIDE_Q]);
    return copy;
}

static bool read_cuts(Positions *cuts, Arena *arena, Chain chain, const Value *list) {
    if (!list)
        return false;
    size_t inner = list->list.len;
    /* The list leaves out the two ends, which a subject has. */
    *cuts = (Positions){.at = arena_alloc(arena, inner + 2, sizeof(Position)), .len = inner + 2};
    cuts->at[0] = chain_vertex(chain, 0);
    cuts->at[inner + 1] = chain_end(chain);
    for (size_t i = 0; i < inner; i++) {
        Value cut = list_item(list->list, i);
        if (cut.kind != VALUE_NUMBER || !chain_locate(&cuts->at[i + 1], chain, cut.number))
            return false;
    }
    return true;
}

static bool read_cutting(Subject *subject, Arena *arena, const Scope *record, Slice list) {
    Positions *cuts = arena_alloc(arena, 2, sizeof(Positions));
    Indices *partners = arena_alloc(arena, 1, sizeof(Indices));
    *partners = (Indices){.at = arena_alloc(arena, list.len, sizeof(size_t)), .len = list.len};
    for (size_t i = 0; i < list.len; i++) {
        slong partner = 0;
        if (list_item(list, i).kind != VALUE_NUMBER ||
            !real_get_int(&partner, list_item(list, i).number))
            return false;
        partners->at[i] = (size_t)partner;
    }
    subject->divisions = cuts;
    subject->partners = partners;
    return subject->chain_count == 2 &&
           read_cuts(&cuts[SIDE_P], arena, subject->chains[SIDE_P],
                     part_of(record, "cuts_P", VALUE_LIST)) &&
           read_cuts(&cuts[SIDE_Q], arena, subject->chains[SIDE_Q],
                     part_of(record, "cuts_Q", VALUE_LIST));
}

static void read_terms(Exhibit *exhibit, Arena *arena, const Scope *record) {
    Subject *subject = &exhibit->subject;
    const char *plain = subject->chain_count == 2 ? plain_terms(arena, subject->chains) : NULL;
    const Value *terms = part_of(record, "terms", VALUE_STRING);
    exhibit->has_own_terms = terms && plain && strcmp(terms->string, plain) != 0;
    subject->terms = terms ? terms->string : plain;
}

/* False if the record lacks a part that every statement has, or has a cutting of the wrong form. */
static bool read_exhibit(Exhibit *exhibit, Evidence *evidence, const Scope *record) {
    const Value *curves = part_of(record, "curves", VALUE_LIST);
    const Value *words = part_of(record, "words", VALUE_LIST);
    const Value *lower_bounds = part_of(record, "lower_bounds", VALUE_LIST);
    Subject *subject = &exhibit->subject;
    if (!curves || !words || !lower_bounds)
        return false;
    subject->chains = read_chains(evidence, curves->list);
    subject->chain_count = curves->list.len;
    if (!subject->chains)
        return false;
    exhibit->words = words->list;
    exhibit->is_about_segments = part_of(record, "F", VALUE_LIST) != NULL;
    exhibit->lower_bounds = lower_bounds->list;
    exhibit->hash = hash_chains(subject);
    read_terms(exhibit, &evidence->arena, record);
    read_tiling(exhibit, evidence, record);

    const Value *eps = part_of(record, "eps", VALUE_NUMBER);
    if (eps)
        subject->eps = eps->number;
    const Value *cover = part_of(record, "C", VALUE_COVER);
    if (cover)
        subject->divisions = cover->cover->cover.stations;
    const Value *partners = part_of(record, "partners", VALUE_LIST);
    if (partners)
        return read_cutting(subject, &evidence->arena, record, partners->list);
    return true;
}

/* The checker prints each statement as a gadget. Each call gets the full allowance of steps. */
static bool call_statement(const Scope **record, Program *program, size_t number, Text *error) {
    Text call = {0};
    text_printf(&call, "statement_%zu()", number);
    program_restart(program, (Deadline){0});
    bool called = program_record(record, program, "belay-check", call.at, error);
    text_clear(&call);
    return called;
}

static bool add_exhibit(Evidence *evidence, size_t number, Text *error) {
    const Scope *record = NULL;
    if (!call_statement(&record, evidence->program, number, error))
        return false;
    Exhibit exhibit = {0};
    if (!read_exhibit(&exhibit, evidence, record))
        return text_fail(error, "belay-check printed statement %zu in a form that is not known",
                         number);
    size_t *bucket = &evidence->buckets.at[exhibit.hash % evidence->buckets.len];
    exhibit.next = *bucket;
    *bucket = evidence->exhibits.len;
    VEC_PUSH(evidence->exhibits, exhibit);
    return true;
}

bool evidence_read(Evidence *evidence, RealPool *pool, const char *source, Examiner examiner,
                   Text *error) {
    *evidence = (Evidence){.examiner = examiner,
                           .program = program_new(pool, &(ProgramOptions){.claims = CLAIMS_SKIP})};
    size_t count = 0;
    if (!program_run_text(evidence->program, "the certificate's statements", source, error))
        return false;
    if (!scope_count(&count, program_names(evidence->program), "statements"))
        return text_fail(error, "belay-check did not say how many statements it verified");
    /* One more bucket than statements, so that there is one even with none. */
    for (size_t i = 0; i <= count; i++)
        VEC_PUSH(evidence->buckets, NONE);
    for (size_t number = 1; number <= count; number++)
        if (!add_exhibit(evidence, number, error))
            return false;
    return true;
}

void evidence_clear(Evidence *evidence) {
    if (evidence->program)
        program_free(evidence->program);
    arena_clear(&evidence->arena);
    VEC_CLEAR(evidence->exhibits);
    VEC_CLEAR(evidence->buckets);
}

static bool chains_equal(const Chain *a, const Chain *b, size_t count) {
    bool same = true;
    for (size_t i = 0; same && i < count; i++)
        same = chain_equal(a[i], b[i]);
    return same;
}

static bool have_same_chains(const Subject *a, const Subject *b) {
    return a->chain_count == b->chain_count && chains_equal(a->chains, b->chains, a->chain_count);
}

void evidence_find(Indices *found, const Evidence *evidence, const Subject *subject) {
    assert(evidence->buckets.len > evidence->exhibits.len);
    uint64_t hash = hash_chains(subject);
    size_t index = evidence->buckets.at[hash % evidence->buckets.len];
    for (; index != NONE; index = evidence->exhibits.at[index].next) {
        const Exhibit *exhibit = &evidence->exhibits.at[index];
        if (exhibit->hash == hash && have_same_chains(&exhibit->subject, subject))
            VEC_PUSH(*found, index);
    }
    indices_normalise(found);
}

static bool have_same_divisions(const Subject *a, const Subject *b) {
    if (!a->divisions || !b->divisions)
        return false;
    for (int side = 0; side < 2; side++) {
        const Positions *ours = &a->divisions[side], *theirs = &b->divisions[side];
        if (ours->len != theirs->len)
            return false;
        for (size_t i = 0; i < ours->len; i++)
            if (position_cmp(ours->at[i], theirs->at[i]) != 0)
                return false;
    }
    return true;
}

static bool have_same_partners(const Subject *a, const Subject *b) {
    return a->partners && b->partners && a->partners->len == b->partners->len &&
           memcmp(a->partners->at, b->partners->at, a->partners->len * sizeof(size_t)) == 0;
}

/* These two hold if nothing is wanted. */
static bool has_words(const char *stated, const char *wanted) {
    return !wanted || (stated && strcmp(stated, wanted) == 0);
}

static bool has_detail(Detail stated, Detail wanted) {
    return !wanted.words ||
           (has_words(stated.words, wanted.words) && stated.count == wanted.count &&
            chains_equal(stated.curves, wanted.curves, wanted.count));
}

/* The checker relates a statement at any eps to a distance, or to whether covers exist. */
static bool depends_on_eps(const Subject *subject, Topic topic) {
    return subject->eps && (topic_is_property(topic) || topic_is_count(topic));
}

bool exhibit_fits(const Exhibit *exhibit, const Subject *subject, Topic topic) {
    const Subject *stated = &exhibit->subject;
    if (depends_on_eps(subject, topic) &&
        (!stated->eps || real_cmp(stated->eps, subject->eps) != 0))
        return false;
    if (!has_words(stated->terms, subject->terms) || !has_words(stated->formula, subject->formula))
        return false;
    if (!has_detail(stated->tiles, subject->tiles) || !has_detail(stated->marks, subject->marks))
        return false;
    if (subject->divisions && !have_same_divisions(stated, subject))
        return false;
    return !subject->partners || have_same_partners(stated, subject);
}

void exhibit_describe(Text *out, const Exhibit *exhibit) {
    for (size_t i = 0; i < exhibit->words.len; i++) {
        text_put(out, i > 0 ? "\n    " : "");
        value_format(out, list_item(exhibit->words, i), NONE);
    }
}

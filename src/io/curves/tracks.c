#include "io/curves/tracks.h"

#include <assert.h>
#include <math.h>
#include <string.h>

enum {
    /* Of the columns that change in most rows and have no telling name, only so many are watched
     * for curves that take turns, since each costs memory for every row. */
    MAX_RESTLESS_WATCHES = 8,
    /* With fewer rows, the lengths of the steps say nothing on whether they are one curve. */
    LEAST_ROWS_FOR_STEPS = 20,
};

/* ---- Which columns are watched ---- */

static bool watch_given(Tracks *tracks, const Table *t) {
    const Source option = {"--split", t->r->options->split};
    Places items = {0};
    tracks->is_given = true;
    if (strcmp(option.text, "none") != 0)
        columns_list(&items, &option);
    bool exists = true;
    for (size_t i = 0; i < items.len && exists; i++) {
        VEC_PUSH(tracks->watches, (Watch){.column = column_resolve(t, items.at[i])});
        exists = VEC_LAST(tracks->watches).column != NONE;
    }
    VEC_CLEAR(items);
    return exists;
}

/* A remark is in some rows only, and a measurement with a fraction differs in nearly all. */
static bool may_hold_labels(const ColumnSurvey *c, size_t rows) {
    size_t labels = c->counts[CELL_TEXT] + c->counts[CELL_FIGURES] + c->counts[CELL_NUMBER];
    bool is_measured =
        c->counts[CELL_NUMBER] == rows && !c->has_bare_number && 2 * c->changes >= rows;
    return labels == rows && !is_measured;
}

/* As under merged cells, where a curve's name is only in its first row. */
static bool may_hold_headings(const ColumnSurvey *c, const Table *t) {
    return c->first.line == t->outline.first_row.line && cell_kind(c->first) == CELL_TEXT &&
           2 * c->counts[CELL_TEXT] <= t->survey.rows;
}

/* The one that always separates comes first. */
static void watch_suspects(Tracks *tracks, const Table *t) {
    size_t known = names_find_separator(&t->outline.names), restless = 0;
    if (known != NONE && !columns_include(&t->columns, known))
        VEC_PUSH(tracks->watches, (Watch){.column = known, .separation = SEPARATES_ALWAYS});
    for (size_t i = 0; i < t->survey.columns.len; i++) {
        const ColumnSurvey *c = &t->survey.columns.at[i];
        Separation own =
            MIN_OF(name_separation(outline_name(&t->outline, i)), SEPARATES_IF_REPEATED);
        if (i == known || columns_include(&t->columns, i) || c->changes == 0 ||
            own == SEPARATES_NEVER)
            continue;
        if (own == SEPARATES_AT_JUMPS && 2 * c->changes >= t->survey.rows)
            continue;
        if (own == SEPARATES_MAYBE && !may_hold_labels(c, t->survey.rows) &&
            !may_hold_headings(c, t))
            continue;
        bool is_restless = own == SEPARATES_MAYBE && 2 * c->changes >= t->survey.rows;
        if (!is_restless || restless++ < MAX_RESTLESS_WATCHES)
            VEC_PUSH(tracks->watches, (Watch){.column = i, .separation = own});
    }
}

bool tracks_init(Tracks *tracks, const Table *t) {
    *tracks = (Tracks){0};
    if (t->r->options->split)
        return watch_given(tracks, t);
    if (!t->r->options->join)
        watch_suspects(tracks, t);
    return true;
}

/* A spreadsheet may have a label only in the first of its rows. */
void tracks_add_row(Tracks *tracks, const Fields *row) {
    for (size_t i = 0; i < tracks->watches.len; i++) {
        Watch *w = &tracks->watches.at[i];
        Place cell = fields_get(row, w->column);
        LabelRun run = {field_text(cell), (uint32_t)field_length(cell), (uint32_t)tracks->rows};
        if (w->runs.len == 0 || (run.length > 0 && runs_compare(&run, &VEC_LAST(w->runs)) != 0))
            VEC_PUSH(w->runs, run);
    }
    tracks->rows++;
}

void tracks_clear(Tracks *tracks) {
    for (size_t i = 0; i < tracks->watches.len; i++)
        VEC_CLEAR(tracks->watches.at[i].runs);
    VEC_CLEAR(tracks->watches);
}

/* ---- Doubts. Doubles decide only whether to ask ---- */

static double step_between(const Points *vertices, size_t a, size_t b) {
    return hypot(real_get_double(vertices->at[a].x) - real_get_double(vertices->at[b].x),
                 real_get_double(vertices->at[a].y) - real_get_double(vertices->at[b].y));
}

typedef struct {
    double total, longest;
} Steps;

/* From each row to the next of its group. */
static Steps steps_within(const Groups *groups, const Points *vertices) {
    Steps steps = {0};
    size_t *latest = mem_alloc(groups->rows, sizeof(size_t)); /* by group */
    for (size_t row = 0; row < groups->rows; row++) {
        size_t group = groups->of[row];
        double step = group == row ? 0 : step_between(vertices, latest[group], row);
        steps = (Steps){steps.total + step, fmax(steps.longest, step)};
        latest[group] = row;
    }
    mem_free(latest);
    return steps;
}

/* One track may go on past midnight, and its longest step may fall there by chance. */
static bool jumps_far(const Points *vertices, const Groups *curves, const Groups *days) {
    enum { LEAST_JUMP = 3 }; /* in longest steps within a day */
    double within = steps_within(days, vertices).longest;
    return within > 0 && steps_within(curves, vertices).longest > LEAST_JUMP * within;
}

static bool may_separate(const Table *t, const Watch *w, const Groups *curves, const Groups *fine) {
    size_t rows = curves->rows;
    if (fine->count == curves->count || fine->count == rows)
        return false;
    if (w->separation == SEPARATES_AT_JUMPS)
        return jumps_far(&t->r->vertices, curves, fine);
    bool is_named = w->separation > SEPARATES_MAYBE, has_long_groups = 2 * fine->count <= rows + 1;
    if (is_named)
        return groups_are_unbroken(fine) || has_long_groups;
    if (!has_long_groups)
        return false;
    const ColumnSurvey *c = survey_column(&t->survey, w->column);
    if (may_hold_labels(c, rows) && groups_are_unbroken(fine) &&
        (!column_is_numeric(c) || rows < LEAST_ROWS_FOR_STEPS))
        return true;
    /* A value that only drifts cuts the curve at ordinary steps. Curves that follow each other have
     * a jump between them, and those that take turns are far shorter apart. */
    Steps joined = steps_within(curves, &t->r->vertices),
          apart = steps_within(fine, &t->r->vertices);
    if (groups_are_unbroken(fine))
        return joined.longest > apart.longest;
    return 2 * apart.total < joined.total;
}

static bool ask(const Table *t, const Watch *w, const Watch *known, size_t count) {
    Text own = {0}, other = {0};
    column_format(&own, t, w->column);
    if (known)
        column_format(&other, t, known->column);
    place_fail(t->r->error, survey_column(&t->survey, w->column)->first,
               "this column may separate the rows into %zu curves; if it does, give --split "
               "%s%s%s, and if not, --split %s",
               count, text_string(&other), known ? "," : "", own.at, known ? other.at : "none");
    text_clear(&own);
    text_clear(&other);
    return false;
}

static void note_separator(const Table *t, const Watch *w, size_t curves) {
    Text name = {0};
    column_format(&name, t, w->column);
    Groups all = groups_of_one(t->survey.rows);
    groups_narrow(&all, &w->runs);
    if (all.count < curves)
        reading_note(t->r,
                     "a new curve starts wherever the column %s changes; --split %s makes one "
                     "curve of each value",
                     name.at, name.at);
    else if (curves > 1)
        reading_note(t->r, "the column %s separates the curves", name.at);
    mem_free(all.of);
    text_clear(&name);
}

/* A column such as shape_id, if each of its labels has one run of rows; or NULL. */
static const Watch *find_separator(const Tracks *tracks, const Groups *all) {
    for (size_t i = 0; i < tracks->watches.len; i++) {
        const Watch *w = &tracks->watches.at[i];
        if (w->separation == SEPARATES_ALWAYS)
            return w;
        if (w->separation != SEPARATES_IF_REPEATED || w->runs.len == tracks->rows)
            continue;
        Groups fine = groups_refine(all, &w->runs);
        mem_free(fine.of);
        if (fine.count == w->runs.len)
            return w;
    }
    return NULL;
}

static bool group_by_names(Groups *curves, const Tracks *tracks, const Table *t) {
    const Watch *known = find_separator(tracks, curves);
    if (known) {
        groups_split_at_runs(curves, &known->runs);
        note_separator(t, known, curves->count);
    }
    for (size_t i = 0; i < tracks->watches.len; i++) {
        const Watch *w = &tracks->watches.at[i];
        if (w == known)
            continue;
        Groups fine = groups_refine(curves, &w->runs);
        bool is_doubtful = may_separate(t, w, curves, &fine);
        mem_free(fine.of);
        if (is_doubtful)
            return ask(t, w, known, fine.count);
    }
    return true;
}

bool tracks_separate(const Tracks *tracks, Table *t) {
    if (tracks->watches.len == 0)
        return true;
    Groups curves = groups_of_one(tracks->rows);
    for (size_t i = 0; tracks->is_given && i < tracks->watches.len; i++)
        groups_narrow(&curves, &tracks->watches.at[i].runs);
    bool is_settled = tracks->is_given || group_by_names(&curves, tracks, t);
    if (is_settled)
        groups_gather(t->r, &curves);
    mem_free(curves.of);
    return is_settled;
}

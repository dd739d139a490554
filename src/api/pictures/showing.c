#include "api/pictures/showing.h"

#include "api/claim.h"
#include "api/query.h"
#include "lang/specimen.h"

static SpecimenKind kind_of(const Picture *picture) {
    if (picture->given->phases)
        return SPECIMEN_PHASES;
    return picture_wants_cover(picture) ? SPECIMEN_COVER : SPECIMEN_SHAPE;
}

static bool read_pair(const Curve *curves[2], const Picture *picture) {
    Belay *b = picture->b;
    if (picture->given->alone)
        return text_fail(session_error(b), "%s: this is one curve, and phases need two",
                         picture->input);
    return query_curve(&curves[SIDE_P], b, SIDE_P, picture->given->p) &&
           query_curve(&curves[SIDE_Q], b, SIDE_Q, picture->given->q);
}

static bool find_specimens(Specimens *specimens, const Picture *picture) {
    Belay *b = picture->b;
    const BelayDrawQuery *given = picture->given;
    SpecimenKind kind = kind_of(picture);
    const Curve *curves[2] = {NULL, NULL};
    Real eps = NULL;
    bool needs_eps = kind != SPECIMEN_SHAPE || given->zone;
    if ((!given->show && !read_pair(curves, picture)) ||
        (needs_eps && !query_needs(b, "--eps", given->eps, "1")) ||
        !query_number(&eps, b, "--eps", given->eps))
        return false;
    if (given->show)
        return specimen_find(specimens, b->program, "--show", given->show, kind, eps,
                             session_error(b));
    return specimen_find_pair(specimens, b->program, "--phases", curves, kind, eps,
                              session_error(b));
}

static bool find_marks(Picture *picture, Program *program, const Specimens *specimens) {
    const Scene **scenes = mem_alloc(specimens->len, sizeof *scenes);
    for (size_t i = 0; i < specimens->len; i++)
        scenes[i] = &specimens->at[i].scene;
    bool found = picture_find_marks(picture, program, scenes, specimens->len);
    mem_free(scenes);
    return found;
}

static void draw_panel(Panel *panel, const Picture *picture, const Specimen *specimen,
                       bool is_named) {
    Figure *figure = &panel->figure;
    SceneStyle style = picture->style;
    style.hides_terms = !specimen->has_own_terms;
    scene_draw(figure, &specimen->scene, style);
    if (figure->grain > 0)
        figure->max_unit = GADGET_GRAIN / figure->grain;
    Text caption = {0};
    if (is_named && specimen->name)
        text_printf(&caption, "%s\n", specimen->name);
    text_put(&caption, specimen->caption ? specimen->caption : "");
    panel->caption = figure_keep(figure, &caption);
}

static bool draw_panels(Picture *picture, const Specimens *specimens) {
    size_t group = kind_of(picture) == SPECIMEN_PHASES ? 2 : 1;
    RealScope scope = real_scope_open(picture->b->pool);
    Panel *panels = mem_alloc(specimens->len, sizeof *panels);
    for (size_t i = 0; i < specimens->len; i++)
        draw_panel(&panels[i], picture, &specimens->at[i], specimens->len > group);
    bool is_drawn = picture_finish(picture, panels, specimens->len, group);
    mem_free(panels);
    real_scope_close(picture->b->pool, scope);
    return is_drawn;
}

/* A cover that does not exist outweighs one that was not found. */
static BelayVerdict list_findings(Text *out, const Specimens *specimens) {
    Verdict verdict = VERDICT_YES;
    for (size_t i = 0; i < specimens->len; i++) {
        const Specimen *specimen = &specimens->at[i];
        if (!specimen->finding)
            continue;
        if (specimen->name)
            text_printf(out, "%s: ", specimen->name);
        text_printf(out, "%s\n", specimen->finding);
        if (verdict != VERDICT_NO && specimen->has_cover != VERDICT_YES)
            verdict = specimen->has_cover;
    }
    return verdict_published(verdict);
}

BelayVerdict showing_draw(Picture *picture) {
    Belay *b = picture->b;
    Specimens specimens = {0};
    bool is_drawn = find_specimens(&specimens, picture) &&
                    find_marks(picture, b->program, &specimens) && draw_panels(picture, &specimens);
    BelayVerdict verdict =
        is_drawn ? list_findings(&picture->findings, &specimens) : session_failure(b);
    specimens_clear(&specimens);
    return verdict;
}

/* belay_draw */
#include "api/claim.h"
#include "api/events.h"
#include "api/input.h"
#include "api/pictures/chosen_claim.h"
#include "api/pictures/showing.h"
#include "api/query.h"
#include "api/results.h"
#include "draw/diagram.h"
#include "draw/stairs.h"
#include "explain/shorten.h"
#include "lang/named_cover.h"

static bool wants_diagram(const Picture *picture) {
    return picture->given->diagram || picture->given->stairs;
}

static bool make_figure(Figure *figure, const Picture *picture, const Scene *scene) {
    Text *error = session_error(picture->b);
    const char *input = picture->input;
    if (picture->given->zone && !scene->eps)
        return text_fail(error, "%s: this claim has no eps, and so no keep-out zone", input);
    if (!wants_diagram(picture))
        scene_draw(figure, scene, picture->style);
    else if (!scene->eps || scene->chains[SIDE_Q].len == 0)
        return text_fail(error, "%s: this claim has no free-space diagram", input);
    else if (!scene_draw_diagram(figure, scene))
        return text_fail(error, "%s: the diagram has too many cells to draw", input);
    return true;
}

static bool draw_scene(Picture *picture, Program *program, const Scene *scene) {
    Panel panel = {0};
    bool is_drawn = picture_find_marks(picture, program, &scene, 1) &&
                    make_figure(&panel.figure, picture, scene) &&
                    picture_finish(picture, &panel, 1, 1);
    figure_clear(&panel.figure);
    return is_drawn;
}

/* ---- A claim ---- */

static BelayVerdict visit_claim(void *context, Program *program, const Claim *claim) {
    Picture *picture = context;
    Belay *b = picture->b;
    if (!claim->scene)
        return session_done(place_fail(session_error(b), claim->place,
                                       "this claim is about no curve that can be drawn"));
    /* The search's own rows overlap more than they need to. */
    Scene scene = *claim->scene;
    const Refutation *found = scene.refutation;
    Refutation shorter = {0};
    if (found && scene.instance && found->stations > 0 &&
        shorten(&shorter, scene.instance, found, found->stations, &b->solve.deadline))
        scene.refutation = &shorter;
    bool is_drawn = draw_scene(picture, program, &scene);
    refutation_clear(&shorter);
    return session_done(is_drawn);
}

static bool draw_claim(Picture *picture) {
    const BelayDrawQuery *given = picture->given;
    ChosenClaim chosen = {
        .file = &given->file, .traces_calls = true, .visit = visit_claim, .context = picture};
    if (!query_count(&chosen.number, picture->b, "--claim", given->claim))
        return false;
    if (chosen.number == 0 || !input_is_given(&given->file) || given->eps || given->cover ||
        given->stairs)
        return text_fail(session_error(picture->b),
                         "--claim takes a number from 1 and one .belay file, which gives "
                         "eps and any cover or path");
    picture->input = input_name(&given->file, "source");
    return chosen_claim_visit(picture->b, &chosen) == BELAY_YES;
}

/* ---- Curves ---- */

static BelayVerdict draw_stairs(Picture *picture, Scene scene) {
    Belay *b = picture->b;
    Points path = {0};
    Verdict exists = stairs_find(&path, scene.chains, scene.eps, &b->solve.deadline);
    scene.path = (Chain){path.at, path.len};
    if (exists == VERDICT_NO)
        events_note(b, "no staircase exists at this eps");
    else if (exists == VERDICT_UNKNOWN)
        events_note(b, "no staircase was found");
    bool is_drawn = draw_scene(picture, b->program, &scene);
    VEC_CLEAR(path);
    return is_drawn ? verdict_published(exists) : BELAY_ERROR;
}

static void find_least_cover(Solution *solution, Picture *picture, const Instance *instance) {
    solve(solution, instance, GOAL_LEAST, &picture->b->solve);
    solution_describe(&picture->findings, solution, instance);
    text_put(&picture->findings, "\n");
}

/* Draws the chains without their repeated vertices, with whatever has to be searched for. */
static BelayVerdict draw_instance(Picture *picture, const Scene *given, const Instance *instance) {
    Belay *b = picture->b;
    if (!session_numbers_hold(b))
        return BELAY_ERROR;
    Solution solution = solution_trivial(instance);
    if (picture_wants_cover(picture))
        find_least_cover(&solution, picture, instance);
    Scene scene = *given;
    scene_set_solution(&scene, instance, &solution);
    scene.refutation = NULL; /* rows are drawn only for a claim */
    /* A leash that was asked for outweighs the place that no disk reaches. */
    if (given->fault_count > 0) {
        scene.faults[0] = given->faults[0];
        scene.fault_count = given->fault_count;
    }
    BelayVerdict verdict = BELAY_ERROR;
    if (session_numbers_hold(b))
        verdict = picture->given->stairs ? draw_stairs(picture, scene)
                                         : session_done(draw_scene(picture, b->program, &scene));
    if (verdict == BELAY_YES && picture_wants_cover(picture))
        verdict = verdict_published(verdict_of(solution.upper != NONE, solution.impossible));
    solution_clear(&solution);
    return verdict;
}

static bool needs_pair(const Picture *picture) {
    return picture_wants_cover(picture) || wants_diagram(picture);
}

static bool read_eps(Scene *scene, const Picture *picture) {
    Belay *b = picture->b;
    const BelayDrawQuery *given = picture->given;
    if (given->alone && needs_pair(picture))
        return text_fail(session_error(b),
                         "%s: this is one curve, and a cover or a diagram needs two",
                         picture->input);
    bool needs_eps = needs_pair(picture) || given->zone;
    return (!needs_eps || query_needs(b, "--eps", given->eps, "1")) &&
           query_number(&scene->eps, b, "--eps", given->eps);
}

static bool read_leash(Scene *scene, const Picture *picture) {
    Belay *b = picture->b;
    const char *const *ends = picture->given->leash;
    if (!ends[SIDE_P] && !ends[SIDE_Q])
        return true;
    if (!ends[SIDE_P] || !ends[SIDE_Q])
        return text_fail(session_error(b), "leash takes two parameters, one on each curve");
    for (int side = 0; side < 2; side++) {
        Real parameter = NULL;
        Position position;
        if (!query_number(&parameter, b, "leash", ends[side]))
            return false;
        if (!chain_locate(&position, scene->chains[side], parameter))
            return text_fail(session_error(b), "leash: the parameters of %s go from 0 to %zu",
                             side_name(side), scene->chains[side].len - 1);
        scene_add_fault(scene, chain_point(scene->chains[side], position));
    }
    return true;
}

static bool read_curves(Scene *scene, const Picture *picture) {
    const BelayDrawQuery *given = picture->given;
    const Curve *p = NULL, *q = NULL;
    if (!query_curve(&p, picture->b, SIDE_P, given->p) ||
        (!given->alone && !query_curve(&q, picture->b, SIDE_Q, given->q)))
        return false;
    *scene = scene_of(p, q, NULL);
    return true;
}

static BelayVerdict search_and_draw(Picture *picture, Scene scene) {
    Program *program = picture->b->program;
    if (picture_wants_cover(picture))
        scene.cover = named_cover_on(program, scene.chains);
    if (!needs_pair(picture) || (scene.cover && !picture->given->stairs))
        return session_done(draw_scene(picture, program, &scene));
    Instance instance;
    instance_init(&instance, scene.chains[SIDE_P], scene.chains[SIDE_Q], scene.eps);
    BelayVerdict verdict = draw_instance(picture, &scene, &instance);
    instance_clear(&instance);
    return verdict;
}

/* In a program of its own, where P and Q are the curves that are drawn, and C is not yet taken. */
static bool draw_given_cover(Picture *picture, Scene scene) {
    Belay *b = picture->b;
    ProgramOptions options = session_program_options(b, CLAIMS_SKIP);
    Program *program = program_new(b->pool, &options);
    for (int side = 0; side < 2; side++)
        program_define_curve(program, side_name(side), scene.chains[side]);
    if (program_run_text(program, "stations", picture->given->stations, session_error(b))) {
        scene.cover = named_cover_on(program, scene.chains);
        if (!scene.cover)
            text_put(session_error(b), "stations: the source defines no cover C on P and Q");
    }
    bool is_drawn = scene.cover && draw_scene(picture, b->program, &scene);
    program_free(program);
    return is_drawn;
}

static BelayVerdict draw_curves(Picture *picture) {
    Belay *b = picture->b;
    Scene scene;
    if (!read_curves(&scene, picture))
        return session_failure(b);
    if (!read_eps(&scene, picture) || !read_leash(&scene, picture))
        return BELAY_ERROR;
    RealScope scope = real_scope_open(b->pool);
    BelayVerdict verdict = picture->given->stations ? session_done(draw_given_cover(picture, scene))
                                                    : search_and_draw(picture, scene);
    real_scope_close(b->pool, scope);
    return verdict;
}

/* ---- The query ---- */

typedef struct {
    const char *name; /* NULL ends a list */
    bool is_given;
} Field;

static const char *first_given(const Field *fields) {
    while (fields->name && !fields->is_given)
        fields++;
    return fields->name;
}

/* Refuses what would be ignored. */
static bool fields_agree(Belay *b, const BelayDrawQuery *given) {
    const Field claim = {"--claim", given->claim != NULL}, show = {"--show", given->show != NULL},
                phases = {"--phases", given->phases}, zone = {"--zone", given->zone},
                diagram = {"--diagram", given->diagram}, stairs = {"--stairs", given->stairs},
                legend = {"--legend", given->legend}, marks = {"--marks", given->marks != NULL},
                p = {"p", given->p != NULL}, q = {"q", given->q != NULL},
                alone = {"alone", given->alone}, stations = {"stations", given->stations != NULL},
                leash = {"leash", given->leash[SIDE_P] || given->leash[SIDE_Q]};
    const struct {
        Field these[4], those[7];
    } clashes[] = {
        {{claim}, {show, phases}},
        {{diagram, stairs}, {show, zone, phases, legend, marks}},
        {{p, q, alone}, {claim, show}},
        {{alone}, {q}},
        {{stations}, {claim, show, phases, stairs}},
        {{leash}, {claim, show, phases, diagram, stairs, alone}},
    };
    for (size_t i = 0; i < COUNT_OF(clashes); i++) {
        const char *one = first_given(clashes[i].these), *other = first_given(clashes[i].those);
        if (one && other)
            return text_fail(session_error(b), "%s does not go with %s", one, other);
    }
    if (!given->claim && input_is_given(&given->file))
        return text_fail(session_error(b),
                         "a file is only for --claim; load it to draw its curves");
    return true;
}

static BelayVerdict draw(Picture *picture) {
    const BelayDrawQuery *given = picture->given;
    if (given->claim)
        return session_done(draw_claim(picture));
    return given->show || given->phases ? showing_draw(picture) : draw_curves(picture);
}

typedef struct {
    const BelayDrawQuery *given;
    BelayDrawing *result;
} Query;

static BelayVerdict answer(Belay *b, void *arguments) {
    Query *q = arguments;
    Picture picture;
    bool is_read = picture_read(&picture, b, q->given) && fields_agree(b, q->given);
    BelayVerdict verdict = is_read ? draw(&picture) : session_failure(b);
    if (picture.document) {
        const char *findings = result_text(b, &picture.findings);
        q->result = result_alloc(b, 1, sizeof *q->result);
        *q->result = (BelayDrawing){picture.document, findings ? findings : ""};
    }
    picture_clear(&picture);
    return verdict;
}

BelayVerdict belay_draw(Belay *b, const BelayDrawQuery *query, const BelayDrawing **result) {
    Query q = {.given = query};
    BelayVerdict verdict = session_call(b, answer, &q);
    *result = verdict == BELAY_ERROR ? NULL : q.result;
    return verdict;
}

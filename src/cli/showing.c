#include "cli/showing.h"

#include "cli/curves.h"
#include "cli/input.h"
#include "cli/output.h"
#include "lang/exhibit.h"

static ExhibitKind kind_of(const Cli *cli) {
    if (cli->options[OPTION_PHASES])
        return EXHIBIT_PHASES;
    return cli->options[OPTION_COVER] || cli->options[OPTION_DISKS] ? EXHIBIT_COVER : EXHIBIT_SHAPE;
}

static bool read_input(Curves *curves, Cli *cli) {
    bool has_expression = cli->options[OPTION_SHOW] != NULL;
    if (!curves_read_to_show(curves, cli, has_expression ? VIEW_EVERY : VIEW_PAIR))
        return false;
    if (has_expression && curves->file_count > 0)
        return text_fail(&cli->error, "--show takes one .belay file");
    if (curves->file_count == 1)
        return text_fail(&cli->error, "%s: this is one curve, and phases need two",
                         cli->operands.at[0]);
    for (size_t i = 0; i < curves->file_count; i++)
        program_define_curve(curves->program, side_name((int)i), curves->chains[i]);
    return true;
}

static bool find_exhibits(Exhibits *exhibits, Cli *cli, Program *program) {
    Real eps = NULL;
    bool needs_eps = kind_of(cli) != EXHIBIT_SHAPE || cli->options[OPTION_ZONE];
    Option asking = cli->options[OPTION_SHOW] ? OPTION_SHOW : OPTION_PHASES;
    return (!needs_eps || input_needs(cli, OPTION_EPS, "1")) &&
           input_number(&eps, cli, program, OPTION_EPS) &&
           exhibit_find(exhibits, program, option_name(asking), cli->options[OPTION_SHOW],
                        kind_of(cli), eps, &cli->error);
}

static bool find_marks(Picture *picture, Program *program, const Exhibits *exhibits) {
    const Scene **scenes = mem_alloc(exhibits->len, sizeof *scenes);
    for (size_t i = 0; i < exhibits->len; i++)
        scenes[i] = &exhibits->at[i].scene;
    bool found = picture_find_marks(picture, program, scenes, exhibits->len);
    mem_free(scenes);
    return found;
}

static void draw_panel(Panel *panel, const Picture *picture, const Exhibit *exhibit,
                       bool is_named) {
    Figure *figure = &panel->figure;
    SceneStyle style = picture->style;
    style.hides_terms = !exhibit->has_own_terms;
    scene_draw(figure, &exhibit->scene, style);
    if (figure->grain > 0)
        figure->max_unit = GADGET_GRAIN / figure->grain;
    Text caption = {0};
    if (is_named && exhibit->name)
        text_printf(&caption, "%s\n", exhibit->name);
    text_put(&caption, exhibit->caption ? exhibit->caption : "");
    panel->caption = figure_keep(figure, &caption);
}

static bool save(const Picture *picture, const Exhibits *exhibits) {
    size_t group = kind_of(picture->cli) == EXHIBIT_PHASES ? 2 : 1;
    Panel *panels = mem_alloc(exhibits->len, sizeof *panels);
    for (size_t i = 0; i < exhibits->len; i++)
        draw_panel(&panels[i], picture, &exhibits->at[i], exhibits->len > group);
    bool saved = picture_save(picture, panels, exhibits->len, group);
    mem_free(panels);
    return saved;
}

/* Prints what the searches found. A cover that does not exist outweighs one that was not found. */
static ExitCode report(Cli *cli, const Exhibits *exhibits) {
    Text out = {0};
    ExitCode code = EXIT_YES;
    for (size_t i = 0; i < exhibits->len; i++) {
        const Exhibit *exhibit = &exhibits->at[i];
        if (!exhibit->finding)
            continue;
        if (exhibit->name)
            text_printf(&out, "%s: ", exhibit->name);
        text_printf(&out, "%s\n", exhibit->finding);
        if (code != EXIT_NO && exhibit->has_cover != VERDICT_YES)
            code = verdict_exit(exhibit->has_cover);
    }
    output_text(cli, &out);
    return code;
}

ExitCode showing_run(Picture *picture) {
    Cli *cli = picture->cli;
    Curves curves;
    Exhibits exhibits = {0};
    bool is_drawn = read_input(&curves, cli) && find_exhibits(&exhibits, cli, curves.program) &&
                    find_marks(picture, curves.program, &exhibits) && save(picture, &exhibits);
    ExitCode code = is_drawn ? report(cli, &exhibits) : input_failure(curves.program);
    VEC_CLEAR(exhibits);
    curves_clear(&curves);
    return code;
}

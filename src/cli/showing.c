#include "cli/showing.h"

#include "cli/curves.h"
#include "cli/input.h"
#include "cli/output.h"
#include "lang/specimen.h"

static SpecimenKind kind_of(const Cli *cli) {
    if (cli->options[OPTION_PHASES])
        return SPECIMEN_PHASES;
    return cli->options[OPTION_COVER] || cli->options[OPTION_DISKS] ? SPECIMEN_COVER
                                                                    : SPECIMEN_SHAPE;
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
    return true;
}

static bool find_specimens(Specimens *specimens, Cli *cli, Program *program) {
    Real eps = NULL;
    bool needs_eps = kind_of(cli) != SPECIMEN_SHAPE || cli->options[OPTION_ZONE];
    Option asking = cli->options[OPTION_SHOW] ? OPTION_SHOW : OPTION_PHASES;
    return (!needs_eps || input_needs(cli, OPTION_EPS, "1")) &&
           input_number(&eps, cli, program, OPTION_EPS) &&
           specimen_find(specimens, program, option_name(asking), cli->options[OPTION_SHOW],
                         kind_of(cli), eps, &cli->error);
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

static bool save(const Picture *picture, const Specimens *specimens) {
    size_t group = kind_of(picture->cli) == SPECIMEN_PHASES ? 2 : 1;
    Panel *panels = mem_alloc(specimens->len, sizeof *panels);
    for (size_t i = 0; i < specimens->len; i++)
        draw_panel(&panels[i], picture, &specimens->at[i], specimens->len > group);
    bool saved = picture_save(picture, panels, specimens->len, group);
    mem_free(panels);
    return saved;
}

/* Prints what the searches found. A cover that does not exist outweighs one that was not found. */
static ExitCode report(Cli *cli, const Specimens *specimens) {
    Text out = {0};
    ExitCode code = EXIT_YES;
    for (size_t i = 0; i < specimens->len; i++) {
        const Specimen *specimen = &specimens->at[i];
        if (!specimen->finding)
            continue;
        if (specimen->name)
            text_printf(&out, "%s: ", specimen->name);
        text_printf(&out, "%s\n", specimen->finding);
        if (code != EXIT_NO && specimen->has_cover != VERDICT_YES)
            code = verdict_exit(specimen->has_cover);
    }
    output_text(cli, &out);
    return code;
}

ExitCode showing_run(Picture *picture) {
    Cli *cli = picture->cli;
    Curves curves;
    Specimens specimens = {0};
    bool is_drawn = read_input(&curves, cli) && find_specimens(&specimens, cli, curves.program) &&
                    find_marks(picture, curves.program, &specimens) && save(picture, &specimens);
    ExitCode code = is_drawn ? report(cli, &specimens) : input_failure(curves.program);
    specimens_clear(&specimens);
    return code;
}

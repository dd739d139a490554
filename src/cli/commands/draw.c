/* belay draw */
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/showing.h"
#include "draw/diagram.h"
#include "draw/stairs.h"
#include "explain/shorten.h"
#include "lang/named_cover.h"

typedef struct {
    Cli *cli;
    Picture *picture;
    Program *program;
    /* With --claim: */
    size_t wanted, claims; /* its number, and how many have gone by */
    ExitCode code;
} Job;

static bool wants_diagram(const Cli *cli) {
    return cli->options[OPTION_DIAGRAM] || cli->options[OPTION_STAIRS];
}

static bool wants_cover(const Cli *cli) {
    return cli->options[OPTION_COVER] || cli->options[OPTION_DISKS];
}

static bool make_figure(Figure *figure, const Job *job, const Scene *scene) {
    Cli *cli = job->cli;
    const char *input = cli->operands.at[0];
    if (cli->options[OPTION_ZONE] && !scene->eps)
        return text_fail(&cli->error, "%s: this claim has no eps, and so no keep-out zone", input);
    if (!wants_diagram(cli))
        scene_draw(figure, scene, job->picture->style);
    else if (!scene->eps || scene->chains[SIDE_Q].len == 0)
        return text_fail(&cli->error, "%s: this claim has no free-space diagram", input);
    else if (!scene_draw_diagram(figure, scene))
        return text_fail(&cli->error, "%s: the diagram has too many cells to draw", input);
    return true;
}

static ExitCode save(const Job *job, const Scene *scene) {
    Panel panel = {0};
    bool done = picture_find_marks(job->picture, job->program, &scene, 1) &&
                make_figure(&panel.figure, job, scene) && picture_save(job->picture, &panel, 1, 1);
    figure_clear(&panel.figure);
    return done ? EXIT_YES : EXIT_ERROR;
}

/* The search's own rows overlap more than they need to. */
static ExitCode save_with_short_proof(const Job *job, Scene scene) {
    const Refutation *found = scene.refutation;
    Refutation shorter = {0};
    if (found && scene.instance && found->stations > 0 &&
        shorten(&shorter, scene.instance, found, found->stations, &job->cli->solve.deadline))
        scene.refutation = &shorter;
    ExitCode code = save(job, &scene);
    refutation_clear(&shorter);
    return code;
}

/* The run ends at the claim that is wanted, whether or not that can be drawn. */
static bool on_claim(void *context, const Claim *claim, Text *error) {
    Job *job = context;
    job->claims++;
    if (job->claims < job->wanted)
        return true;
    if (claim->scene)
        job->code = save_with_short_proof(job, *claim->scene);
    else
        place_fail(error, claim->place, "this claim is about no curve that can be drawn");
    return false;
}

static bool read_claim_number(Job *job) {
    Cli *cli = job->cli;
    if (!input_count(&job->wanted, cli, NULL, OPTION_CLAIM))
        return false;
    bool overrides_claim =
        cli->options[OPTION_EPS] || cli->options[OPTION_COVER] || cli->options[OPTION_STAIRS];
    if (job->wanted == 0 || cli->operands.len != 1 || overrides_claim)
        return text_fail(&cli->error,
                         "--claim takes a number from 1 and one .belay file, which gives "
                         "eps and any cover or path");
    return true;
}

static ExitCode draw_claim(Job *job) {
    Cli *cli = job->cli;
    if (!read_claim_number(job))
        return EXIT_ERROR;
    ProgramOptions options = input_options(cli, CLAIMS_DECIDE);
    options.on_claim = on_claim;
    options.context = job;
    Program *program = program_new(cli->pool, &options);
    job->program = program;
    if (program_run_file(program, cli->operands.at[0], &cli->error))
        text_printf(&cli->error, "%s: there is no claim %zu, as the file makes %zu",
                    cli->operands.at[0], job->wanted, job->claims);
    if (job->code == EXIT_YES)
        text_clear(&cli->error); /* the notes of the calls that were left */
    program_free(program);
    return job->code;
}

static ExitCode draw_stairs(const Job *job, Scene scene) {
    Points path = {0};
    Verdict exists = stairs_find(&path, scene.chains, scene.eps, &job->cli->solve.deadline);
    scene.path = (Chain){path.at, path.len};
    if (exists == VERDICT_NO)
        output_note(job->cli, "no staircase exists at this eps");
    else if (exists == VERDICT_UNKNOWN)
        output_note(job->cli, "no staircase was found");
    ExitCode code = save(job, &scene);
    VEC_CLEAR(path);
    return code == EXIT_YES ? verdict_exit(exists) : code;
}

static void find_least_cover(Solution *solution, Cli *cli, const Instance *instance) {
    Text out = {0};
    solve(solution, instance, GOAL_LEAST, &cli->solve);
    solution_describe(&out, solution, instance);
    text_put(&out, "\n");
    output_text(cli, &out);
}

/* Draws the chains without their repeated vertices, with whatever has to be searched for. */
static ExitCode draw_instance(const Job *job, Scene scene, const Instance *instance) {
    Cli *cli = job->cli;
    if (!input_numbers_hold(cli))
        return EXIT_ERROR;
    Solution solution = solution_trivial(instance);
    if (wants_cover(cli))
        find_least_cover(&solution, cli, instance);
    scene_set_solution(&scene, instance, &solution);
    scene.refutation = NULL; /* rows are drawn only for a claim */
    ExitCode code = EXIT_ERROR;
    if (input_numbers_hold(cli))
        code = cli->options[OPTION_STAIRS] ? draw_stairs(job, scene) : save(job, &scene);
    if (code == EXIT_YES && wants_cover(cli))
        code = verdict_exit(verdict_of(solution.upper != NONE, solution.impossible));
    solution_clear(&solution);
    return code;
}

static Scene scene_of_curves(const Cli *cli, const Curves *curves) {
    Scene scene = {.chains = {curves->chains[SIDE_P], curves->chains[SIDE_Q]}};
    if (wants_cover(cli))
        scene.cover = named_cover_on(curves->program, curves->chains);
    if (curves->file_count == 0)
        for (int side = 0; side < 2; side++)
            scene.curves[side] = program_side(curves->program, side);
    return scene;
}

static ExitCode draw_curves(const Job *job, const Curves *curves) {
    Cli *cli = job->cli;
    Scene scene = scene_of_curves(cli, curves);
    if (!wants_cover(cli) && !wants_diagram(cli) && !cli->options[OPTION_EPS] &&
        !cli->options[OPTION_ZONE])
        return save(job, &scene);
    bool needs_pair = wants_cover(cli) || wants_diagram(cli);
    if (curves->file_count == 1 && needs_pair) {
        text_printf(&cli->error, "%s: this is one curve, and a cover or a diagram needs two",
                    cli->operands.at[0]);
        return EXIT_ERROR;
    }
    if (!input_needs(cli, OPTION_EPS, "1") ||
        !input_number(&scene.eps, cli, curves->program, OPTION_EPS))
        return EXIT_ERROR;
    if (!needs_pair || (scene.cover && !cli->options[OPTION_STAIRS]))
        return save(job, &scene);
    Instance instance;
    instance_init(&instance, scene.chains[SIDE_P], scene.chains[SIDE_Q], scene.eps);
    ExitCode code = draw_instance(job, scene, &instance);
    instance_clear(&instance);
    return code;
}

static Option first_given(const Cli *cli, uint64_t options) {
    Option option = 0;
    while (option < OPTION_COUNT && !(cli->options[option] && (options & OPTION_BIT(option)) != 0))
        option++;
    return option;
}

/* Refuses what would be ignored. */
static bool options_agree(Cli *cli) {
    static const struct {
        uint64_t these, those;
    } clashes[] = {
        {TAKES(CLAIM), TAKES(SHOW) | TAKES(PHASES)},
        {TAKES(DIAGRAM) | TAKES(STAIRS),
         TAKES(SHOW) | TAKES(PHASES) | TAKES(ZONE) | TAKES(MARKS) | TAKES(LEGEND)},
    };
    for (size_t i = 0; i < COUNT_OF(clashes); i++) {
        Option one = first_given(cli, clashes[i].these), other = first_given(cli, clashes[i].those);
        if (one != OPTION_COUNT && other != OPTION_COUNT)
            return text_fail(&cli->error, "%s does not go with %s", option_name(one),
                             option_name(other));
    }
    return true;
}

static ExitCode draw(Picture *picture) {
    Cli *cli = picture->cli;
    Job job = {.cli = cli, .picture = picture, .code = EXIT_ERROR};
    if (cli->options[OPTION_CLAIM])
        return draw_claim(&job);
    if (cli->options[OPTION_SHOW] || cli->options[OPTION_PHASES])
        return showing_run(picture);
    Curves curves;
    bool is_read = curves_read_to_show(&curves, cli, VIEW_PAIR);
    job.program = curves.program;
    ExitCode code = is_read ? draw_curves(&job, &curves) : input_failure(curves.program);
    return code;
}

static ExitCode run(Cli *cli) {
    Picture picture;
    ExitCode code = picture_read(&picture, cli) && options_agree(cli) ? draw(&picture) : EXIT_ERROR;
    picture_clear(&picture);
    return code;
}

const Command draw_command = {
    .name = "draw",
    .summary = "draw curves, a gadget, a cover, the free space or a claim, as SVG, TikZ or Ipe",
    .help =
        "Usage: belay draw CURVES -o OUT [OPTION...]\n"
        "\n"
        "Draws P in blue, Q in dashed red and their overlaps in black. OUT ends in .svg, .ipe,\n"
        "or .tex or .tikz for TikZ. One curve file alone is drawn as P.\n"
        "\n"
        "  --show NAME        draw this curve, gadget, tile, cover or cost; any expression will "
        "do\n"
        "  --claim N          draw the Nth claim, with its terms, cover, rows or fault\n"
        "  --eps E            needed by the next six\n"
        "  --cover            add the stations of the file's cover C, or else of a least cover\n"
        "  --disks            add the stations and their disks\n"
        "  --phases           draw two least covers: one that starts blue, and one red\n"
        "  --zone             add the keep-out zone\n"
        "  --diagram          draw the free-space diagram instead\n"
        "  --stairs           draw it with a staircase of the fewest moves\n"
        "  --apart D          pull overlapping strands D apart\n"
        "  --crop X,Y,X,Y     keep what is between two corners\n"
        "  --width LENGTH     make it this wide, as in 8cm\n"
        "  --legend           say what each sign means\n"
        "  --marks A,B=LABEL  label only these marks or points, or none\n"
        "  --tex              give the labels to TeX as they are\n"
        "  --timeout SECONDS  stop searching then\n" THREADS_HELP "\n" CURVE_HELP "\n"
        "Example: belay draw examples/finger.belay --eps 1 --disks -o finger.svg\n",
    .options = TAKES(OUTPUT) | TAKES(EPS) | TAKES(COVER) | TAKES(DIAGRAM) | TAKES(STAIRS) |
               TAKES(CLAIM) | TAKES(SHOW) | TAKES(PHASES) | PICTURE_OPTIONS | SEARCH_OPTIONS |
               CURVE_OPTIONS,
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};

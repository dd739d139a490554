/* belay draw */
#include <string.h>
#include <strings.h>

#include "base/file.h"
#include "cli/commands/commands.h"
#include "cli/curves.h"
#include "cli/input.h"
#include "cli/output.h"
#include "draw/scene.h"
#include "lang/named_cover.h"
#include "measure/rock.h"

typedef enum { FORMAT_SVG, FORMAT_TIKZ, FORMAT_IPE, FORMAT_UNKNOWN } Format;

typedef struct {
    Cli *cli;
    Format format;
    SceneStyle style;
    size_t wanted, claims; /* with --claim */
    ExitCode code;
} Job;

static Format format_of(const char *path) {
    static const char *const suffixes[] = {".svg", ".tex", ".ipe", ".tikz"};
    const char *suffix = strrchr(path, '.');
    for (size_t i = 0; suffix && i < COUNT_OF(suffixes); i++)
        if (strcasecmp(suffix, suffixes[i]) == 0)
            return i == 3 ? FORMAT_TIKZ : (Format)i;
    return FORMAT_UNKNOWN;
}

static ExitCode save(const Job *job, const Scene *scene) {
    Cli *cli = job->cli;
    const char *input = cli->operands.at[0];
    Figure figure = {0};
    Text out = {0};
    bool done = true;
    if (!cli->options[OPTION_DIAGRAM] && !cli->options[OPTION_STAIRS])
        scene_draw(&figure, scene, job->style);
    else if (!scene->eps || !scene->chains[1].len)
        done = text_fail(&cli->error, "%s: this claim has no free-space diagram", input);
    else
        done = scene_draw_diagram(&figure, scene) ||
               text_fail(&cli->error, "%s: the diagram has too many cells to draw", input);
    done = done && input_numbers_hold(cli) &&
           (figure_fit(&figure) ||
            text_fail(&cli->error, "%s: the coordinates are too large to draw", input));
    if (done && job->format == FORMAT_SVG)
        svg_write(&out, &figure, false);
    else if (done)
        (job->format == FORMAT_TIKZ ? tikz_write : ipe_write)(&out, &figure);
    done = done && file_write(cli->options[OPTION_OUTPUT], &out, &cli->error);
    figure_clear(&figure);
    text_clear(&out);
    return done ? EXIT_YES : EXIT_ERROR;
}

static bool on_claim(void *context, const Claim *claim, Text *error) {
    Job *job = context;
    if (++job->claims < job->wanted)
        return true;
    if (claim->scene)
        job->code = save(job, claim->scene);
    else
        place_fail(error, claim->place, "this claim is about no curve that can be drawn");
    return false;
}

static ExitCode draw_claim(Job *job) {
    Cli *cli = job->cli;
    if (!input_count(&job->wanted, cli, NULL, OPTION_CLAIM) ||
        !((job->wanted > 0 && cli->operands.len == 1 && !cli->options[OPTION_EPS] &&
           !cli->options[OPTION_COVER] && !cli->options[OPTION_STAIRS]) ||
          text_fail(&cli->error, "--claim takes a number from 1 and one .belay file, which gives "
                                 "eps and any cover or path")))
        return EXIT_ERROR;
    ProgramOptions options = input_options(cli, CLAIMS_DECIDE);
    options.on_claim = on_claim;
    options.context = job;
    Program *program = program_new(cli->pool, &options);
    if (program_run_file(program, cli->operands.at[0], &cli->error))
        text_printf(&cli->error, "%s: there is no claim %zu, as the file makes %zu",
                    cli->operands.at[0], job->wanted, job->claims);
    if (job->code == EXIT_YES)
        text_clear(&cli->error); /* the notes of the calls that were left */
    program_free(program);
    return job->code;
}

static ExitCode draw_stairs(const Job *job, Scene scene) {
    Sketch sketches[2];
    Climb climb;
    Points path = {0};
    for (int side = 0; side < 2; side++)
        sketch_init(&sketches[side], scene.chains[side]);
    rock_climb(&climb, sketches, radius_of(scene.eps), NONE, job->style.deadline);
    for (size_t i = 0; i < climb.staircase.len; i++)
        VEC_PUSH(path, (Point){position_parameter(climb.staircase.at[i].on[0]),
                               position_parameter(climb.staircase.at[i].on[1])});
    scene.path = (Chain){path.at, path.len};
    if (climb.upper == NONE)
        output_note(job->cli, climb.lower == NONE ? "no staircase exists at this eps"
                                                  : "no staircase was found");
    ExitCode code = save(job, &scene);
    for (int side = 0; side < 2; side++)
        sketch_clear(&sketches[side]);
    climb_clear(&climb);
    VEC_CLEAR(path);
    return code == EXIT_YES ? verdict_exit(verdict_of(climb.upper != NONE, climb.lower == NONE))
                            : code;
}

static ExitCode draw_curves(const Job *job, const Curves *curves) {
    Cli *cli = job->cli;
    bool with_cover = cli->options[OPTION_COVER] || cli->options[OPTION_DISKS];
    Scene scene = {.chains = {curves->chains[0], curves->chains[1]},
                   .cover = with_cover ? named_cover_on(curves->program, curves->chains) : NULL};
    for (int side = 0; side < 2 && cli->operands.len == 1; side++)
        scene.curves[side] = program_curve(
            curves->program, scope_own(program_names(curves->program), side_name(side))->value);
    if (!with_cover && !cli->options[OPTION_DIAGRAM] && !cli->options[OPTION_STAIRS] &&
        !cli->options[OPTION_EPS])
        return save(job, &scene);
    if (!input_needs(cli, OPTION_EPS, "1") ||
        !input_number(&scene.eps, cli, curves->program, OPTION_EPS))
        return EXIT_ERROR;
    if (scene.cover && !cli->options[OPTION_STAIRS])
        return save(job, &scene);
    Instance instance;
    instance_init(&instance, scene.chains[0], scene.chains[1], scene.eps);
    Solution solution = solution_trivial(&instance);
    if (with_cover && !real_pool_fault(cli->pool)) {
        Text out = {0};
        solve(&solution, &instance, GOAL_LEAST, &cli->solve);
        solution_describe(&out, &solution, &instance);
        text_put(&out, "\n");
        output_text(cli, &out);
    }
    scene_set_solution(&scene, &instance, &solution);
    scene.refutation = NULL;
    ExitCode code = !input_numbers_hold(cli)      ? EXIT_ERROR
                    : cli->options[OPTION_STAIRS] ? draw_stairs(job, scene)
                                                  : save(job, &scene);
    if (code == EXIT_YES && with_cover)
        code = verdict_exit(verdict_of(solution.upper != NONE, solution.impossible));
    solution_clear(&solution);
    instance_clear(&instance);
    return code;
}

static ExitCode run(Cli *cli) {
    if (!input_needs(cli, OPTION_OUTPUT, "OUT.svg") ||
        !input_is_spared(cli, cli->options[OPTION_OUTPUT]))
        return EXIT_ERROR;
    Job job = {cli,
               format_of(cli->options[OPTION_OUTPUT]),
               {.disks = cli->options[OPTION_DISKS], .deadline = &cli->solve.deadline},
               0,
               0,
               EXIT_ERROR};
    if (!(job.format != FORMAT_UNKNOWN ||
          text_fail(&cli->error, "%s: the name must end in .svg, .tex, .tikz or .ipe",
                    cli->options[OPTION_OUTPUT])) ||
        (cli->options[OPTION_APART] && !input_number(&job.style.apart, cli, NULL, OPTION_APART)))
        return EXIT_ERROR;
    if (job.style.apart && real_sign(job.style.apart) == 0)
        job.style.apart = NULL;
    if (cli->options[OPTION_CLAIM])
        return draw_claim(&job);
    Curves curves;
    ExitCode code = curves_read(&curves, cli, cli->operands.at, cli->operands.len)
                        ? draw_curves(&job, &curves)
                        : input_failure(curves.program);
    curves_clear(&curves);
    return code;
}

const Command draw_command = {
    .name = "draw",
    .summary = "draw curves, a cover, the free space or a claim, as SVG, TikZ or Ipe",
    .help =
        "Usage: belay draw CURVES -o OUT [OPTION...]\n"
        "\n"
        "Draws P in blue, Q in red and their overlaps in black. OUT ends in .svg, .ipe, or .tex\n"
        "or .tikz for TikZ.\n"
        "\n"
        "  --eps E            needed by the next four\n"
        "  --cover            add the stations of the file's cover C, or else of a least cover\n"
        "  --disks            add the stations and their disks\n"
        "  --diagram          draw the free-space diagram instead\n"
        "  --stairs           draw it with a staircase of the fewest moves\n"
        "  --apart D          pull overlapping strands D apart\n"
        "  --claim N          draw the Nth claim, with its cover, rows or fault\n"
        "  --timeout SECONDS  stop searching then\n" THREADS_HELP "\n" CURVE_HELP "\n"
        "Example: belay draw examples/finger.belay --eps 1 --disks -o finger.svg\n",
    .options = TAKES(OUTPUT) | TAKES(EPS) | TAKES(COVER) | TAKES(DISKS) | TAKES(DIAGRAM) |
               TAKES(STAIRS) | TAKES(APART) | TAKES(CLAIM) | SEARCH_OPTIONS | CURVE_OPTIONS,
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};

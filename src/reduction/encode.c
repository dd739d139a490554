#include "reduction/encode.h"

#include "reduction/formula/assignment.h"
#include "reduction/phases.h"
#include "station/cover_text.h"

static void write_cover(Text *source, const Reduction *reduction, const Cover *cover,
                        const Instance *instance, const Literals *assignment) {
    Text comment = {0}, written = {0};
    text_put(&comment, "The cover of the assignment ");
    assignment_format(&comment, assignment);
    cover_write(&written, cover, instance);
    reduction_write_cover(source, reduction, comment.at, written.at);
    text_clear(&comment);
    text_clear(&written);
}

Encoding encode_assignment(Text *source, const Reduction *reduction, const Literals *assignment,
                           const SolveOptions *options) {
    Phases phases;
    Solution solution;
    phases_init(&phases, reduction->program);
    phases_solve(&solution, &phases, assignment, goal_of_budget(reduction->k), options);
    Encoding encoding = {.verdict = phases_verdict(&phases, &solution, reduction->k),
                         .pitches = solution.upper,
                         .stopped = solution.stopped};
    if (encoding.verdict == VERDICT_YES)
        write_cover(source, reduction, &solution.cover, &phases.instance, assignment);
    solution_clear(&solution);
    phases_clear(&phases);
    return encoding;
}

/* Usage: direct FILE.belay EPS K SECONDS
 * The benchmark's peer: decides the question of `belay stations -k` with Z3 alone, and exits alike.
 */
#include <stdio.h>
#include <stdlib.h>

#include "lang/program.h"
#include "unit/direct.h"

int main(int argc, char **argv) {
    RealPool *pool = real_pool_new();
    Program *program = program_new(pool, &(ProgramOptions){0});
    Text error = {0};
    Chain chains[2];
    Real eps = NULL;
    int status = 2;
    if (argc == 5 && program_run_file(program, argv[1], &error) && !program_pair(chains, program) &&
        program_number(&eps, program, "EPS", argv[2], &error)) {
        Z3_lbool answer =
            direct_decide(chains, eps, strtoul(argv[3], NULL, 10), strtod(argv[4], NULL));
        status = answer == Z3_L_TRUE ? 0 : answer == Z3_L_FALSE ? 1 : 3;
    } else {
        fprintf(stderr, "%s\n", error.len ? error.at : "Usage: direct FILE.belay EPS K SECONDS");
    }
    text_clear(&error);
    program_free(program);
    real_pool_free(pool);
    return status;
}

#include "cli/library.h"

#include "cli/output.h"
#include "cli/progress.h"

/* The library takes a timeout of 0 for none, so a deadline that has passed is given as this. */
#define NO_TIME_LEFT 1e-9

static double time_left(const Cli *cli) {
    if (cli->deadline.at == 0)
        return 0;
    double left = cli->deadline.at - deadline_clock();
    return MAX_OF(left, NO_TIME_LEFT);
}

BelayOptions library_options(const Cli *cli) {
    return (BelayOptions){.library = cli->library.at,
                          .checker = cli->checker.at,
                          .timeout = time_left(cli),
                          .interrupted = cli->deadline.interrupted,
                          .threads = cli->threads,
                          .no_memory_guard = true}; /* main's allocators end the program */
}

static void on_note(void *cli, const char *note) {
    output_note(cli, note);
}

Belay *library(Cli *cli) {
    if (!cli->belay) {
        BelayOptions options = library_options(cli);
        options.context = cli;
        options.on_note = on_note;
        options.on_search = cli->shows_progress ? progress_show : NULL;
        cli->belay = belay_new(&options);
    }
    belay_set_timeout(cli->belay, time_left(cli));
    return cli->belay;
}

ExitCode library_failure(Cli *cli, BelayVerdict verdict) {
    text_put(&cli->error, belay_error(cli->belay));
    return published_exit(verdict);
}

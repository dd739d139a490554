#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/parallel.h"
#include "cli/arguments.h"
#include "cli/commands/commands.h"
#include "cli/input.h"
#include "cli/paths.h"
#include "cli/progress.h"
#include "cli/runtime.h"
#include "io/json.h"
#include "number/libs.h"

static const Command *const commands[] = {
    &check_command,    &verify_command,         &explain_command, &stations_command,
    &distance_command, &segments_command,       &draw_command,    &import_command,
    &core_command,     &match_command,          &export_command,  &reduce_command,
    &decode_command,   &test_reduction_command, &fixtures_command};

static volatile sig_atomic_t interrupted;

static void on_interrupt(int signal_number) {
    (void)signal_number;
    interrupted = 1;
}

/* The first Ctrl-C ends the search with the bounds so far. A second one ends the program. */
static void catch_signals(void) {
    struct sigaction action = {.sa_handler = on_interrupt,
                               .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    sigaction(SIGINT, &action, NULL);
    /* A write that these would punish then fails instead, and is reported like any other. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

/* These may be called on any thread, and leave what is buffered unwritten. */
_Noreturn static void out_of_memory(void) {
    fputs("belay: out of memory\n", stderr);
    _Exit(EXIT_ERROR);
}

__attribute__((noreturn)) static void on_flint_abort(void) {
    fputs("belay: internal error in FLINT\n", stderr);
    _Exit(EXIT_ERROR);
}

static void *or_exit(void *block) {
    if (!block)
        out_of_memory();
    return block;
}

/* None of these asks for 0 bytes, for which NULL would be no failure. */
static void *allocate(size_t size) {
    return or_exit(malloc(MAX_OF(size, 1)));
}

static void *allocate_zeros(size_t count, size_t size) {
    return or_exit(calloc(MAX_OF(count, 1), MAX_OF(size, 1)));
}

static void *reallocate(void *block, size_t size) {
    return or_exit(realloc(block, MAX_OF(size, 1)));
}

static void *reallocate_for_gmp(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return reallocate(block, size);
}

static void print_usage(FILE *stream) {
    fputs("belay decides questions about pairs of polygonal curves in exact arithmetic.\n\n"
          "Usage: belay COMMAND ...\n\n",
          stream);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fprintf(stream, "  %-16s%s\n", commands[i]->name, commands[i]->summary);
    fputs("\n`belay COMMAND --help` tells more, and `belay-check CERT` verifies a certificate.\n"
          "Exit codes: 0 yes, 1 no, 2 bad input or a failure, 3 undecided.\n",
          stream);
}

static bool set_resources(Cli *cli) {
    cli->started = deadline_clock();
    cli->deadline.interrupted = &interrupted;
    cli->shows_progress = isatty(STDERR_FILENO) != 0;
    cli->threads = MIN_OF(parallel_cores(), MAX_THREADS);
    if (!input_count(&cli->threads, cli, OPTION_THREADS))
        return false;
    if (cli->threads < 1 || cli->threads > MAX_THREADS)
        return text_fail(&cli->error, "--threads must be from 1 to %d", MAX_THREADS);
    if (!cli->options[OPTION_TIMEOUT])
        return true;
    double seconds = 0;
    if (!input_double(&seconds, cli, OPTION_TIMEOUT))
        return false;
    cli->deadline.at = cli->started + seconds;
    return true;
}

static ExitCode run_command(const Command *command, char **argv) {
    Cli cli = {.self = argv[0]};
    ExitCode code = EXIT_ERROR;
    paths_library(&cli.library, cli.self);
    text_printf(&cli.gadgets, "%s/gadgets.belay", cli.library.at);
    paths_own_directory(&cli.checker, cli.self);
    text_put(&cli.checker, "belay-check");
    if (!arguments_parse(&cli, command, argv + 2)) {
        int usage_length = (int)strcspn(command->help, "\n");
        text_printf(&cli.error, "\n%.*s", usage_length, command->help);
    } else if (cli.options[OPTION_HELP]) {
        fputs(command->help, stdout);
        code = EXIT_YES;
    } else if (set_resources(&cli)) {
        code = command->run(&cli);
    }
    progress_clear(&cli);
    if (cli.error.len > 0)
        fprintf(stderr, "%s\n", cli.error.at);
    text_clear(&cli.error);
    text_clear(&cli.library);
    text_clear(&cli.gadgets);
    text_clear(&cli.checker);
    belay_free(cli.belay);
    VEC_CLEAR(cli.operands);
    return code;
}

static ExitCode dispatch(int argc, char **argv) {
    const char *word = argc > 1 ? argv[1] : "";
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strcmp(word, commands[i]->name) == 0)
            return run_command(commands[i], argv);
    if (strcmp(word, "--version") == 0) {
        printf("belay %s (FLINT %s)\n", PACKAGE_VERSION, FLINT_VERSION);
        return EXIT_YES;
    }
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0) {
        print_usage(stdout);
        return EXIT_YES;
    }
    if (argc > 1)
        fprintf(stderr, "belay has no command '%s'\n\n", word);
    print_usage(stderr);
    return EXIT_ERROR;
}

int main(int argc, char **argv) {
    __flint_set_memory_functions(allocate, allocate_zeros, reallocate, free);
    mp_set_memory_functions(allocate, reallocate_for_gmp, NULL);
    json_set_alloc_funcs(allocate, free);
    runtime_on_exhaustion(out_of_memory);
    flint_set_abort(on_flint_abort);
    catch_signals();
    ExitCode code = dispatch(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "belay: cannot write the result: %s\n", strerror(errno));
        code = EXIT_ERROR;
    }
    flint_cleanup_master();
    return (int)code;
}

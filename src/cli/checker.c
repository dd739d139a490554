/* Runs belay-check, which is a separate program on purpose. */
#include <errno.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "cli/cli.h"

extern char **environ;

/* Starts it with its standard output on a pipe, and returns 0 or an error number. */
static int start(pid_t *child, const Cli *cli, const char *certificate, int input,
                 const int pipe_ends[2]) {
    Text program = {0}, file = {0};
    paths_own_directory(&program, cli->self);
    text_put(&program, "belay-check");
    text_printf(&file, "%s%s", certificate[0] == '-' && certificate[1] ? "./" : "", certificate);
    char option[] = "--source";
    char *arguments[] = {program.at, option, file.at, NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, pipe_ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addclose(&actions, pipe_ends[0]);
    /* Ctrl-C is ours to handle, and must not look like a failure of the checker. */
    posix_spawnattr_t attributes;
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGINT);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &blocked);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    int problem = posix_spawnp(child, program.at, &actions, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    text_clear(&program);
    text_clear(&file);
    return problem;
}

static ExitCode run(Text *statement, Cli *cli, const char *certificate, int input) {
    int ends[2] = {-1, -1}, status = 0;
    pid_t child = 0;
    int problem = pipe(ends) == 0 ? start(&child, cli, certificate, input, ends) : errno;
    close(ends[1]);
    FILE *stream = problem ? NULL : fdopen(ends[0], "r");
    bool read = stream && file_read_stream(statement, stream, "belay-check", &cli->error);
    if (stream)
        fclose(stream);
    else
        close(ends[0]);
    if (problem) {
        text_printf(&cli->error, "cannot run belay-check: %s", strerror(problem));
        return EXIT_ERROR;
    }
    bool exited = waitpid(child, &status, 0) == child && WIFEXITED(status);
    if (!exited)
        text_put(&cli->error, "belay-check did not finish");
    if (!exited || !read || WEXITSTATUS(status) > EXIT_NO)
        return EXIT_ERROR;
    return WEXITSTATUS(status) == EXIT_YES ? EXIT_YES : EXIT_NO;
}

ExitCode checker_run(Text *statement, Cli *cli, const char *certificate) {
    return run(statement, cli, certificate, STDIN_FILENO);
}

ExitCode checker_run_text(Cli *cli, const Text *certificate) {
    FILE *file = tmpfile();
    Text statement = {0};
    ExitCode code = EXIT_ERROR;
    if (file && fputs(certificate->at, file) >= 0 && fflush(file) == 0 &&
        fseek(file, 0, SEEK_SET) == 0)
        code = run(&statement, cli, "-", fileno(file));
    else
        text_printf(&cli->error, "cannot write a temporary file: %s", strerror(errno));
    if (file)
        fclose(file);
    text_clear(&statement);
    return code;
}

#include "cli/checker.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "cli/paths.h"

extern char **environ;

/* The ends of a pipe. */
enum { READING = 0, WRITING = 1 };

/* Ends in NULL once it is complete. Its strings are in the arena. */
typedef struct {
    Arena arena;
    VEC(char *) words;
} CommandLine;

static void add_word(CommandLine *line, const char *format, ...) PRINTF_LIKE(2);

static void add_word(CommandLine *line, const char *format, ...) {
    Text word = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&word, format, arguments);
    va_end(arguments);
    VEC_PUSH(line->words, arena_string(&line->arena, word.at, word.len));
    text_clear(&word);
}

static CommandLine command_line(const Cli *cli, const char *const *certificates, size_t count) {
    CommandLine line = {0};
    Text directory = {0};
    paths_own_directory(&directory, cli->self);
    add_word(&line, "%sbelay-check", text_string(&directory));
    text_clear(&directory);
    for (size_t i = 0; i < count; i++) {
        bool looks_like_option = certificates[i][0] == '-' && certificates[i][1] != '\0';
        add_word(&line, "%s%s", looks_like_option ? "./" : "", certificates[i]);
    }
    return line;
}

/* Returns 0 or an error number. Ctrl-C is for a search to handle, and must then not look like a
 * failure of the checker. */
static int spawn(pid_t *child, char **words, int input, const int output[2], bool is_shielded) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output[WRITING], STDOUT_FILENO);
    posix_spawn_file_actions_addclose(&actions, output[READING]);
    posix_spawnattr_t attributes;
    sigset_t blocked;
    sigemptyset(&blocked);
    if (is_shielded)
        sigaddset(&blocked, SIGINT);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &blocked);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    int problem = posix_spawnp(child, words[0], &actions, &attributes, words, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return problem;
}

static bool cannot_run(Cli *cli, int problem) {
    return text_fail(&cli->error, "cannot run belay-check: %s", strerror(problem));
}

/* Clears the command line, and returns the checker's standard output, or NULL. */
static FILE *start(pid_t *child, Cli *cli, CommandLine *line, int input, bool is_shielded) {
    int ends[2] = {-1, -1};
    VEC_PUSH(line->words, NULL);
    FILE *output = pipe(ends) == 0 ? fdopen(ends[READING], "r") : NULL;
    int problem = output ? spawn(child, line->words.at, input, ends, is_shielded) : errno;
    close(ends[WRITING]);
    VEC_CLEAR(line->words);
    arena_clear(&line->arena);
    if (output && problem == 0)
        return output;
    if (output)
        fclose(output);
    else
        close(ends[READING]);
    cannot_run(cli, problem);
    return NULL;
}

/* The checker's exit codes mean what ours do. After a failure it has said why on standard error,
 * unless it was killed. */
static ExitCode await(Cli *cli, pid_t child) {
    int status = 0;
    bool has_ended = waitpid(child, &status, 0) == child;
    if (has_ended && WIFEXITED(status) && WEXITSTATUS(status) <= EXIT_UNKNOWN)
        return (ExitCode)WEXITSTATUS(status);
    if (has_ended && WIFSIGNALED(status) && WTERMSIG(status) == SIGINT) {
        text_put(&cli->error, "belay-check was interrupted");
        return EXIT_UNKNOWN;
    }
    text_put(&cli->error, "belay-check did not finish");
    return EXIT_ERROR;
}

static ExitCode run(Text *statement, Cli *cli, const char *certificate, int input) {
    CommandLine line = command_line(cli, &certificate, 1);
    pid_t child = 0;
    add_word(&line, "--source");
    FILE *output = start(&child, cli, &line, input, true);
    if (!output)
        return EXIT_ERROR;
    bool read = file_read_stream(statement, output, "belay-check", &cli->error);
    fclose(output);
    ExitCode code = await(cli, child);
    return read ? code : EXIT_ERROR;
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

static bool exchange(char *answer, int room, Hearing *hearing, const char *question) {
    if (fputs(question, hearing->questions) < 0 || fflush(hearing->questions) != 0)
        return false;
    return fgets(answer, room, hearing->output) != NULL;
}

/* After one failure the answers might be out of step with the questions, so no more are asked. */
static Verdict ask(void *context, const char *question) {
    Hearing *hearing = context;
    char answer[sizeof "unknown\n"];
    if (hearing->has_failed || !exchange(answer, sizeof answer, hearing, question)) {
        hearing->has_failed = true;
        return VERDICT_UNKNOWN;
    }
    return verdict_of(strcmp(answer, "true\n") == 0, strcmp(answer, "false\n") == 0);
}

/* The last line counts the statements. False if it does not come. */
static bool read_statements(Text *source, FILE *output) {
    static const char last[] = "let statements = ";
    char *line = NULL;
    size_t room = 0;
    bool is_whole = false;
    while (!is_whole && getline(&line, &room, output) > 0) {
        text_put(source, line);
        is_whole = strncmp(line, last, strlen(last)) == 0;
    }
    free(line);
    return is_whole;
}

static bool start_hearing(Hearing *hearing, const char *const *certificates, size_t count) {
    Cli *cli = hearing->cli;
    int ends[2] = {-1, -1};
    /* The checker must not hold the end that we write to, or it would never see that closed. */
    if (pipe(ends) == 0 && fcntl(ends[WRITING], F_SETFD, FD_CLOEXEC) == 0)
        hearing->questions = fdopen(ends[WRITING], "w");
    if (!hearing->questions) {
        int problem = errno;
        close(ends[READING]);
        close(ends[WRITING]);
        return cannot_run(cli, problem);
    }
    CommandLine line = command_line(cli, certificates, count);
    add_word(&line, "--answer=%d", ends[READING]);
    if (cli->solve.deadline.at > 0) {
        double left = cli->solve.deadline.at - deadline_clock();
        add_word(&line, "--timeout=%g", MAX_OF(left, 0));
    }
    hearing->output = start(&hearing->child, cli, &line, STDIN_FILENO, false);
    close(ends[READING]);
    if (!hearing->output)
        fclose(hearing->questions);
    return hearing->output != NULL;
}

ExitCode hearing_open(Hearing *hearing, Cli *cli, const char *const *certificates, size_t count) {
    *hearing = (Hearing){.cli = cli};
    if (!start_hearing(hearing, certificates, count))
        return EXIT_ERROR;
    Text source = {0};
    hearing->has_failed = !read_statements(&source, hearing->output) ||
                          !evidence_read(&hearing->evidence, cli->pool, source.at,
                                         (Examiner){ask, hearing}, &cli->error);
    text_clear(&source);
    return hearing->has_failed ? hearing_close(hearing) : EXIT_YES;
}

ExitCode hearing_close(Hearing *hearing) {
    Cli *cli = hearing->cli;
    evidence_clear(&hearing->evidence);
    fclose(hearing->questions); /* which tells the checker to end */
    fclose(hearing->output);
    ExitCode code = await(cli, hearing->child);
    if (code != EXIT_YES || !hearing->has_failed)
        return code;
    if (cli->error.len == 0)
        text_put(&cli->error, "the answers of belay-check could not be read");
    return EXIT_ERROR;
}

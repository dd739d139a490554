#include "api/checker.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "api/events.h"
#include "base/child.h"
#include "base/file.h"

/* One run of the checker. */
typedef struct {
    Belay *b;
    const BelayInput *certificates;
    size_t count;
    CheckerStyle style;
    const Hearing *hearing; /* or NULL */
    Text *why;
    Arena arena;
    VEC(char *) words; /* the program, then one for each certificate, then the options */
    char **spooled;    /* the temporary files, in the arena */
    size_t spooled_count;
    Child child;
    bool has_failed; /* an answer was missing, or could not be read */
    BelayVerdict verdict;
} Checking;

/* Starts a new line unless the text is empty. */
static Text *next_line(Text *text) {
    if (text->len > 0)
        text_put(text, "\n");
    return text;
}

static char *add_word(Checking *run, const char *format, ...) PRINTF_LIKE(2);

static char *add_word(Checking *run, const char *format, ...) {
    Text word = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&word, format, arguments);
    va_end(arguments);
    VEC_PUSH(run->words, arena_string(&run->arena, text_string(&word), word.len));
    text_clear(&word);
    return VEC_LAST(run->words);
}

/* A lone text goes to standard input. Several each need a file. */
static bool is_piped(const Checking *run) {
    return run->count == 1 && run->certificates[0].text;
}

static bool spool(Checking *run, const char *text) {
    const char *directory = getenv("TMPDIR");
    char *path =
        add_word(run, "%s/belay-XXXXXX", directory && *directory == '/' ? directory : "/tmp");
    int descriptor = mkstemp(path);
    if (descriptor >= 0) {
        fcntl(descriptor, F_SETFD, FD_CLOEXEC);
        run->spooled[run->spooled_count++] = path;
    }
    if (descriptor >= 0 && file_write_and_close(descriptor, text, strlen(text)))
        return true;
    return text_fail(next_line(run->why), "cannot write a temporary file: %s", strerror(errno));
}

static bool add_certificate(Checking *run, const BelayInput *certificate) {
    const char *path = certificate->path;
    if (is_piped(run))
        add_word(run, "-");
    else if (certificate->text)
        return spool(run, certificate->text);
    else if (path)
        add_word(run, "%s%s", path[0] == '-' && path[1] != '\0' ? "./" : "", path);
    else
        return text_fail(next_line(run->why), "a certificate needs a path or a text");
    return true;
}

static void add_options(Checking *run) {
    const Deadline *deadline = &run->b->solve.deadline;
    if (run->style.as_source)
        add_word(run, "--source");
    if (run->hearing)
        add_word(run, "--answer=%d", child_extra_descriptor(&run->child));
    if (run->style.is_stoppable && deadline->at > 0) {
        /* Without a decimal mark, which the host's locale might change. */
        double left = deadline->at - deadline_clock();
        add_word(run, "--timeout=%.0fe-6", MAX_OF(left, 0) * 1e6);
    }
    VEC_PUSH(run->words, NULL);
}

static bool start(Checking *run) {
    Child *child = &run->child;
    run->spooled = arena_alloc(&run->arena, run->count, sizeof(char *));
    add_word(run, "%s", run->b->options.checker);
    for (size_t i = 0; i < run->count; i++)
        if (!add_certificate(run, &run->certificates[i]))
            return false;
    int problem = is_piped(run) ? child_open(child, CHANNEL_INPUT) : 0;
    if (problem == 0 && run->hearing)
        problem = child_open(child, CHANNEL_EXTRA);
    add_options(run);
    if (problem == 0)
        problem = child_start(child, run->words.at, !run->style.is_stoppable);
    if (problem != 0)
        return text_fail(next_line(run->why), "cannot run belay-check: %s", strerror(problem));
    if (run->style.is_stoppable)
        child->interrupted = run->b->solve.deadline.interrupted;
    const char *text = run->certificates[0].text;
    if (is_piped(run))
        child_send(child, CHANNEL_INPUT, text, strlen(text));
    return true;
}

/* The start of the line after the one at `start`, once that has come; or NONE. */
static size_t await_line(Child *child, size_t start) {
    const Text *output = &child->output;
    for (size_t seen = start;;) {
        const char *end = memchr(text_string(output) + seen, '\n', output->len - seen);
        if (end)
            return (size_t)(end - output->at) + 1;
        seen = output->len;
        if (!child_pump(child))
            return NONE;
    }
}

/* After one failure the answers might be out of step with the questions, so no more are asked. */
static Verdict ask(void *context, const char *question) {
    Checking *run = context;
    Child *child = &run->child;
    if (run->has_failed)
        return VERDICT_UNKNOWN;
    text_truncate(&child->output, 0);
    child_send(child, CHANNEL_EXTRA, question, strlen(question));
    size_t end = await_line(child, 0);
    run->has_failed = end != child->output.len || child->unsent[CHANNEL_EXTRA].len > 0;
    child_send(child, CHANNEL_EXTRA, NULL, 0); /* the question does not outlive this call */
    if (run->has_failed)
        return VERDICT_UNKNOWN;
    const char *answer = child->output.at;
    return verdict_of(strcmp(answer, "true\n") == 0, strcmp(answer, "false\n") == 0);
}

/* The last line counts the statements. False if it does not come. */
static bool await_statements(Child *child) {
    for (size_t start = 0, next = 0; (next = await_line(child, start)) != NONE; start = next)
        if (string_starts_with(child->output.at + start, "let statements = "))
            return true;
    return false;
}

static void hear(Checking *run) {
    const Hearing *hearing = run->hearing;
    Evidence evidence = {0};
    run->has_failed = !await_statements(&run->child) ||
                      !evidence_read(&evidence, hearing->pool, run->child.output.at,
                                     (Examiner){ask, run}, run->why);
    if (!run->has_failed)
        hearing->examine(hearing->context, &evidence);
    evidence_clear(&evidence);
}

/* What the checker wrote to standard error, with a text under its caller's name for it. */
static void put_complaint(Text *out, const Checking *run) {
    const char *rest = run->child.errors.at;
    for (size_t i = 0; i < run->count; i++) {
        const BelayInput *certificate = &run->certificates[i];
        const char *word = run->words.at[1 + i];
        if (!certificate->text || !string_starts_with(rest, word) || rest[strlen(word)] != ':')
            continue;
        if (certificate->path)
            text_put(out, certificate->path);
        else
            text_printf(out, "certificate %zu", i + 1);
        rest += strlen(word);
        break;
    }
    text_put(out, rest);
    while (out->len > 0 && VEC_LAST(*out) == '\n')
        text_truncate(out, out->len - 1);
}

static BelayVerdict judge_success(Checking *run) {
    if (run->child.errors.len > 0) {
        Text note = {0};
        put_complaint(&note, run);
        events_note(run->b, "%s", text_string(&note));
        text_clear(&note);
    }
    if (!run->has_failed)
        return BELAY_YES;
    if (run->why->len == 0)
        text_put(run->why, "the answers of belay-check could not be read");
    return BELAY_ERROR;
}

/* The checker's exit codes mean what our verdicts do. */
static BelayVerdict finish(Checking *run) {
    int status = 0, problem = child_finish(&run->child, &status);
    bool has_exited = problem == 0 && WIFEXITED(status) && WEXITSTATUS(status) <= BELAY_UNKNOWN;
    if (has_exited && WEXITSTATUS(status) == 0)
        return judge_success(run);
    if (run->child.errors.len > 0)
        put_complaint(next_line(run->why), run);
    else if (has_exited)
        text_printf(next_line(run->why), "belay-check gave exit code %d", WEXITSTATUS(status));
    if (has_exited)
        return (BelayVerdict)WEXITSTATUS(status);
    if (run->child.was_interrupted ||
        (problem == 0 && WIFSIGNALED(status) && WTERMSIG(status) == SIGINT)) {
        text_put(next_line(run->why), "belay-check was interrupted");
        return BELAY_UNKNOWN;
    }
    text_put(next_line(run->why), problem == ECHILD
                                      ? "the exit code of belay-check was lost, as it is in a "
                                        "program that ignores SIGCHLD"
                                      : "belay-check did not finish");
    return BELAY_ERROR;
}

static void attempt(void *context) {
    Checking *run = context;
    if (!start(run))
        return;
    if (run->hearing)
        hear(run);
    run->verdict = finish(run);
}

/* The child and the files must go even if the guard gives the attempt up. */
static BelayVerdict run_checker(Text *statement, Checking *run) {
    run->verdict = BELAY_ERROR;
    child_init(&run->child);
    guard_run(guard_current(), (Errand){attempt, run});
    child_stop(&run->child);
    for (size_t i = 0; i < run->spooled_count; i++)
        unlink(run->spooled[i]);
    guard_check();
    if (statement && run->verdict == BELAY_YES)
        text_put(statement, text_string(&run->child.output));
    child_clear(&run->child);
    VEC_CLEAR(run->words);
    arena_clear(&run->arena);
    return run->verdict;
}

BelayVerdict checker_accepts(Belay *b, const Text *certificate, Text *why) {
    const BelayInput input = {"-", text_string(certificate)};
    return checker_read(NULL, b, &input, (CheckerStyle){0}, why);
}

BelayVerdict checker_read(Text *statement, Belay *b, const BelayInput *certificate,
                          CheckerStyle style, Text *why) {
    Checking run = {.b = b, .certificates = certificate, .count = 1, .style = style, .why = why};
    return run_checker(statement, &run);
}

BelayVerdict checker_hear(Belay *b, const Hearing *hearing, Text *why) {
    if (hearing->count == 0) {
        text_put(next_line(why), "there must be at least one certificate");
        return BELAY_ERROR;
    }
    Checking run = {.b = b,
                    .certificates = hearing->certificates,
                    .count = hearing->count,
                    .style.is_stoppable = true,
                    .hearing = hearing,
                    .why = why};
    return run_checker(NULL, &run);
}

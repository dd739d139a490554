#include "base/child.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum {
    CHUNK = 1 << 16,          /* bytes that are moved at once */
    MAX_ERROR_BYTES = CHUNK,  /* what comes after these is read and dropped */
    WATCH_MILLISECONDS = 20,  /* how late an interrupt may be seen */
    FIRST_FREE_DESCRIPTOR = 3 /* after the standard ones */
};

/* Where this is missing, the flag is set a moment later, by set_aside. */
#ifndef SOCK_CLOEXEC
#define SOCK_CLOEXEC 0
#endif

/* Older Macs have an option of the socket in its place. */
#ifdef MSG_NOSIGNAL
static bool silence(int descriptor) {
    (void)descriptor;
    return true;
}
#else
#define MSG_NOSIGNAL 0
static bool silence(int descriptor) {
    return setsockopt(descriptor, SOL_SOCKET, SO_NOSIGPIPE, &(int){1}, sizeof(int)) == 0;
}
#endif

static bool is_input(Channel channel) {
    return channel == CHANNEL_INPUT || channel == CHANNEL_EXTRA;
}

static void close_end(int *descriptor) {
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

/* A fork of the host may hold a copy, so closing alone might not tell the child. */
static void hang_up(Child *child, Channel channel) {
    if (child->ours[channel] >= 0)
        shutdown(child->ours[channel], SHUT_RDWR);
    close_end(&child->ours[channel]);
    child->unsent[channel] = (Unsent){0};
}

void child_init(Child *child) {
    *child = (Child){0};
    for (Channel channel = 0; channel < CHANNEL_COUNT; channel++)
        child->ours[channel] = child->theirs[channel] = -1;
}

/* If the host has closed a standard descriptor, a new one gets that number, and would be lost. */
static int set_aside(int *kept, int descriptor) {
    *kept = fcntl(descriptor, F_DUPFD_CLOEXEC, FIRST_FREE_DESCRIPTOR);
    int problem = *kept < 0 ? errno : 0;
    close(descriptor);
    return problem;
}

int child_open(Child *child, Channel channel) {
    assert(child->id == 0 && child->ours[channel] < 0);
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return errno;
    int first = set_aside(&child->ours[channel], ends[0]);
    int second = set_aside(&child->theirs[channel], ends[1]);
    if (first != 0 || second != 0)
        return first != 0 ? first : second;
    int ours = child->ours[channel];
    return fcntl(ours, F_SETFL, O_NONBLOCK) == 0 && silence(ours) ? 0 : errno;
}

/* The number of our own end, which hides no descriptor that the host means to hand down. */
int child_extra_descriptor(const Child *child) {
    return child->ours[CHANNEL_EXTRA];
}

static int connect_channels(posix_spawn_file_actions_t *actions, const Child *child) {
    const int numbers[] = {[CHANNEL_INPUT] = STDIN_FILENO,
                           [CHANNEL_EXTRA] = child_extra_descriptor(child),
                           [CHANNEL_OUTPUT] = STDOUT_FILENO,
                           [CHANNEL_ERRORS] = STDERR_FILENO};
    int problem = 0;
    for (Channel channel = 0; problem == 0 && channel < CHANNEL_COUNT; channel++)
        if (child->theirs[channel] >= 0)
            problem =
                posix_spawn_file_actions_adddup2(actions, child->theirs[channel], numbers[channel]);
    return problem;
}

static int spawn(Child *child, char *const *words, const posix_spawn_file_actions_t *actions,
                 bool is_shielded) {
    posix_spawnattr_t attributes;
    int problem = posix_spawnattr_init(&attributes);
    if (problem != 0)
        return problem;
    sigset_t blocked;
    sigemptyset(&blocked);
    if (is_shielded)
        sigaddset(&blocked, SIGINT);
    posix_spawnattr_setsigmask(&attributes, &blocked);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    pid_t id = 0;
    problem = posix_spawnp(&id, words[0], actions, &attributes, words, environ);
    posix_spawnattr_destroy(&attributes);
    child->id = problem == 0 ? id : 0;
    return problem;
}

int child_start(Child *child, char *const *words, bool is_shielded) {
    posix_spawn_file_actions_t actions;
    int problem = child_open(child, CHANNEL_OUTPUT);
    if (problem == 0)
        problem = child_open(child, CHANNEL_ERRORS);
    if (problem == 0)
        problem = posix_spawn_file_actions_init(&actions);
    if (problem != 0)
        return problem;
    problem = connect_channels(&actions, child);
    if (problem == 0)
        problem = spawn(child, words, &actions, is_shielded);
    posix_spawn_file_actions_destroy(&actions);
    for (Channel channel = 0; channel < CHANNEL_COUNT; channel++)
        close_end(&child->theirs[channel]);
    return problem;
}

static void end_input_if_sent(Child *child) {
    if (child->unsent[CHANNEL_INPUT].len == 0)
        hang_up(child, CHANNEL_INPUT);
}

void child_send(Child *child, Channel channel, const char *bytes, size_t length) {
    assert(is_input(channel));
    if (child->ours[channel] >= 0)
        child->unsent[channel] = (Unsent){bytes, length};
}

static bool is_worth_a_retry(int problem) {
    return problem == EINTR || problem == EAGAIN;
}

/* If the child has stopped reading, its status will say why. */
static void write_some(Child *child, Channel channel) {
    Unsent *unsent = &child->unsent[channel];
    ssize_t sent = send(child->ours[channel], unsent->at, MIN_OF(unsent->len, CHUNK), MSG_NOSIGNAL);
    if (sent >= 0)
        *unsent = (Unsent){unsent->at + sent, unsent->len - (size_t)sent};
    else if (!is_worth_a_retry(errno))
        hang_up(child, channel);
}

static void read_some(Child *child, Channel channel) {
    Text *text = channel == CHANNEL_OUTPUT ? &child->output : &child->errors;
    VEC_RESERVE(*text, text->len + CHUNK + 1);
    ssize_t got = read(child->ours[channel], text->at + text->len, CHUNK);
    if (got > 0)
        text->len += (size_t)got;
    else if (got == 0 || !is_worth_a_retry(errno))
        hang_up(child, channel);
    if (channel == CHANNEL_ERRORS)
        text->len = MIN_OF(text->len, MAX_ERROR_BYTES);
    text->at[text->len] = '\0';
}

static struct pollfd watch_of(const Child *child, Channel channel) {
    if (!is_input(channel))
        return (struct pollfd){.fd = child->ours[channel], .events = POLLIN};
    bool has_bytes = child->unsent[channel].len > 0;
    return (struct pollfd){.fd = has_bytes ? child->ours[channel] : -1, .events = POLLOUT};
}

bool child_pump(Child *child) {
    if (child->ours[CHANNEL_OUTPUT] < 0 && child->ours[CHANNEL_ERRORS] < 0)
        return false;
    if (child->interrupted && *child->interrupted != 0) {
        child->was_interrupted = true;
        child_stop(child);
        return false;
    }
    end_input_if_sent(child);
    struct pollfd watches[CHANNEL_COUNT];
    for (Channel channel = 0; channel < CHANNEL_COUNT; channel++)
        watches[channel] = watch_of(child, channel);
    int ready = poll(watches, CHANNEL_COUNT, child->interrupted ? WATCH_MILLISECONDS : -1);
    if (ready < 0 && !is_worth_a_retry(errno))
        child_stop(child);
    for (Channel channel = 0; ready > 0 && channel < CHANNEL_COUNT; channel++) {
        if (watches[channel].revents == 0)
            continue;
        if (is_input(channel))
            write_some(child, channel);
        else
            read_some(child, channel);
    }
    return true;
}

static int await(Child *child, int *status) {
    pid_t ended = -1;
    do
        ended = waitpid(child->id, status, 0);
    while (ended < 0 && errno == EINTR);
    child->id = 0;
    return ended < 0 ? errno : 0;
}

int child_finish(Child *child, int *status) {
    hang_up(child, CHANNEL_EXTRA);
    while (child_pump(child))
        continue;
    hang_up(child, CHANNEL_INPUT);
    return child->id != 0 ? await(child, status) : EINTR;
}

/* If the host has reaped the child, its id may be another's by now. So look before the kill. */
void child_stop(Child *child) {
    int status = 0;
    if (child->id != 0 && waitpid(child->id, &status, WNOHANG) == 0) {
        kill(child->id, SIGKILL);
        await(child, &status);
    }
    child->id = 0;
    for (Channel channel = 0; channel < CHANNEL_COUNT; channel++) {
        hang_up(child, channel);
        close_end(&child->theirs[channel]);
    }
}

void child_clear(Child *child) {
    text_clear(&child->output);
    text_clear(&child->errors);
}

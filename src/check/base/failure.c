/* The exits that are not 0. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

#include "check/base/base.h"

/* The timer counts microseconds, and one that is set to 0 never goes off. */
#define SHORTEST_TIMEOUT 1e-6
/* About three years, which any timer can count. */
#define LONGEST_TIMEOUT 1e8

Whereabouts whereabouts = {.file = "belay-check"};

void reject(const char *rule, const char *message) {
    fprintf(stderr, "%s:%zu: rejected by the rule '%s': %s\n", whereabouts.file, whereabouts.line,
            rule, message);
    if (whereabouts.claim)
        fprintf(stderr, "note: in the claim at %s\n", whereabouts.claim);
    _Exit(EXIT_REJECTED);
}

void give_up(const char *message) {
    fprintf(stderr, "%s: not checked: %s\n", whereabouts.file, message);
    _Exit(EXIT_NOT_CHECKED);
}

static void on_alarm(int signal_number) {
    static const char message[] = "belay-check: not checked: out of time\n";
    (void)signal_number;
    ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);
    (void)written; /* the exit code says it too */
    _Exit(EXIT_OUT_OF_TIME);
}

void stop_after(double seconds) {
    if (seconds < SHORTEST_TIMEOUT)
        on_alarm(SIGALRM);
    if (seconds > LONGEST_TIMEOUT)
        return;
    time_t whole = (time_t)seconds;
    suseconds_t microseconds = (suseconds_t)((seconds - (double)whole) * 1e6);
    struct itimerval timer = {.it_value = {.tv_sec = whole, .tv_usec = microseconds}};
    if (signal(SIGALRM, on_alarm) == SIG_ERR || setitimer(ITIMER_REAL, &timer, NULL) != 0)
        give_up("the timer could not be set");
}

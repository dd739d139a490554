/* Another program, run from within a host that we know nothing about. No signal's handling is
 * changed, and no other child of the host inherits our descriptors.
 *
 * The channels are sockets, since a write to a pipe whose reader has died would raise SIGPIPE. */
#ifndef BELAY_BASE_CHILD_H
#define BELAY_BASE_CHILD_H

#include <signal.h>
#include <sys/types.h>

#include "base/text.h"

typedef enum {
    CHANNEL_INPUT, /* its standard input; without this channel, that is ours */
    CHANNEL_EXTRA, /* a second input, under the number that child_extra_descriptor gives */
    CHANNEL_OUTPUT,
    CHANNEL_ERRORS,
    CHANNEL_COUNT
} Channel;

typedef struct {
    const char *at;
    size_t len;
} Unsent;

typedef struct {
    pid_t id;                                       /* 0 unless it is still to be waited for */
    int ours[CHANNEL_COUNT], theirs[CHANNEL_COUNT]; /* -1 if closed */
    Unsent unsent[CHANNEL_COUNT];
    Text output, errors;                      /* as far as they have come */
    const volatile sig_atomic_t *interrupted; /* kills it once this is not 0; or NULL */
    bool was_interrupted;
} Child;

void child_init(Child *child);
/* Each of these two returns 0 or an error number. The output and the errors need no opening. */
int child_open(Child *child, Channel channel);
/* `words` ends in NULL. A child that is shielded does not get Ctrl-C. */
int child_start(Child *child, char *const *words, bool is_shielded);
int child_extra_descriptor(const Child *child);

/* The bytes go out during child_pump, and must last until then. The standard input ends after. */
void child_send(Child *child, Channel channel, const char *bytes, size_t length);
/* Waits until some bytes have moved. It reads while it writes, so neither side can block the other.
 * False once no more can come. */
bool child_pump(Child *child);
/* Ends its input, reads all that it writes, and gets its status as waitpid gives it. Returns 0 or
 * an error number. */
int child_finish(Child *child, int *status);

/* Kills it if it still runs, and closes all. This is safe after a guard has given up. */
void child_stop(Child *child);
/* Frees the texts. */
void child_clear(Child *child);

#endif

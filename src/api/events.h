/* The caller's callbacks. They run on the caller's thread, and under no guard. */
#ifndef BELAY_API_EVENTS_H
#define BELAY_API_EVENTS_H

#include "api/session.h"

/* Gives the options a callback for each one that the Belay has. */
void events_connect(ProgramOptions *options, Belay *b);

/* For a callback that came with a query. */
void events_call(Belay *b, Errand errand);
void events_note(Belay *b, const char *format, ...) PRINTF_LIKE(2);
void events_print(Belay *b, const char *line);
/* Returns whether to go on, and notes the verdict in the call. */
bool events_claim(Belay *b, const BelayClaim *claim);

#endif

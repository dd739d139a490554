/* The one call into the C++ runtime, from which CLP and CaDiCaL get their memory. */
#ifndef BELAY_CLI_RUNTIME_H
#define BELAY_CLI_RUNTIME_H

#ifdef __cplusplus
extern "C" {
#endif

/* Calls the handler, which must not return, where `new` would throw through our C frames. */
void runtime_on_exhaustion(void (*handler)(void));

#ifdef __cplusplus
}
#endif

#endif

/* A call that is handed on, to be made under a guard or on another thread. */
#ifndef BELAY_BASE_ERRAND_H
#define BELAY_BASE_ERRAND_H

typedef struct {
    void (*run)(void *context);
    void *context;
} Errand;

#endif

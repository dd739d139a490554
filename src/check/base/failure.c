/* The exits that are not 0. */
#include <stdio.h>
#include <stdlib.h>

#include "check/base/base.h"

Whereabouts whereabouts = {.file = "belay-check"};

void reject(const char *rule, const char *message) {
    fprintf(stderr, "%s:%zu: rejected by the rule '%s': %s\n", whereabouts.file, whereabouts.line,
            rule, message);
    _Exit(1);
}

void give_up(const char *message) {
    fprintf(stderr, "%s: not checked: %s\n", whereabouts.file, message);
    _Exit(2);
}

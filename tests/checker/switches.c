/* Linked into a build of the checker that skips the rule named by SWITCH_OFF. */
#include <stdlib.h>
#include <string.h>

#include "check/base/base.h"

bool is_switched_off(const char *rule) {
    const char *name = getenv("SWITCH_OFF");
    return name && strcmp(name, rule) == 0;
}

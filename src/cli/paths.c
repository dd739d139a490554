#include "cli/paths.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/file.h"

void paths_own_directory(Text *out, const char *self) {
    char *path = realpath("/proc/self/exe", NULL);
    const char *known = path ? path : self;
    text_append(out, known, file_directory_length(known));
    free(path);
}

/* A build tree has a link `belay-proofs` beside the program; an installation has its data folder.
 */
void paths_library(Text *out, const char *self) {
    static const char *const beside[] = {"belay-proofs", "../share/belay/proofs"};
    size_t start = out->len;
    for (size_t i = 0; i < COUNT_OF(beside); i++) {
        paths_own_directory(out, self);
        text_put(out, beside[i]);
        if (access(out->at + start, X_OK) == 0)
            return;
        text_truncate(out, start);
    }
    text_put(out, BELAY_PROOFS_DIR);
}

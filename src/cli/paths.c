#include "cli/paths.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"

static bool is_program(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

/* The file that a shell would run for this name, resolved; or NULL. An empty entry is ".". */
static char *search_path(const char *name) {
    char *found = NULL;
    for (const char *entry = getenv("PATH"); entry && !found;) {
        size_t length = strcspn(entry, ":");
        Text path = {0};
        text_printf(&path, "%.*s%s/%s", (int)length, entry, length == 0 ? "." : "", name);
        if (is_program(path.at))
            found = realpath(path.at, NULL);
        text_clear(&path);
        entry = entry[length] == ':' ? entry + length + 1 : NULL;
    }
    return found;
}

/* Resolved, since the program may have been started through a link; or NULL. */
static char *own_path(const char *self) {
#ifdef HAVE_PROC_SELF_EXE
    char *path = realpath("/proc/self/exe", NULL);
    if (path)
        return path;
#endif
    return strchr(self, '/') ? realpath(self, NULL) : search_path(self);
}

void paths_own_directory(Text *out, const char *self) {
    char *path = own_path(self);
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

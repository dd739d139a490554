#include "cli/destinations.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "cli/input.h"

/* One file can have many paths, so it is known by its identity. One that is not there yet is known
 * by that of its directory, and its name in that. */
typedef struct {
    struct stat status;
    const char *name; /* "" if the status is the file's own */
} Destination;

/* On failure errno holds the cause. */
static bool locate(Destination *destination, const char *path) {
    destination->name = "";
    if (stat(path, &destination->status) == 0) {
        errno = EISDIR;
        return !S_ISDIR(destination->status.st_mode);
    }
    size_t length = file_directory_length(path);
    Text directory = {0};
    text_append(&directory, path, length);
    text_put(&directory, ".");
    destination->name = path + length;
    bool is_usable =
        stat(directory.at, &destination->status) == 0 && access(directory.at, W_OK) == 0;
    int cause = errno;
    text_clear(&directory);
    errno = cause;
    return is_usable;
}

/* A device such as /dev/null may take any number of outputs. */
static bool would_overwrite(const Destination *a, const Destination *b) {
    return !S_ISCHR(a->status.st_mode) && a->status.st_dev == b->status.st_dev &&
           a->status.st_ino == b->status.st_ino && strcmp(a->name, b->name) == 0;
}

/* `found` has those of the options before this one, and gets this one's. */
static bool check_one(Destination *found, Cli *cli, const Option *options, size_t index) {
    const char *path = cli->options[options[index]];
    if (!input_is_spared(cli, path))
        return false;
    if (!locate(&found[index], path))
        return text_fail(&cli->error, "%s: cannot write: %s", path, strerror(errno));
    for (size_t i = 0; i < index; i++)
        if (cli->options[options[i]] && would_overwrite(&found[index], &found[i]))
            return text_fail(&cli->error, "%s: %s and %s name the same file", path,
                             option_name(options[i]), option_name(options[index]));
    return true;
}

bool destinations_check(Cli *cli, const Option *options, size_t count) {
    Destination *found = mem_alloc(count, sizeof(Destination));
    bool are_safe = true;
    for (size_t i = 0; i < count && are_safe; i++)
        are_safe = !cli->options[options[i]] || check_one(found, cli, options, i);
    mem_free(found);
    return are_safe;
}

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/encoding.h"
#include "base/guard.h"
#include "base/unpack.h"

#define MAX_FILE_MIB 256
#define MAX_FILE_BYTES (MAX_FILE_MIB * MIB)

enum { CHUNK = 1 << 16 }; /* bytes that are read at once */

/* False if the stream is too large. A file is known to be before it is read, and a pipe is not. */
static bool read_bytes(Text *contents, FILE *stream) {
    struct stat status;
    size_t size = fstat(fileno(stream), &status) == 0 ? (size_t)status.st_size : 0;
    VEC_RESERVE(*contents, MIN_OF(size, MAX_FILE_BYTES) + CHUNK + 1);
    contents->len = 0;
    bool fits = size <= MAX_FILE_BYTES;
    size_t got = CHUNK;
    while (fits && got == CHUNK) {
        VEC_RESERVE(*contents, contents->len + CHUNK + 1);
        got = fread(contents->at + contents->len, 1, CHUNK, stream);
        contents->len += got;
        fits = contents->len <= MAX_FILE_BYTES;
    }
    contents->at[contents->len] = '\0';
    return fits;
}

static bool read_unpacked(Text *contents, FILE *stream, const char *name, Text *error) {
    bool fits = read_bytes(contents, stream);
    if (ferror(stream))
        return text_fail(error, "%s: cannot read: %s", name, strerror(errno));
    if (!fits)
        return text_fail(error, "%s: the file is larger than %d MiB", name, MAX_FILE_MIB);
    return unpack(contents, MAX_FILE_BYTES, name, error);
}

bool file_read_stream(Text *contents, FILE *stream, const char *name, Text *error) {
    return read_unpacked(contents, stream, name, error) && encoding_decode(contents, name, error);
}

const char *file_name_of(const char *path) {
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

/* A host's other threads may start programs, which are not to inherit the file. */
static FILE *open_to_read(const char *path) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    FILE *stream = descriptor >= 0 ? fdopen(descriptor, "rb") : NULL;
    if (descriptor >= 0 && !stream) {
        close(descriptor);
        errno = ENOMEM;
    }
    return stream;
}

typedef struct {
    Text *contents, *error;
    FILE *stream;
    const char *path;
    bool is_read;
} Reading;

static void read_file(void *context) {
    Reading *r = context;
    r->is_read = read_unpacked(r->contents, r->stream, r->path, r->error);
}

/* The file must be closed even if the guard gives the reading up. */
bool file_read_bytes(Text *contents, const char *path, Text *error) {
    if (strcmp(path, "-") == 0)
        return read_unpacked(contents, stdin, file_name_of(path), error);
    Reading reading = {contents, error, open_to_read(path), path, false};
    if (!reading.stream)
        return text_fail(error, "%s: cannot read: %s", path, strerror(errno));
    guard_run(guard_current(), (Errand){read_file, &reading});
    fclose(reading.stream);
    guard_check();
    return reading.is_read;
}

bool file_read_text(Text *contents, const char *path, Text *error) {
    return file_read_bytes(contents, path, error) &&
           encoding_decode(contents, file_name_of(path), error);
}

/* Writes and closes. On failure errno holds the first cause. */
static bool write_and_close(int descriptor, const Text *contents, bool sync) {
    size_t done = 0;
    while (done < contents->len) {
        ssize_t written = write(descriptor, contents->at + done, contents->len - done);
        if (written < 0 && errno != EINTR)
            break;
        done += (size_t)MAX_OF(written, 0);
    }
    bool whole = done == contents->len;
    if (whole && sync && fsync(descriptor) != 0)
        whole = errno == EINVAL; /* the file system cannot sync, which is no failure */
    int cause = errno;
    if (close(descriptor) != 0 && whole)
        return false;
    errno = cause;
    return whole;
}

bool file_write_and_close(int descriptor, const char *bytes, size_t length) {
    return write_and_close(descriptor, &(Text){.at = (char *)bytes, .len = length}, false);
}

/* Makes a new file in the directory of `path`, since a rename cannot leave its file system. Returns
 * its descriptor, or -1 with the cause in errno. */
static int open_temporary(Text *name, const char *path) {
    for (unsigned attempt = 0;; attempt++) {
        name->len = 0;
        text_append(name, path, file_directory_length(path));
        text_printf(name, ".belay-%ld-%u.tmp", (long)getpid(), attempt);
        int descriptor = open(name->at, O_WRONLY | O_CREAT | O_EXCL, 0666);
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
    }
}

/* The file keeps its permissions. On failure errno holds the first cause. */
static bool replace(const char *path, const Text *contents) {
    Text temporary = {0};
    int descriptor = open_temporary(&temporary, path);
    bool is_made = descriptor >= 0, done = false;
    if (is_made) {
        struct stat earlier;
        if (stat(path, &earlier) == 0)
            fchmod(descriptor, earlier.st_mode & 0777);
        done = write_and_close(descriptor, contents, true) && rename(temporary.at, path) == 0;
    }
    int cause = errno;
    if (is_made && !done)
        unlink(temporary.at);
    text_clear(&temporary);
    errno = cause;
    return done;
}

bool file_write(const char *path, const Text *contents, Text *error) {
    struct stat status;
    bool done = false;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        /* A pipe or a device has no contents to protect, and must not be renamed over. */
        int descriptor = open(path, O_WRONLY);
        done = descriptor >= 0 && write_and_close(descriptor, contents, false);
    } else {
        char *resolved = realpath(path, NULL); /* through a symbolic link, not over it */
        done = replace(resolved ? resolved : path, contents);
        free(resolved);
    }
    if (!done)
        return text_fail(error, "%s: cannot write: %s", path, strerror(errno));
    return true;
}

bool file_is_regular(const char *path) {
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool file_make_directory(const char *path, Text *error) {
    Text part = {0};
    int cause = ENOTDIR; /* if no step fails and yet there is no directory, a file is in the way */
    for (size_t end = 1, length = strlen(path); end <= length; end++) {
        if (end < length && path[end] != '/')
            continue;
        part.len = 0;
        text_append(&part, path, end);
        if (mkdir(part.at, 0777) != 0 && errno != EEXIST)
            cause = errno;
    }
    text_clear(&part);
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return true;
    return text_fail(error, "%s: cannot make the directory: %s", path, strerror(cause));
}

size_t file_directory_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_FILE_MIB 256
#define MAX_FILE_BYTES (MAX_FILE_MIB * MIB)

enum { CHUNK = 1 << 16 }; /* bytes that are read at once */

size_t utf8_length(const char *bytes) {
    const unsigned char *b = (const unsigned char *)bytes;
    size_t length = b[0] < 0x80 ? 1 : b[0] < 0xC2 ? 0 : b[0] < 0xE0 ? 2 : b[0] < 0xF0 ? 3 : 4;
    for (size_t i = 1; i < length; i++)
        if ((b[i] & 0xC0) != 0x80)
            return 0;
    bool overlong = (b[0] == 0xE0 && b[1] < 0xA0) || (b[0] == 0xF0 && b[1] < 0x90);
    bool no_character =
        (b[0] == 0xED && b[1] > 0x9F) || (b[0] == 0xF4 && b[1] > 0x8F) || b[0] > 0xF4;
    return overlong || no_character ? 0 : length;
}

/* NULL for UTF-8. */
static const char *guess_encoding(const Text *raw) {
    const unsigned char *b = (const unsigned char *)raw->at;
    if (raw->len >= 2 && ((b[0] == 0xFF && b[1] == 0xFE) || (b[0] && !b[1])))
        return "UTF-16LE";
    if (raw->len >= 2 && ((b[0] == 0xFE && b[1] == 0xFF) || (!b[0] && b[1])))
        return "UTF-16BE";
    for (size_t i = 0, length = 0; i < raw->len; i += length) {
        length = utf8_length(raw->at + i);
        if (length == 0)
            return "WINDOWS-1252";
    }
    return NULL;
}

static bool convert(Text *text, const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    Text result = {0};
    VEC_RESERVE(result, 3 * text->len + 1);
    char *in = text->at, *out = result.at;
    size_t in_left = text->len, out_left = 3 * text->len;
    bool single_bytes = encoding[0] == 'W';
    while (iconv(converter, &in, &in_left, &out, &out_left) == (size_t)-1 && single_bytes) {
        in++; /* one of the five bytes that the code page leaves out */
        in_left--;
        *out++ = '?';
        out_left--;
    }
    iconv_close(converter);
    *out = '\0';
    result.len = (size_t)(out - result.at);
    text_clear(text);
    *text = result;
    return in_left == 0;
}

/* Drops byte-order marks and a closing Ctrl-Z, and turns CR LF and lone CRs into LF. */
static void normalise(Text *text) {
    size_t kept = 0;
    for (size_t i = 0; i < text->len; i++) {
        char c = text->at[i];
        if (c == '\xEF' && strncmp(text->at + i, "\xEF\xBB\xBF", 3) == 0)
            i += 2;
        else if (c == '\r' && text->at[i + 1] != '\n')
            text->at[kept++] = '\n';
        else if (c != '\r' && !(c == '\x1A' && i + 1 == text->len))
            text->at[kept++] = c;
    }
    text_truncate(text, kept);
}

bool file_read_stream(Text *contents, FILE *stream, const char *name, Text *error) {
    struct stat status;
    size_t size = fstat(fileno(stream), &status) == 0 ? (size_t)status.st_size : 0;
    VEC_RESERVE(*contents, MIN_OF(size, MAX_FILE_BYTES) + CHUNK + 1);
    contents->len = 0;
    for (size_t got = CHUNK; got == CHUNK && MAX_OF(size, contents->len) <= MAX_FILE_BYTES;
         contents->len += got) {
        VEC_RESERVE(*contents, contents->len + CHUNK + 1);
        got = fread(contents->at + contents->len, 1, CHUNK, stream);
    }
    contents->at[contents->len] = '\0';
    if (ferror(stream))
        return text_fail(error, "%s: cannot read: %s", name, strerror(errno));
    if (MAX_OF(size, contents->len) > MAX_FILE_BYTES)
        return text_fail(error, "%s: the file is larger than %d MiB", name, MAX_FILE_MIB);
    const char *encoding = guess_encoding(contents);
    if ((encoding && !convert(contents, encoding)) || strlen(contents->at) != contents->len)
        return text_fail(error, "%s: not a text file in UTF-8 or UTF-16", name);
    normalise(contents);
    return true;
}

bool file_read_text(Text *contents, const char *path, Text *error) {
    if (strcmp(path, "-") == 0)
        return file_read_stream(contents, stdin, "standard input", error);
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return text_fail(error, "%s: cannot read: %s", path, strerror(errno));
    bool read = file_read_stream(contents, stream, path, error);
    fclose(stream);
    return read;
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
    bool whole = done == contents->len && (!sync || fsync(descriptor) == 0 || errno == EINVAL);
    int cause = errno;
    if (close(descriptor) != 0 && whole)
        return false;
    errno = cause;
    return whole;
}

static bool replace(const char *path, const Text *contents) {
    Text temporary = {0};
    int descriptor = -1;
    for (unsigned attempt = 0; descriptor < 0 && (attempt == 0 || errno == EEXIST); attempt++) {
        temporary.len = 0;
        text_append(&temporary, path, file_directory_length(path));
        text_printf(&temporary, ".belay-%ld-%u.tmp", (long)getpid(), attempt);
        descriptor = open(temporary.at, O_WRONLY | O_CREAT | O_EXCL, 0666);
    }
    struct stat earlier;
    if (descriptor >= 0 && stat(path, &earlier) == 0)
        fchmod(descriptor, earlier.st_mode & 0777);
    bool done = descriptor >= 0 && write_and_close(descriptor, contents, true) &&
                rename(temporary.at, path) == 0;
    int cause = errno;
    if (!done && descriptor >= 0)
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
    return done || text_fail(error, "%s: cannot write: %s", path, strerror(errno));
}

bool file_is_regular(const char *path) {
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool file_make_directory(const char *path, Text *error) {
    Text part = {0};
    int cause = ENOTDIR;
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
    return (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) ||
           text_fail(error, "%s: cannot make the directory: %s", path, strerror(cause));
}

size_t file_directory_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

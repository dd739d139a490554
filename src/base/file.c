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

static const char windows_1252[] = "WINDOWS-1252";
static const char byte_order_mark[] = "\xEF\xBB\xBF";

/* 0 if no character starts with this byte. */
static size_t announced_length(unsigned char first) {
    if (first < 0x80)
        return 1;
    if (first < 0xC2 || first > 0xF4)
        return 0;
    if (first < 0xE0)
        return 2;
    return first < 0xF0 ? 3 : 4;
}

size_t utf8_length(const char *bytes) {
    const unsigned char *b = (const unsigned char *)bytes;
    size_t length = announced_length(b[0]);
    for (size_t i = 1; i < length; i++)
        if ((b[i] & 0xC0) != 0x80)
            return 0;
    bool is_overlong = (b[0] == 0xE0 && b[1] < 0xA0) || (b[0] == 0xF0 && b[1] < 0x90);
    bool is_surrogate = b[0] == 0xED && b[1] > 0x9F;
    bool is_past_unicode = b[0] == 0xF4 && b[1] > 0x8F;
    return is_overlong || is_surrogate || is_past_unicode ? 0 : length;
}

/* Whether two bytes are a byte-order mark of UTF-16, or a character that is ASCII or Latin-1 in it,
 * as a file without a mark is taken to start. */
static bool starts_utf16(char low, char high) {
    return (low == '\xFF' && high == '\xFE') || (low != '\0' && high == '\0');
}

/* NULL for UTF-8. */
static const char *guess_encoding(const Text *raw) {
    if (raw->len >= 2 && starts_utf16(raw->at[0], raw->at[1]))
        return "UTF-16LE";
    if (raw->len >= 2 && starts_utf16(raw->at[1], raw->at[0]))
        return "UTF-16BE";
    size_t i = 0;
    while (i < raw->len) {
        size_t length = utf8_length(raw->at + i);
        if (length == 0)
            return windows_1252;
        i += length;
    }
    return NULL;
}

/* To UTF-8. False if some of the text is not in the encoding. */
static bool convert(Text *text, const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    Text result = {0};
    size_t in_left = text->len, out_left = 3 * text->len; /* no byte becomes more than three */
    VEC_RESERVE(result, out_left + 1);
    char *in = text->at, *out = result.at;
    bool single_bytes = encoding == windows_1252;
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
    const size_t mark_length = sizeof byte_order_mark - 1;
    size_t kept = 0;
    for (size_t i = 0; i < text->len; i++) {
        char c = text->at[i];
        bool is_closing_ctrl_z = c == '\x1A' && i + 1 == text->len;
        if (c == byte_order_mark[0] && strncmp(text->at + i, byte_order_mark, mark_length) == 0)
            i += mark_length - 1;
        else if (c == '\r' && text->at[i + 1] != '\n')
            text->at[kept++] = '\n';
        else if (c != '\r' && !is_closing_ctrl_z)
            text->at[kept++] = c;
    }
    text_truncate(text, kept);
}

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

bool file_read_stream(Text *contents, FILE *stream, const char *name, Text *error) {
    bool fits = read_bytes(contents, stream);
    if (ferror(stream))
        return text_fail(error, "%s: cannot read: %s", name, strerror(errno));
    if (!fits)
        return text_fail(error, "%s: the file is larger than %d MiB", name, MAX_FILE_MIB);
    const char *encoding = guess_encoding(contents);
    bool is_utf8 = !encoding || convert(contents, encoding);
    if (!is_utf8 || strlen(contents->at) != contents->len)
        return text_fail(error, "%s: not a text file in UTF-8 or UTF-16", name);
    normalise(contents);
    return true;
}

const char *file_name_of(const char *path) {
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

bool file_read_text(Text *contents, const char *path, Text *error) {
    if (strcmp(path, "-") == 0)
        return file_read_stream(contents, stdin, file_name_of(path), error);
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
    bool whole = done == contents->len;
    if (whole && sync && fsync(descriptor) != 0)
        whole = errno == EINVAL; /* the file system cannot sync, which is no failure */
    int cause = errno;
    if (close(descriptor) != 0 && whole)
        return false;
    errno = cause;
    return whole;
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

/* The bytes of a certificate. Whatever they are unpacked to is then checked like any other text, so
 * a fault here could not make a false statement pass. */
#include <errno.h>
#include <lzma.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

#include "check/base/base.h"

#define MAX_FILE_MIB 512

enum { CHUNK = 1 << 16 };

/* Gives CHUNK bytes of its source, or fewer at the end. */
typedef size_t Fill(unsigned char *chunk, void *source);

static void keep_to_limit(size_t length) {
    if (length >= MAX_FILE_MIB * MIB)
        give_up("the file has " QUOTED(MAX_FILE_MIB) " MiB or more");
}

static unsigned char *gather(size_t *length, Fill *fill, void *source) {
    unsigned char *bytes = NULL;
    size_t chunks = 0, got = 0;
    *length = 0;
    do { /* the last chunk is not full, which leaves room for the NUL */
        keep_to_limit(*length);
        bytes = extend(bytes, chunks++, CHUNK);
        got = fill(bytes + *length, source);
        *length += got;
    } while (got == CHUNK);
    bytes[*length] = '\0';
    return bytes;
}

static size_t fill_from_file(unsigned char *chunk, void *file) {
    size_t got = fread(chunk, 1, CHUNK, file);
    if (ferror((FILE *)file))
        give_up(strerror(errno));
    return got;
}

static size_t fill_from_gzip(unsigned char *chunk, void *source) {
    z_stream *z = source;
    z->next_out = chunk;
    z->avail_out = CHUNK;
    int status = inflate(z, Z_NO_FLUSH);
    bool is_whole = status == Z_STREAM_END && z->avail_in == 0;
    if (!is_whole && (status != Z_OK || z->avail_out > 0))
        give_up("cannot unpack this as one whole gzip file");
    return CHUNK - z->avail_out;
}

static size_t fill_from_xz(unsigned char *chunk, void *source) {
    lzma_stream *x = source;
    x->next_out = chunk;
    x->avail_out = CHUNK;
    lzma_ret status = lzma_code(x, LZMA_FINISH);
    bool is_whole = status == LZMA_STREAM_END && x->avail_in == 0;
    if (!is_whole && (status != LZMA_OK || x->avail_out > 0))
        give_up("cannot unpack this as one whole xz file");
    return CHUNK - x->avail_out;
}

static unsigned char *from_gzip(size_t *length, unsigned char *packed) {
    z_stream z = {.next_in = packed, .avail_in = (uInt)*length};
    if (inflateInit2(&z, MAX_WBITS + 16) != Z_OK) /* the 16 asks for a gzip header */
        give_up("out of memory");
    unsigned char *bytes = gather(length, fill_from_gzip, &z);
    inflateEnd(&z);
    discard(packed);
    return bytes;
}

static unsigned char *from_xz(size_t *length, unsigned char *packed) {
    lzma_stream x = {.next_in = packed, .avail_in = *length};
    if (lzma_stream_decoder(&x, MAX_FILE_MIB * MIB, 0) != LZMA_OK)
        give_up("out of memory");
    unsigned char *bytes = gather(length, fill_from_xz, &x);
    lzma_end(&x);
    discard(packed);
    return bytes;
}

char *load_file(size_t *length, const char *path) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!file)
        give_up(strerror(errno));
    struct stat status;
    if (fstat(fileno(file), &status) == 0)
        keep_to_limit((size_t)status.st_size);
    unsigned char *bytes = gather(length, fill_from_file, file);
    if (file != stdin)
        fclose(file);
    if (strncmp((char *)bytes, "\x1F\x8B", 2) == 0)
        return (char *)from_gzip(length, bytes);
    if (strncmp((char *)bytes, "\xFD\x37zXZ", 5) == 0)
        return (char *)from_xz(length, bytes);
    return (char *)bytes;
}

#include "base/unpack.h"

#include <assert.h>
#include <limits.h>
#include <lzma.h>
#include <zlib.h>

enum {
    CHUNK = 1 << 16,              /* bytes that are unpacked at once */
    GZIP_WINDOW = MAX_WBITS + 16, /* zlib's way to ask for a gzip header */
};

typedef enum { GOING_ON, WHOLE, DAMAGED, TOO_LARGE } Outcome;

/* Returns where the next chunk goes. */
static unsigned char *make_room(Text *out) {
    VEC_RESERVE(*out, out->len + CHUNK + 1);
    return (unsigned char *)out->at + out->len;
}

/* Files that were packed one by one and then joined are one file. */
static Outcome inflate_chunk(Text *out, z_stream *stream) {
    stream->next_out = make_room(out);
    stream->avail_out = CHUNK;
    int status = inflate(stream, Z_NO_FLUSH);
    out->len += CHUNK - stream->avail_out;
    if (status == Z_MEM_ERROR)
        mem_exhausted();
    if (status == Z_STREAM_END && stream->avail_in == 0)
        return WHOLE;
    if (status == Z_STREAM_END)
        status = inflateReset(stream);
    return status == Z_OK ? GOING_ON : DAMAGED;
}

static Outcome unpack_gzip(Text *out, const Text *packed, size_t limit) {
    assert(packed->len <= UINT_MAX);
    z_stream stream = {.next_in = (unsigned char *)packed->at, .avail_in = (uInt)packed->len};
    if (inflateInit2(&stream, GZIP_WINDOW) != Z_OK)
        mem_exhausted();
    Outcome outcome = GOING_ON;
    while (outcome == GOING_ON && out->len <= limit)
        outcome = inflate_chunk(out, &stream);
    inflateEnd(&stream);
    return outcome;
}

static Outcome unpack_xz(Text *out, const Text *packed, size_t limit) {
    lzma_stream stream = LZMA_STREAM_INIT;
    lzma_ret status = lzma_stream_decoder(&stream, limit, LZMA_CONCATENATED);
    stream.next_in = (const uint8_t *)packed->at;
    stream.avail_in = packed->len;
    while (status == LZMA_OK && out->len <= limit) {
        stream.next_out = make_room(out);
        stream.avail_out = CHUNK;
        status = lzma_code(&stream, LZMA_FINISH);
        out->len += CHUNK - stream.avail_out;
    }
    lzma_end(&stream);
    if (status == LZMA_MEM_ERROR)
        mem_exhausted();
    if (status == LZMA_MEMLIMIT_ERROR)
        return TOO_LARGE;
    return status == LZMA_STREAM_END ? WHOLE : DAMAGED;
}

bool unpack(Text *contents, size_t limit, const char *name, Text *error) {
    bool is_gzip = string_starts_with(text_string(contents), "\x1F\x8B");
    if (!is_gzip && !string_starts_with(text_string(contents), "\xFD\x37zXZ"))
        return true;
    Text out = {0};
    make_room(&out);
    Outcome outcome =
        is_gzip ? unpack_gzip(&out, contents, limit) : unpack_xz(&out, contents, limit);
    out.at[out.len] = '\0';
    text_clear(contents);
    *contents = out;
    if (outcome == TOO_LARGE || out.len > limit)
        return text_fail(error, "%s: unpacked, the file is larger than %zu MiB", name, limit / MIB);
    if (outcome != WHOLE)
        return text_fail(error, "%s: this %s file is damaged or cut short", name,
                         is_gzip ? "gzip" : "xz");
    return true;
}

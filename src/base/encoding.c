#include "base/encoding.h"

#include <iconv.h>
#include <string.h>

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

/* What people have and belay does not read, by the bytes at an offset. */
static const struct {
    size_t offset, length;
    const char *bytes, *what;
} binary_formats[] = {
    {0, 4, "PK\x03\x04",
     "a zip archive, as an Excel workbook or a KMZ is; unpack it, or save as CSV"},
    {0, 4, "\xD0\xCF\x11\xE0", "an old Excel or Office file; save it as CSV"},
    {0, 4, "\0\0\x27\x0A", "a shapefile; export it as GeoJSON"},
    {0, 16, "SQLite format 3",
     "an SQLite database, as a GeoPackage is; export it as GeoJSON or CSV"},
    {0, 5, "PAR1\x15", "a Parquet file; export it as CSV"},
    {0, 6, "\x93NUMPY", "a NumPy array; write it with savetxt"},
    {0, 4, "\x89HDF", "an HDF5 file; export it as CSV"},
    {0, 19, "MATLAB 5.0 MAT-file", "a MATLAB file; write it with writematrix"},
    {0, 5, "%PDF-", "a PDF; if Ipe made it, ipetoipe -xml gives the drawing"},
    {0, 4, "\x89PNG", "a PNG image"},
    {0, 4, "\x28\xB5\x2F\xFD", "packed with zstd; only gzip and xz are unpacked"},
    {4, 6, "1AY&SY", "packed with bzip2; only gzip and xz are unpacked"},
    {8, 4, ".FIT", "a FIT activity; export it as GPX"},
    {257, 5, "ustar", "a tar archive; unpack it"},
};

/* Or NULL. The ones whose bytes could be text by chance are past the start, and have a NUL too. */
static const char *binary_format_of(const Text *raw) {
    for (size_t i = 0; i < COUNT_OF(binary_formats); i++) {
        size_t offset = binary_formats[i].offset, length = binary_formats[i].length;
        bool matches = offset + length <= raw->len &&
                       memcmp(raw->at + offset, binary_formats[i].bytes, length) == 0;
        if (matches && (offset == 0 || memchr(raw->at, '\0', raw->len)))
            return binary_formats[i].what;
    }
    return NULL;
}

bool encoding_decode(Text *contents, const char *name, Text *error) {
    const char *format = binary_format_of(contents);
    if (format)
        return text_fail(error, "%s: not a text file: this is %s", name, format);
    const char *encoding = guess_encoding(contents);
    bool is_utf8 = !encoding || convert(contents, encoding);
    if (!is_utf8 || strlen(contents->at) != contents->len)
        return text_fail(error, "%s: not a text file in UTF-8 or UTF-16", name);
    normalise(contents);
    return true;
}

/* Reading users' text files and writing ours. Errors name the file and the cause. */
#ifndef BELAY_BASE_FILE_H
#define BELAY_BASE_FILE_H

#include <stdio.h>

#include "base/text.h"

/* What messages call a file: its path, unless that is "-". */
const char *file_name_of(const char *path);

/* Reads a file, or standard input for "-", and unpacks it if it is gzip or xz. */
bool file_read_bytes(Text *contents, const char *path, Text *error);
/* The same, and then encoding_decode. */
bool file_read_text(Text *contents, const char *path, Text *error);
bool file_read_stream(Text *contents, FILE *stream, const char *name, Text *error);

/* Writes a temporary file beside `path` and renames it, so `path` is never partly written. */
bool file_write(const char *path, const Text *contents, Text *error);

/* Fills a file that is open. On failure errno holds the first cause. */
bool file_write_and_close(int descriptor, const char *bytes, size_t length);

/* Whether the path names a plain file, which can be read more than once. */
bool file_is_regular(const char *path);

/* Makes a directory and its missing parents. */
bool file_make_directory(const char *path, Text *error);

/* The length of the directory part of a path, with its last slash. */
size_t file_directory_length(const char *path);

#endif

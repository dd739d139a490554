/* Reading users' text files and writing ours. Errors name the file and the cause. */
#ifndef BELAY_BASE_FILE_H
#define BELAY_BASE_FILE_H

#include <stdio.h>

#include "base/text.h"

/* What messages call a file: its path, unless that is "-". */
const char *file_name_of(const char *path);

/* Reads a file, or standard input for "-", as UTF-8 with plain line feeds. It may be UTF-8 or
 * UTF-16, with or without a byte-order mark. Other bytes are taken as Windows-1252, which can only
 * alter names and comments. */
bool file_read_text(Text *contents, const char *path, Text *error);
bool file_read_stream(Text *contents, FILE *stream, const char *name, Text *error);

/* Writes a temporary file beside `path` and renames it, so `path` is never partly written. */
bool file_write(const char *path, const Text *contents, Text *error);

/* Whether the path names a plain file, which can be read more than once. */
bool file_is_regular(const char *path);

/* Makes a directory and its missing parents. */
bool file_make_directory(const char *path, Text *error);

/* The length of the directory part of a path, with its last slash. */
size_t file_directory_length(const char *path);

/* The length of the valid UTF-8 character that starts a NUL-terminated string, or 0. */
size_t utf8_length(const char *bytes);

#endif

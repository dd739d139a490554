#include <stdlib.h>
#include <string.h>

#include "check/base/base.h"

FILE *open_buffer(Buffer *buffer) {
    buffer->stream = or_give_up(open_memstream(&buffer->text, &buffer->length));
    return buffer->stream;
}

const char *close_buffer(Buffer *buffer) {
    if (ferror(buffer->stream) || fclose(buffer->stream) != 0 || !buffer->text)
        give_up("out of memory");
    char *copy = memcpy(allocate(buffer->length + 1, 1), buffer->text, buffer->length);
    free(buffer->text);
    return copy;
}

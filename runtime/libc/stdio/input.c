/* Unformatted input. */

#include "stream.h"
#include <string.h>

NOINLINE static int get_slowly(FILE *stream) {
    return __stream_fill(stream) == EOF ? EOF : *stream->read_next++;
}

static inline int get(FILE *stream) {
    return stream->read_next < stream->read_end ? *stream->read_next++ : get_slowly(stream);
}

PUBLIC int fgetc(FILE *stream) { return get(stream); }
PUBLIC int getc(FILE *stream) { return get(stream); }
PUBLIC int getchar(void) { return get(stdin); }

PUBLIC int ungetc(int character, FILE *stream) {
    if (character == EOF || !stream->readable) return EOF;
    if (!stream->read_next) {
        if (__stream_flush(stream) != 0) return EOF;
        stream->read_next = stream->read_end = stream->buffer;
    }
    if (stream->read_next == stream->buffer - PUSHBACK) return EOF;
    stream->at_end = false;
    return *--stream->read_next = character;
}

size_t __stream_read_until(FILE *stream, char *data, size_t size, int delimiter) {
    size_t done = 0;
    while (done < size && stream_peek(stream) != EOF) {
        size_t count = stream->read_end - stream->read_next;
        if (count > size - done) count = size - done;
        const byte *found = memchr(stream->read_next, delimiter, count);
        if (found) count = found + 1 - stream->read_next;
        memcpy(data + done, stream->read_next, count);
        stream->read_next += count;
        done += count;
        if (found) break;
    }
    return done;
}

PUBLIC char *fgets(char *line, int size, FILE *stream) {
    if (size <= 0) return NULL;
    size_t length = __stream_read_until(stream, line, size - 1, '\n');
    if (length == 0 && size > 1) return NULL;
    line[length] = '\0';
    return line;
}

PUBLIC size_t fread(void *data, size_t size, size_t count, FILE *stream) {
    byte *next = data;
    size_t left = size * count;
    if (left == 0) return 0;
    while (left > 0) {
        size_t taken = stream->read_end - stream->read_next;
        if (taken > 0) {
            if (taken > left) taken = left;
            memcpy(next, stream->read_next, taken);
            stream->read_next += taken;
        } else if (left >= BUFSIZ || stream->buffering == _IONBF) {
            taken = __stream_read_directly(stream, next, left);
            if (taken == 0) break;
        } else if (__stream_fill(stream) == EOF) {
            break;
        }
        next += taken;
        left -= taken;
    }
    return left == 0 ? count : (next - (byte *)data) / size;
}

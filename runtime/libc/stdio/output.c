/* Unformatted output. */

#include "stream.h"
#include <string.h>

static bool write_all(FILE *stream, const void *data, size_t size) {
    return __stream_write(stream, data, size) == size && __stream_end_write(stream) == 0;
}

NOINLINE static int put_slowly(byte character, FILE *stream) {
    return write_all(stream, &character, 1) ? character : EOF;
}

static inline int put(byte character, FILE *stream) {
    if (stream->write_next == stream->write_end || stream->buffering != _IOFBF) {
        return put_slowly(character, stream);
    }
    return *stream->write_next++ = character;
}

PUBLIC int fputc(int character, FILE *stream) { return put(character, stream); }
PUBLIC int putc(int character, FILE *stream) { return put(character, stream); }
PUBLIC int putchar(int character) { return put(character, stdout); }

PUBLIC int fputs(const char *text, FILE *stream) {
    return write_all(stream, text, strlen(text)) ? 1 : EOF;
}

PUBLIC int puts(const char *text) {
    size_t length = strlen(text);
    if (__stream_write(stdout, text, length) < length || put('\n', stdout) == EOF) return EOF;
    return length < 0x7fffffff ? length + 1 : 0x7fffffff;
}

PUBLIC size_t fwrite(const void *data, size_t size, size_t count, FILE *stream) {
    if (size == 0 || count == 0) return 0;
    size_t written = __stream_write(stream, data, size * count);
    if (__stream_end_write(stream) != 0) return 0;
    return written == size * count ? count : written / size;
}

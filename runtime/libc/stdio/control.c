/* A stream's state, buffering and position. */

#include "stream.h"
#include <errno.h>

PUBLIC int feof(FILE *stream) { return stream->at_end; }
PUBLIC int ferror(FILE *stream) { return stream->failed; }
PUBLIC void clearerr(FILE *stream) { stream->at_end = stream->failed = false; }
PUBLIC int fileno(FILE *stream) {
    if (stream->descriptor == NO_DESCRIPTOR) errno = EBADF;
    return stream->descriptor;
}

PUBLIC int fflush(FILE *stream) {
    if (stream) return __stream_flush(stream);
    int result = 0;
    for (stream = __open_streams; stream; stream = stream->next) {
        if (stream->write_next && __stream_flush(stream) != 0) result = EOF;
    }
    return result;
}

/* The stream keeps its own buffer, as the standard allows. */
PUBLIC int setvbuf(FILE *stream, char *buffer, int mode, size_t size) {
    (void)buffer, (void)size;
    if (mode != _IOFBF && mode != _IOLBF && mode != _IONBF) return EOF;
    stream->buffering = mode;
    return __stream_flush(stream);
}

PUBLIC void setbuf(FILE *stream, char *buffer) {
    setvbuf(stream, buffer, buffer ? _IOFBF : _IONBF, BUFSIZ);
}

PUBLIC void setlinebuf(FILE *stream) { setvbuf(stream, NULL, _IOLBF, BUFSIZ); }

PUBLIC int fseek(FILE *stream, long offset, int origin) {
    if (stream->write_next && __stream_flush(stream) != 0) return -1;
    if (origin == SEEK_CUR) offset -= stream->read_end - stream->read_next;
    if (stream_call(stream, SYS_LSEEK, offset, origin) < 0) return -1;
    stream->read_next = stream->read_end = NULL;
    stream->at_end = false;
    return 0;
}

PUBLIC long ftell(FILE *stream) {
    long pending = stream->write_next ? stream->write_next - stream->buffer : 0;
    int origin = pending > 0 && stream->appends ? SEEK_END : SEEK_CUR;
    long position = stream_call(stream, SYS_LSEEK, 0, origin);
    return position < 0 ? -1 : position + pending - (stream->read_end - stream->read_next);
}

PUBLIC int fseeko(FILE *stream, off_t offset, int origin) { return fseek(stream, offset, origin); }
PUBLIC off_t ftello(FILE *stream) { return ftell(stream); }

PUBLIC void rewind(FILE *stream) {
    fseek(stream, 0, SEEK_SET);
    clearerr(stream);
}

PUBLIC int fgetpos(FILE *stream, fpos_t *position) {
    position->__offset = ftell(stream);
    return position->__offset < 0 ? -1 : 0;
}

PUBLIC int fsetpos(FILE *stream, const fpos_t *position) {
    return fseek(stream, position->__offset, SEEK_SET);
}

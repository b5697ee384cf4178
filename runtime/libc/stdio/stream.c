/* The standard streams, and the movement of bytes between a buffer and its descriptor. */

#include "stream.h"
#include <errno.h>
#include <string.h>

static byte buffers[3][PUSHBACK + BUFSIZ];

static FILE standard_error = {
    .buffer = buffers[2] + PUSHBACK,
    .descriptor = 2,
    .buffering = _IONBF,
    .writable = true,
};
static FILE standard_output = {
    .buffer = buffers[1] + PUSHBACK,
    .descriptor = 1,
    .buffering = BUFFERING_BY_DEVICE,
    .writable = true,
    .next = &standard_error,
};
static FILE standard_input = {
    .buffer = buffers[0] + PUSHBACK,
    .descriptor = 0,
    .buffering = BUFFERING_BY_DEVICE,
    .readable = true,
    .next = &standard_output,
};

FILE *stdin = &standard_input, *stdout = &standard_output, *stderr = &standard_error;
FILE *__open_streams = &standard_input;

static bool is_string(const FILE *stream) {
    return stream->descriptor == NO_DESCRIPTOR && !stream->device;
}

static size_t send(FILE *stream, const byte *data, size_t size) {
    size_t sent = 0;
    while (sent < size) {
        long count = stream_call(stream, SYS_WRITE, (long)(data + sent), size - sent);
        if (count < 0) {
            stream->failed = true;
            break;
        }
        sent += count;
    }
    return sent;
}

static int send_pending(FILE *stream) {
    size_t size = stream->write_next - stream->buffer;
    stream->write_next = stream->buffer;
    return send(stream, stream->buffer, size) == size ? 0 : EOF;
}

int __stream_flush(FILE *stream) {
    if (stream->write_next) {
        int result = send_pending(stream);
        stream->write_next = stream->write_end = NULL;
        return result;
    }
    long unread = stream->read_end - stream->read_next;
    /* Input from a pipe or a terminal cannot be given back, so it stays. */
    if (unread == 0 || stream_call(stream, SYS_LSEEK, -unread, SEEK_CUR) >= 0) {
        stream->read_next = stream->read_end = NULL;
    }
    return 0;
}

/* A memory stream is left alone, since its memory may have been a variable of main. */
static void flush_all(void) {
    for (FILE *stream = __open_streams; stream; stream = stream->next) {
        if (!stream->device) __stream_flush(stream);
    }
}

static bool prepare(FILE *stream, bool allowed) {
    if (!allowed) {
        errno = EBADF;
        stream->failed = true;
        return false;
    }
    if (stream->buffering == BUFFERING_BY_DEVICE) {
        int saved = errno;
        stream->buffering = is_terminal(stream->descriptor) ? _IOLBF : _IOFBF;
        errno = saved;
    }
    orient(stream, BYTE_ORIENTED);
    __close_streams_at_exit = flush_all;
    return true;
}

size_t __stream_read_directly(FILE *stream, byte *data, size_t size) {
    if (!prepare(stream, stream->readable) || stream->at_end) return 0;
    if (__stream_flush(stream) != 0) return 0;
    /* A prompt must be seen before the program waits for its answer. */
    if (standard_output.buffering == _IOLBF) __stream_flush(&standard_output);
    long count = stream_call(stream, SYS_READ, (long)data, size);
    if (count < 0) stream->failed = true;
    if (count == 0) stream->at_end = true;
    return count < 0 ? 0 : count;
}

/* Measures a string a piece at a time, so that sscanf costs what it reads, not the whole length. */
static int extend_string(FILE *stream) {
    for (int count = 0; count < 64 && *stream->read_end; count++) stream->read_end++;
    return stream->read_next < stream->read_end ? *stream->read_next : EOF;
}

int __stream_fill(FILE *stream) {
    if (is_string(stream)) return extend_string(stream);
    size_t wanted = stream->buffering == _IONBF ? 1 : BUFSIZ;
    size_t count = __stream_read_directly(stream, stream->buffer, wanted);
    if (count == 0) return EOF;
    stream->read_next = stream->buffer;
    stream->read_end = stream->buffer + count;
    return *stream->read_next;
}

static bool begin_writing(FILE *stream) {
    if (!prepare(stream, stream->writable)) return false;
    __stream_flush(stream);
    stream->read_next = stream->read_end = NULL;
    stream->write_next = stream->buffer;
    stream->write_end = stream->buffer + BUFSIZ;
    return true;
}

size_t __stream_write(FILE *stream, const void *data, size_t size) {
    if (!stream->write_next && !begin_writing(stream)) return 0;
    size_t room = stream->write_end - stream->write_next;
    size_t kept = size;
    if (size > room) {
        if (is_string(stream)) kept = room;
        else if (send_pending(stream) != 0) return 0;
        else if (size >= BUFSIZ) return send(stream, data, size);
    }
    memcpy(stream->write_next, data, kept);
    stream->write_next += kept;
    return size;
}

int __stream_end_write(FILE *stream) {
    if (stream->buffering == _IOFBF || !stream->write_next) return 0;
    size_t pending = stream->write_next - stream->buffer;
    if (stream->buffering == _IOLBF && !memchr(stream->buffer, '\n', pending)) return 0;
    return send_pending(stream);
}

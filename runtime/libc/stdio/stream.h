/* A stream has one buffer, which holds either input or output. While it reads, the write pointers
 * are null, and the other way round, so the quick paths of getc and putc need one comparison.
 *
 * Unbuffered and line-buffered output is collected like any other, and sent when the call that
 * produced it ends. sprintf and sscanf use a stream whose buffer is the string itself. */

#ifndef LIBC_STREAM_H
#define LIBC_STREAM_H

#include "../system/system.h"
#include <stdio.h>

enum {
    NO_DESCRIPTOR = -1,
    /* The bytes before a buffer that ungetc can always use. */
    PUSHBACK = 8,
    /* A buffering mode: by lines on a terminal, and otherwise full. */
    BUFFERING_BY_DEVICE = -1,
};

enum { BYTE_ORIENTED = -1, WIDE_ORIENTED = 1 };

struct __stream {
    byte *read_next, *read_end;
    byte *write_next, *write_end;
    byte *buffer;
    int descriptor;
    /* If there is a device, it serves the stream's system calls, which have these arguments after
     * the descriptor. `context` is its own. */
    long (*device)(FILE *, enum system_call, long, long);
    void *context;
    int buffering, orientation;
    bool readable, writable, appends;
    bool at_end, failed;
    bool allocated;
    FILE *next;
};

extern FILE *__open_streams;

static inline long stream_call(FILE *stream, enum system_call call, long first, long second) {
    if (stream->device) return stream->device(stream, call, first, second);
    return __system_call(call, stream->descriptor, first, second);
}

/* The first use of a stream decides its orientation, which this returns. */
static inline int orient(FILE *stream, int wanted) {
    return stream->orientation ? stream->orientation : (stream->orientation = wanted);
}

/* The flags of open for a mode such as "r+b", or -1. */
int __flags_of_mode(const char *mode);

/* Opens a stream on a descriptor that has these flags of open. */
FILE *__stream_create(int descriptor, int flags);

/* Reads at most `size` bytes, up to and including a delimiter, and returns how many. */
size_t __stream_read_until(FILE *, char *data, size_t size, int delimiter);

/* Refills an empty buffer and returns its first byte, still unread, or EOF. */
int __stream_fill(FILE *);

/* Reads from the descriptor, past the buffer. Returns 0 at the end of the file or on an error. */
size_t __stream_read_directly(FILE *, byte *data, size_t size);

/* Adds to the stream's output and returns how many bytes it took. */
size_t __stream_write(FILE *, const void *data, size_t size);

/* Sends pending output or gives back unread input, and leaves the buffer empty. */
int __stream_flush(FILE *);

/* Ends a call that wrote: sends what the buffering mode does not let wait. */
int __stream_end_write(FILE *);

static inline int stream_peek(FILE *stream) {
    return stream->read_next < stream->read_end ? *stream->read_next : __stream_fill(stream);
}

#endif

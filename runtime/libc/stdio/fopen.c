/* Opening, closing and naming files. */

#include "stream.h"
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>

int __flags_of_mode(const char *mode) {
    int flags;
    switch (*mode) {
    case 'r': flags = O_RDONLY; break;
    case 'w': flags = O_WRONLY | O_CREAT | O_TRUNC; break;
    case 'a': flags = O_WRONLY | O_CREAT | O_APPEND; break;
    default: errno = EINVAL; return -1;
    }
    if (strchr(mode, '+')) flags = (flags & ~O_ACCMODE) | O_RDWR;
    if (strchr(mode, 'x')) flags |= O_EXCL;
    return flags;
}

static int open_file(const char *path, int flags) {
    return flags < 0 ? -1 : __system_call(SYS_OPEN, path, flags, 0666);
}

static void attach(FILE *stream, int descriptor, int flags) {
    stream->read_next = stream->read_end = NULL;
    stream->descriptor = descriptor;
    stream->buffering = BUFFERING_BY_DEVICE;
    stream->orientation = 0;
    stream->readable = (flags & O_ACCMODE) != O_WRONLY;
    stream->writable = (flags & O_ACCMODE) != O_RDONLY;
    stream->appends = flags & O_APPEND;
    stream->at_end = stream->failed = false;
    if (stream->appends && !stream->readable) __system_call(SYS_LSEEK, descriptor, 0L, SEEK_END);
}

FILE *__stream_create(int descriptor, int flags) {
    FILE *stream = malloc(sizeof *stream + PUSHBACK + BUFSIZ);
    if (!stream) return NULL;
    *stream = (FILE){
        .buffer = (byte *)(stream + 1) + PUSHBACK, .allocated = true, .next = __open_streams};
    attach(stream, descriptor, flags);
    return __open_streams = stream;
}

PUBLIC FILE *fdopen(int descriptor, const char *mode) {
    int flags = __flags_of_mode(mode);
    if (descriptor < 0) errno = EBADF;
    return descriptor < 0 || flags < 0 ? NULL : __stream_create(descriptor, flags);
}

PUBLIC FILE *fopen(const char *path, const char *mode) {
    int flags = __flags_of_mode(mode);
    int descriptor = open_file(path, flags);
    if (descriptor < 0) return NULL;
    FILE *stream = __stream_create(descriptor, flags);
    if (!stream) __system_call(SYS_CLOSE, descriptor);
    return stream;
}

static void discard(FILE *stream) {
    stream->read_next = stream->read_end = NULL;
    stream->readable = stream->writable = false;
    if (!stream->allocated) return;
    FILE **link = &__open_streams;
    while (*link != stream) link = &(*link)->next;
    *link = stream->next;
    free(stream);
}

PUBLIC int fclose(FILE *stream) {
    int result = __stream_flush(stream);
    if (stream_call(stream, SYS_CLOSE, 0, 0) < 0) result = EOF;
    discard(stream);
    return result;
}

PUBLIC FILE *freopen(const char *path, const char *mode, FILE *stream) {
    __stream_flush(stream);
    int flags = __flags_of_mode(mode);
    int descriptor = stream->descriptor;
    if (path) {
        /* Closing first lets a standard stream keep its number, which is the lowest free one. */
        stream_call(stream, SYS_CLOSE, 0, 0);
        stream->device = NULL;
        descriptor = open_file(path, flags);
    }
    if (descriptor < 0 || flags < 0) {
        discard(stream);
        return NULL;
    }
    attach(stream, descriptor, flags);
    return stream;
}

PUBLIC int remove(const char *path) {
    if (__system_call(SYS_UNLINK, path) == 0) return 0;
    return errno == EISDIR ? __system_call(SYS_RMDIR, path) : -1;
}

PUBLIC int rename(const char *from, const char *to) { return __system_call(SYS_RENAME, from, to); }

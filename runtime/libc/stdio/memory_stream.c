/* Streams whose file is a block of memory: a fixed one, or one that grows. */

#include "stream.h"
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

struct memory_file {
    char *data;
    size_t position, length, capacity;
    /* Where open_memstream reports the block. Null for a fixed one. */
    char **shown_data;
    size_t *shown_length;
    /* Whether the last byte of a full block gives way to a terminator. */
    bool always_terminated;
    /* The block of an fmemopen that was given none. */
    char own[];
};

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

static long read_block(struct memory_file *file, char *data, size_t size) {
    size = file->position < file->length ? least(size, file->length - file->position) : 0;
    memcpy(data, file->data + file->position, size);
    file->position += size;
    return size;
}

static bool grow(struct memory_file *file, size_t capacity) {
    char *data = realloc(file->data, capacity);
    if (!data) return false;
    memset(data + file->capacity, 0, capacity - file->capacity);
    file->data = data;
    file->capacity = capacity;
    return true;
}

static long write_block(struct memory_file *file, const char *data, size_t size) {
    size_t end = file->position + size;
    if (file->shown_data && end >= file->capacity && !grow(file, 2 * end)) return -1;
    size = least(size, file->capacity - file->position);
    if (size == 0) return fail(ENOSPC);
    memcpy(file->data + file->position, data, size);
    file->position += size;
    if (file->position > file->length) {
        file->length = file->position;
        if (file->length < file->capacity) file->data[file->length] = '\0';
        else if (file->always_terminated) file->data[file->length - 1] = '\0';
    }
    return size;
}

static long seek_block(struct memory_file *file, long offset, int origin) {
    long base = origin == SEEK_CUR ? file->position : origin == SEEK_END ? file->length : 0;
    long position = base + offset;
    if (position < 0 || (!file->shown_data && (size_t)position > file->capacity)) {
        return fail(EINVAL);
    }
    return file->position = position;
}

static void show(const struct memory_file *file) {
    if (!file->shown_data) return;
    *file->shown_data = file->data;
    *file->shown_length = least(file->position, file->length);
}

static void close_block(struct memory_file *file) {
    if (file->shown_data) file->data[*file->shown_length] = '\0';
    free(file);
}

static long serve(FILE *stream, enum system_call call, long first, long second) {
    struct memory_file *file = stream->context;
    if (call == SYS_WRITE && stream->appends) file->position = file->length;
    long result = call == SYS_READ    ? read_block(file, (char *)first, second)
                  : call == SYS_WRITE ? write_block(file, (const char *)first, second)
                  : call == SYS_LSEEK ? seek_block(file, first, second)
                                      : 0;
    show(file);
    if (call == SYS_CLOSE) close_block(file);
    return result;
}

/* On failure, frees the file. */
static FILE *open_on(struct memory_file *file, int flags) {
    FILE *stream = __stream_create(NO_DESCRIPTOR, flags & O_ACCMODE);
    if (!stream) {
        if (file->shown_data) free(file->data);
        free(file);
        return NULL;
    }
    stream->device = serve;
    stream->context = file;
    stream->appends = flags & O_APPEND;
    show(file);
    return stream;
}

PUBLIC FILE *fmemopen(void *data, size_t size, const char *mode) {
    int flags = __flags_of_mode(mode);
    if (flags < 0) return NULL;
    /* A size too great to allocate must not wrap round to a small one. */
    size_t own_size = data ? 0 : least(size, LONG_MAX);
    struct memory_file *file = calloc(1, sizeof *file + own_size);
    if (!file) return NULL;
    file->data = data ? data : file->own;
    file->capacity = size;
    file->always_terminated = (flags & (O_ACCMODE | O_APPEND)) == O_WRONLY;
    if (flags & O_APPEND) {
        const char *end = memchr(file->data, '\0', size);
        file->position = file->length = end ? (size_t)(end - file->data) : size;
    } else if (!(flags & O_TRUNC)) {
        file->length = size;
    } else if (size > 0) {
        file->data[0] = '\0';
    }
    return open_on(file, flags);
}

PUBLIC FILE *open_memstream(char **data, size_t *length) {
    struct memory_file *file = calloc(1, sizeof *file);
    if (!file || !grow(file, 1)) {
        free(file);
        return NULL;
    }
    file->shown_data = data;
    file->shown_length = length;
    return open_on(file, O_WRONLY);
}

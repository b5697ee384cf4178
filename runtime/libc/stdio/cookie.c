/* Streams whose file is a set of the program's own functions. */

#include "stream.h"
#include <stdlib.h>

struct cookie_file {
    void *cookie;
    cookie_io_functions_t functions;
};

static long serve(FILE *stream, enum system_call call, long first, long second) {
    struct cookie_file file = *(struct cookie_file *)stream->context;
    cookie_io_functions_t own = file.functions;
    switch (call) {
    case SYS_READ: return own.read ? own.read(file.cookie, (char *)first, second) : 0;
    case SYS_WRITE: return own.write ? own.write(file.cookie, (char *)first, second) ?: -1 : second;
    case SYS_LSEEK: return own.seek && own.seek(file.cookie, &first, second) == 0 ? first : -1;
    default: free(stream->context); return own.close ? own.close(file.cookie) : 0;
    }
}

/* The end of a program leaves streams with a device alone, but these must be written out. */
__attribute__((destructor(100))) static void flush_cookie_streams(void) {
    for (FILE *stream = __open_streams; stream; stream = stream->next) {
        if (stream->device == serve && stream->write_next) __stream_flush(stream);
    }
}

PUBLIC FILE *fopencookie(void *cookie, const char *mode, cookie_io_functions_t functions) {
    int flags = __flags_of_mode(mode);
    struct cookie_file *file = flags < 0 ? NULL : malloc(sizeof *file);
    FILE *stream = file ? __stream_create(NO_DESCRIPTOR, flags & 3) : NULL;
    if (!stream) {
        free(file);
        return NULL;
    }
    *file = (struct cookie_file){cookie, functions};
    stream->device = serve;
    stream->context = file;
    return stream;
}

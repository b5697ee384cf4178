/* The inside of scanf. It looks one character ahead and never pushes back, so an item is the
 * longest prefix of a valid one, and "1e+" is a matching failure (C17 7.21.6.2). */

#ifndef LIBC_SCAN_H
#define LIBC_SCAN_H

#include "conversion.h"
#include "stream.h"

struct scanner {
    FILE *stream;
    size_t count;
    /* The value of `count` at which the current field ends. */
    size_t limit;
};

static inline int peek(struct scanner *scanner) {
    return scanner->count == scanner->limit ? EOF : stream_peek(scanner->stream);
}

/* Consumes the character that peek has just returned. */
static inline int advance(struct scanner *scanner) {
    scanner->count++;
    return *scanner->stream->read_next++;
}

/* Reads a floating number and stores it, unless `target` is null. Returns whether it matched. */
bool __scan_float(struct scanner *, struct length, void *target);

#endif

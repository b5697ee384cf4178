/* The inside of scanf. It looks one character ahead and never pushes back, so an item is the
 * longest prefix of a valid one, and "1e+" is a matching failure (C17 7.21.6.2). */

#ifndef LIBC_SCAN_H
#define LIBC_SCAN_H

#include "conversion.h"
#include "stream.h"
#include <wchar.h>

struct scanner {
    FILE *stream;
    enum counting counting;
    size_t count;
    /* The value of `count` at which the current field ends. */
    size_t limit;
};

/* Whether a byte starts a sequence that is to be taken whole. */
static inline bool starts_sequence(const struct scanner *scanner, int first) {
    return first >= 0x80 && scanner->counting == COUNTS_CHARACTERS;
}

static inline int peek(struct scanner *scanner) {
    FILE *stream = scanner->stream;
    int next = scanner->count == scanner->limit ? EOF : stream_peek(stream);
    return starts_sequence(scanner, next) ? (int)ungetwc(fgetwc(stream), stream) : next;
}

/* Consumes the character that peek has just returned. */
static inline int advance(struct scanner *scanner) {
    FILE *stream = scanner->stream;
    scanner->count++;
    if (starts_sequence(scanner, *stream->read_next)) return fgetwc(stream);
    return *stream->read_next++;
}

int __scan(FILE *, enum counting, const char *format, va_list);

/* Reads a character of the format. */
int __format_character(const struct scanner *, const char **format);

/* Carries out %c, %s or %[, whose letter is next in the format. Returns whether it matched. */
bool __scan_text(struct scanner *, const char **format, bool is_wide, void *target);

/* Reads a floating number and stores it, unless `target` is null. Returns whether it matched. */
bool __scan_float(struct scanner *, struct length, void *target);

#endif

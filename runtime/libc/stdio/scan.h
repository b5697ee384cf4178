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

/* A further base that takes the prefix "0b". It is 0, as for %i, while C23's forms run. */
extern int __base_with_0b;

#define SCAN_AS_C23(function, ...)                 \
    __base_with_0b = 0;                            \
    int result = function(__VA_ARGS__, arguments); \
    __base_with_0b = 2;                            \
    return result

/* Defines C23's six forms, of bytes or of wide characters. */
#define C23_FORMS(T, w)                                                                      \
    int __isoc23_vf##w##scanf(FILE *stream, const T *format, va_list arguments) {            \
        SCAN_AS_C23(vf##w##scanf, stream, format);                                           \
    }                                                                                        \
    int __isoc23_vs##w##scanf(const T *text, const T *format, va_list arguments) {           \
        SCAN_AS_C23(vs##w##scanf, text, format);                                             \
    }                                                                                        \
    int __isoc23_v##w##scanf(const T *format, va_list arguments) {                           \
        return __isoc23_vf##w##scanf(stdin, format, arguments);                              \
    }                                                                                        \
    int __isoc23_##w##scanf(const T *format, ...) { FORWARD(__isoc23_v##w##scanf, format); } \
    int __isoc23_f##w##scanf(FILE *stream, const T *format, ...) {                           \
        FORWARD(__isoc23_vf##w##scanf, stream, format);                                      \
    }                                                                                        \
    int __isoc23_s##w##scanf(const T *text, const T *format, ...) {                          \
        FORWARD(__isoc23_vs##w##scanf, text, format);                                        \
    }

int __scan(FILE *, enum counting, const char *format, va_list);

/* Reads a character of the format. */
int __format_character(const struct scanner *, const char **format);

/* Carries out %c, %s or %[, whose letter is next in the format. Returns whether it matched. */
bool __scan_text(struct scanner *, const char **format, bool is_wide, void *target);

/* Reads a floating number and stores it, unless `target` is null. Returns whether it matched. */
bool __scan_float(struct scanner *, struct length, void *target);

#endif

/* The linker sends a program's calls of NAME to __asan_wrap_NAME, where there is one. A wrapper
 * checks the memory that the routine will touch, and then calls it. */

#ifndef SANITIZER_WRAP_H
#define SANITIZER_WRAP_H

#include "shadow.h"
#include <string.h>

#define WRAP_PREFIX "__asan_wrap_"
#define WRAP(name) __asan_wrap_##name
/* Only in a wrapper itself. */
#define HERE ENTERED(__func__ + sizeof WRAP_PREFIX - 1)

#define READS(address, size) __sanitizer_check(address, size, READ, HERE)
#define WRITES(address, size) __sanitizer_check(address, size, WRITE, HERE)
/* These give the length. */
#define READS_TEXT(text) reads_text(text, HERE)
#define READS_AT_MOST(text, limit) reads_at_most(text, limit, HERE)

/* Defines a wrapper that runs `checks` first. */
#define BEFORE(type, name, parameters, arguments, checks) \
    type WRAP(name) parameters {                          \
        checks;                                           \
        return name arguments;                            \
    }

/* The same for `checks` that need the `result`, of a routine that only reads. */
#define AFTER(type, name, parameters, arguments, checks) \
    type WRAP(name) parameters {                         \
        type result = name arguments;                    \
        checks;                                          \
        return result;                                   \
    }

static inline size_t reads_text(const char *text, struct origin origin) {
    size_t length = strlen(text);
    __sanitizer_check(text, length + 1, READ, origin);
    return length;
}

static inline size_t reads_at_most(const char *text, size_t limit, struct origin origin) {
    size_t length = strnlen(text, limit);
    __sanitizer_check(text, length + (length < limit), READ, origin);
    return length;
}

/* For strtod and its like, which read up to the character that ends the numeral. */
#define CONVERTS(type, name, ...)                                                 \
    type WRAP(name)(const char *text, char **end __VA_OPT__(, int) __VA_ARGS__) { \
        char *stop = (char *)text;                                                \
        type result = name(text, &stop __VA_OPT__(,) __VA_ARGS__);                \
        READS(text, stop - text + 1);                                             \
        if (end) WRITES(end, sizeof *end), *end = stop;                           \
        return result;                                                            \
    }

#define SPREAD(...) __VA_ARGS__

/* Defines the wrappers of a routine with a format, and of its twin that takes a va_list. A va_list
 * is a plain pointer here, so `body` may read through it more than once. */
#define FORMATS(name, body, parameters, leading)                                 \
    int WRAP(name)(SPREAD parameters const char *format, ...) {                  \
        FORWARD(body, HERE, SPREAD leading format);                              \
    }                                                                            \
    int WRAP(v##name)(SPREAD parameters const char *format, va_list arguments) { \
        return body(HERE, SPREAD leading format, arguments);                     \
    }

#endif

/* A wide format is turned into UTF-8, so that the byte functions can do the work. */

#ifndef LIBC_NARROWED_H
#define LIBC_NARROWED_H

#include "../text/utf8.h"
#include <stdlib.h>

/* Declares `name`, the text of `format`, or returns `failure` if it has none. */
#define NARROW_FORMAT(name, format, failure)          \
    size_t name##_length = wcstombs(NULL, format, 0); \
    if (name##_length == ILLEGAL) return failure;     \
    char name[name##_length + 1];                     \
    wcstombs(name, format, sizeof name)

#endif

/* BSD's messages: the program's name, the text, and perhaps what errno means. */

#ifndef LIBC_COMPLAIN_H
#define LIBC_COMPLAIN_H

#include "system.h"
#include <err.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline void complain(const char *cause, const char *format, va_list arguments) {
    const char *slash = strrchr(__program_name, '/');
    fprintf(stderr, "%s: ", slash ? slash + 1 : __program_name);
    if (format) vfprintf(stderr, format, arguments);
    fprintf(stderr, "%s%s\n", format && cause ? ": " : "", cause ? cause : "");
}

#endif

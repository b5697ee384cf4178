/* BSD's messages: the program's name, the text, and perhaps what errno means. */

#include "system.h"
#include <err.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void complain(const char *cause, const char *format, va_list arguments) {
    const char *slash = strrchr(__program_name, '/');
    fprintf(stderr, "%s: ", slash ? slash + 1 : __program_name);
    if (format) vfprintf(stderr, format, arguments);
    fprintf(stderr, "%s%s\n", format && cause ? ": " : "", cause ? cause : "");
}

#define COMPLAIN(cause)                 \
    va_list arguments;                  \
    va_start(arguments, format);        \
    complain(cause, format, arguments); \
    va_end(arguments)

PUBLIC void warn(const char *format, ...) { COMPLAIN(strerror(errno)); }
PUBLIC void warnx(const char *format, ...) { COMPLAIN(NULL); }

PUBLIC void err(int status, const char *format, ...) {
    COMPLAIN(strerror(errno));
    exit(status);
}

PUBLIC void errx(int status, const char *format, ...) {
    COMPLAIN(NULL);
    exit(status);
}

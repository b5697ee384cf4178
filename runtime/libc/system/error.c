/* GNU's messages: the program's name, perhaps a place, the text, and what a number means. */

#include "system.h"
#include <error.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

PUBLIC unsigned error_message_count;
PUBLIC int error_one_per_line;
PUBLIC void (*error_print_progname)(void);

static void begin(const char *separator) {
    fflush(stdout);
    if (error_print_progname) error_print_progname();
    else fprintf(stderr, "%s%s", program_invocation_name, separator);
}

static void finish(int status, int cause, const char *format, va_list arguments) {
    vfprintf(stderr, format, arguments);
    fprintf(stderr, cause ? ": %s\n" : "\n", strerror(cause));
    error_message_count++;
    if (status) exit(status);
}

PUBLIC void error(int status, int cause, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    begin(": ");
    finish(status, cause, format, arguments);
    va_end(arguments);
}

PUBLIC void error_at_line(int status, int cause, const char *file, unsigned line,
                          const char *format, ...) {
    static const char *last_file;
    static unsigned last_line;
    if (error_one_per_line) {
        if (file && last_file && line == last_line && strcmp(file, last_file) == 0) return;
        last_file = file;
        last_line = line;
    }
    va_list arguments;
    va_start(arguments, format);
    begin(":");
    fprintf(stderr, file ? "%s:%u: " : " ", file, line);
    finish(status, cause, format, arguments);
    va_end(arguments);
}

/* The names that glibc's <stdio.h> gives the scanf family. */

#include "../stdio/conversion.h"
#include <stdio.h>

int __isoc99_scanf(const char *format, ...) { FORWARD(vfscanf, stdin, format); }
int __isoc99_fscanf(FILE *stream, const char *format, ...) { FORWARD(vfscanf, stream, format); }
int __isoc99_sscanf(const char *text, const char *format, ...) { FORWARD(vsscanf, text, format); }
int __isoc99_vscanf(const char *format, va_list arguments) { return vscanf(format, arguments); }

int __isoc99_vfscanf(FILE *stream, const char *format, va_list arguments) {
    return vfscanf(stream, format, arguments);
}

int __isoc99_vsscanf(const char *text, const char *format, va_list arguments) {
    return vsscanf(text, format, arguments);
}

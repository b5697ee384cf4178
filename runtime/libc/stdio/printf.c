#include "format.h"

PUBLIC int vfprintf(FILE *stream, const char *format, va_list arguments) {
    return __format(stream, COUNTS_BYTES, format, arguments);
}

PUBLIC int vprintf(const char *format, va_list arguments) {
    return __format(stdout, COUNTS_BYTES, format, arguments);
}

PUBLIC int vsnprintf(char *text, size_t size, const char *format, va_list arguments) {
    byte nowhere;
    FILE stream = {.descriptor = NO_DESCRIPTOR, .buffering = _IOFBF};
    stream.write_next = size > 0 ? (byte *)text : &nowhere;
    stream.write_end = stream.write_next + (size > INT_MAX ? INT_MAX : size > 0 ? size - 1 : 0);
    int count = __format(&stream, COUNTS_BYTES, format, arguments);
    *stream.write_next = '\0';
    return count;
}

PUBLIC int vsprintf(char *text, const char *format, va_list arguments) {
    return vsnprintf(text, INT_MAX, format, arguments);
}

PUBLIC int printf(const char *format, ...) { FORWARD(__format, stdout, COUNTS_BYTES, format); }

PUBLIC int fprintf(FILE *stream, const char *format, ...) {
    FORWARD(__format, stream, COUNTS_BYTES, format);
}

PUBLIC int sprintf(char *text, const char *format, ...) { FORWARD(vsprintf, text, format); }

PUBLIC int snprintf(char *text, size_t size, const char *format, ...) {
    FORWARD(vsnprintf, text, size, format);
}

#include "format.h"

PUBLIC int vdprintf(int descriptor, const char *format, va_list arguments) {
    byte buffer[BUFSIZ];
    FILE stream = {
        .buffer = buffer, .descriptor = descriptor, .buffering = _IONBF, .writable = true};
    return __format(&stream, COUNTS_BYTES, format, arguments);
}

PUBLIC int dprintf(int descriptor, const char *format, ...) {
    FORWARD(vdprintf, descriptor, format);
}

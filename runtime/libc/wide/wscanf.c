#include "../stdio/scan.h"
#include "narrowed.h"

PUBLIC int vfwscanf(FILE *stream, const wchar_t *format, va_list arguments) {
    orient(stream, WIDE_ORIENTED);
    NARROW_FORMAT(narrow, format, EOF);
    return __scan(stream, COUNTS_CHARACTERS, narrow, arguments);
}

PUBLIC int vwscanf(const wchar_t *format, va_list arguments) {
    return vfwscanf(stdin, format, arguments);
}

/* A device that reads a wide string, a character at a time. */
static long encode(FILE *stream, enum system_call call, long bytes, long size) {
    (void)call, (void)size;
    const wchar_t **next = stream->context;
    return **next ? wcrtomb((char *)bytes, *(*next)++, NULL) : 0;
}

PUBLIC int vswscanf(const wchar_t *text, const wchar_t *format, va_list arguments) {
    byte buffer[PUSHBACK + MB_LEN_MAX];
    FILE stream = {.buffer = buffer + PUSHBACK, .device = encode, .context = &text,
                   .buffering = _IOFBF, .readable = true};
    return vfwscanf(&stream, format, arguments);
}

PUBLIC int wscanf(const wchar_t *format, ...) { FORWARD(vfwscanf, stdin, format); }
PUBLIC int fwscanf(FILE *stream, const wchar_t *format, ...) { FORWARD(vfwscanf, stream, format); }

PUBLIC int swscanf(const wchar_t *text, const wchar_t *format, ...) {
    FORWARD(vswscanf, text, format);
}

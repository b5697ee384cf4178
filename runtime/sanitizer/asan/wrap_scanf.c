#include "../../libc/stdio/conversion.h"
#include "wrap.h"
#include <stdio.h>
#include <wchar.h>

static size_t stored_size(int conversion, struct length length, int width, const void *target) {
    size_t unit = length.kind == LONG ? sizeof(wchar_t) : 1;
    if (conversion == 'c') return unit * (width ? width : 1);
    if (conversion == 's' || conversion == '[') {
        return unit * ((unit == 1 ? strlen(target) : wcslen(target)) + 1);
    }
    if (conversion == 'p') return sizeof(void *);
    bool is_long_double = length.kind == LONG_DOUBLE && strchr("aefg", conversion | 32);
    return is_long_double ? sizeof(long double) : length.bytes;
}

/* How much was stored is known only afterwards. A format that numbers its arguments is skipped. */
static int check_stores(int result, const char *format, va_list arguments, struct origin origin) {
    reads_text(format, origin);
    for (int count = result; count > 0 && (format = strchr(format, '%'));) {
        format++;
        if (accept(&format, '%')) continue;
        if (read_position(&format)) break;
        bool is_skipped = accept(&format, '*');
        int width = read_number(&format);
        bool allocates = accept(&format, 'm');
        struct length length = read_length(&format);
        int conversion = *format++;
        if (conversion == '[') {
            accept(&format, '^');
            format = strchr(format + 1, ']');
        }
        if (!conversion || !format) break;
        if (is_skipped) continue;
        void *target = va_arg(arguments, void *);
        size_t size = allocates ? sizeof(char *) : stored_size(conversion, length, width, target);
        __sanitizer_check(target, size, WRITE, origin);
        if (conversion != 'n') count--;
    }
    return result;
}

static int from_stream(struct origin origin, FILE *stream, const char *format, va_list arguments) {
    __sanitizer_check(stream, 1, READ, origin);
    return check_stores(vfscanf(stream, format, arguments), format, arguments, origin);
}

static int from_text(struct origin origin, const char *text, const char *format,
                     va_list arguments) {
    /* To read all of a long text for each field of it would take quadratic time. */
    enum { CHECKED_LENGTH = 256 };
    reads_at_most(text, CHECKED_LENGTH, origin);
    return check_stores(vsscanf(text, format, arguments), format, arguments, origin);
}

FORMATS(scanf, from_stream, (), (stdin,))
FORMATS(fscanf, from_stream, (FILE *stream,), (stream,))
FORMATS(sscanf, from_text, (const char *text,), (text,))

#include "../../libc/stdio/conversion.h"
#include "wrap.h"
#include <stdio.h>
#include <wchar.h>

/* Checks the strings that a format reads. Formats that number their arguments are let through. */
static void check_arguments(const char *format, va_list arguments, struct origin origin) {
    const char *at = format;
    while ((at = strchr(at, '%'))) {
        int precision = -1;
        for (at++; *at && (*at < 'A' || *at > 'z') && *at != '%'; at++) {
            if (*at == '$') return;
            if (*at == '*') {
                int value = va_arg(arguments, int);
                if (at[-1] == '.') precision = value;
            } else if (*at == '.') {
                const char *digits = at + 1;
                precision = read_number(&digits);
            }
        }
        if (!*at) break;
        struct length length = read_length(&at);
        int conversion = *at;
        if (!conversion) break;
        at++;
        if (conversion == '%' || conversion == 'm') continue;
        bool is_floating = (unsigned)((conversion | 32) - 'e') < 3 || (conversion | 32) == 'a';
        if (is_floating && (length.kind == LONG_DOUBLE || length.bytes == 16)) {
            (void)va_arg(arguments, long double);
            continue;
        }
        const char *pointer = va_arg(arguments, const char *);
        if (conversion == 'n') __sanitizer_check(pointer, length.bytes, WRITE, origin);
        if (conversion != 's' || !pointer) continue;
        if (length.kind != LONG) reads_at_most(pointer, precision < 0 ? -1L : precision, origin);
        else if (precision < 0) {
            size_t size = (wcslen((const wchar_t *)pointer) + 1) * sizeof(wchar_t);
            __sanitizer_check(pointer, size, READ, origin);
        }
    }
}

static void check_format(const char *format, va_list arguments, struct origin origin) {
    reads_text(format, origin);
    check_arguments(format, arguments, origin);
}

static int to_stream(struct origin origin, FILE *stream, const char *format, va_list arguments) {
    __sanitizer_check(stream, 1, READ, origin);
    check_format(format, arguments, origin);
    return vfprintf(stream, format, arguments);
}

/* The text is first written to the bytes that are known to be good, which most often suffice. */
static int to_buffer(struct origin origin, char *to, size_t size, const char *format,
                     va_list arguments) {
    enum { USUAL_SIZE = 512 };
    check_format(format, arguments, origin);
    size_t room = __sanitizer_room(to, size < USUAL_SIZE ? size : USUAL_SIZE);
    int length = vsnprintf(to, room, format, arguments);
    if (room == size || length < 0 || (size_t)length < room) return length;
    if (size > length + 1UL) size = length + 1UL;
    __sanitizer_check(to, size, WRITE, origin);
    return vsnprintf(to, size, format, arguments);
}

static int to_file(struct origin origin, int file, const char *format, va_list arguments) {
    check_format(format, arguments, origin);
    return vdprintf(file, format, arguments);
}

static int to_heap(struct origin origin, char **result, const char *format, va_list arguments) {
    check_format(format, arguments, origin);
    return vasprintf(result, format, arguments);
}

FORMATS(printf, to_stream, (), (stdout,))
FORMATS(fprintf, to_stream, (FILE *stream,), (stream,))
FORMATS(sprintf, to_buffer, (char *to,), (to, -1,))
FORMATS(snprintf, to_buffer, (char *to, size_t size,), (to, size,))
FORMATS(dprintf, to_file, (int file,), (file,))
FORMATS(asprintf, to_heap, (char **text,), (text,))

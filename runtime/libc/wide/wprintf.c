#include "../stdio/format.h"
#include "narrowed.h"
#include <wchar.h>

PUBLIC int vfwprintf(FILE *stream, const wchar_t *format, va_list arguments) {
    orient(stream, WIDE_ORIENTED);
    NARROW_FORMAT(narrow, format, -1);
    return __format(stream, COUNTS_CHARACTERS, narrow, arguments);
}

PUBLIC int vwprintf(const wchar_t *format, va_list arguments) {
    return vfwprintf(stdout, format, arguments);
}

struct array {
    wchar_t *next;
    /* Not counting the terminator. */
    size_t room;
    mbstate_t state;
};

/* A device that decodes what is written to it, and fails when the array is full. */
static long decode(FILE *stream, enum system_call call, long bytes, long size) {
    (void)call;
    struct array *array = stream->context;
    for (long index = 0; index < size; index++) {
        if (array->room == 0) return -1;
        size_t length = mbrtowc(array->next, (const char *)bytes + index, 1, &array->state);
        if (length == ILLEGAL) return -1;
        if (length != INCOMPLETE) array->next++, array->room--;
    }
    return size;
}

PUBLIC int vswprintf(wchar_t *text, size_t size, const wchar_t *format, va_list arguments) {
    if (size == 0) return -1;
    byte buffer[BUFSIZ];
    struct array array = {.next = text, .room = size - 1};
    FILE stream = {.buffer = buffer, .device = decode, .context = &array, .buffering = _IONBF,
                   .writable = true};
    int count = vfwprintf(&stream, format, arguments);
    *array.next = 0;
    return count;
}

PUBLIC int wprintf(const wchar_t *format, ...) { FORWARD(vfwprintf, stdout, format); }

PUBLIC int fwprintf(FILE *stream, const wchar_t *format, ...) {
    FORWARD(vfwprintf, stream, format);
}

PUBLIC int swprintf(wchar_t *text, size_t size, const wchar_t *format, ...) {
    FORWARD(vswprintf, text, size, format);
}

#include "narrowed.h"
#include <string.h>
#include <time.h>
#include <wchar.h>

PUBLIC size_t wcsftime(wchar_t *text, size_t size, const wchar_t *format, const struct tm *date) {
    NARROW_FORMAT(narrow, format, 0);
    /* The array has room for the UTF-8 of any result that fits, so it is its own scratch space. */
    char *bytes = (char *)text;
    size_t length = strftime(bytes, size * sizeof *text, narrow, date);
    char copy[length + 1];
    memcpy(copy, bytes, length);
    copy[length] = '\0';
    size_t count = mbstowcs(text, copy, size);
    return count < size ? count : 0;
}

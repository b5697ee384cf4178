#include "format.h"
#include <stdlib.h>

PUBLIC int vasprintf(char **text, const char *format, va_list arguments) {
    va_list copy;
    va_copy(copy, arguments);
    int length = vsnprintf(NULL, 0, format, copy);
    va_end(copy);
    if (length < 0 || !(*text = malloc(length + 1UL))) return -1;
    return vsnprintf(*text, length + 1UL, format, arguments);
}

PUBLIC int asprintf(char **text, const char *format, ...) { FORWARD(vasprintf, text, format); }

/* C23's strfrom functions, whose format is that of printf without a length modifier. */

#include "../internal.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

PUBLIC int strfromd(char *text, size_t size, const char *format, double value) {
    return snprintf(text, size, format, value);
}

PUBLIC int strfromf(char *text, size_t size, const char *format, float value) {
    return snprintf(text, size, format, value);
}

PUBLIC int strfroml(char *text, size_t size, const char *format, long double value) {
    char with_length[] = {'%', '.', '*', 'L', format[strlen(format) - 1], '\0'};
    return snprintf(text, size, with_length, format[1] == '.' ? atoi(format + 2) : -1, value);
}

/* The binary type of each size travels in the same registers as the decimal one, and leaves this
 * file without an encoding. */

#include "wrap.h"

#define WRAP_FORMAT(width, twin)                                                          \
    twin strtod##width(const char *, char **);                                            \
    int strfromd##width(char *, size_t, const char *, twin);                              \
    CONVERTS(twin, strtod##width)                                                         \
    BEFORE(int, strfromd##width, (char *to, size_t size, const char *format, twin value), \
           (to, size, format, value), (WRITES(to, size), READS_TEXT(format)))

#pragma GCC diagnostic ignored "-Wbuiltin-declaration-mismatch"
WRAP_FORMAT(32, float)
WRAP_FORMAT(64, double)
WRAP_FORMAT(128, long double)

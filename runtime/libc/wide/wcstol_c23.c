/* As stdlib/strtol_c23.c, for wide text. */

#include "../internal.h"
#include <bits/wide_numeral.h>
#include <stdint.h>

long __isoc23_strtol(const char *, char **, int);
unsigned long __isoc23_strtoul(const char *, char **, int);

#define DEFINE_INTEGER(type, name, parse)                                \
    type __isoc23_##name(const wchar_t *text, wchar_t **end, int base) { \
        __PARSE_WIDE(__isoc23_##parse, base);                            \
    }

DEFINE_INTEGER(long, wcstol, strtol)
DEFINE_INTEGER(long long, wcstoll, strtol)
DEFINE_INTEGER(intmax_t, wcstoimax, strtol)
DEFINE_INTEGER(unsigned long, wcstoul, strtoul)
DEFINE_INTEGER(unsigned long long, wcstoull, strtoul)
DEFINE_INTEGER(uintmax_t, wcstoumax, strtoul)

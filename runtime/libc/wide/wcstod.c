#include "../internal.h"
#include <bits/wide_numeral.h>
#include <inttypes.h>
#include <stdlib.h>
#include <wchar.h>

#define DEFINE_INTEGER(type, name, parse) \
    PUBLIC type name(const wchar_t *text, wchar_t **end, int base) { __PARSE_WIDE(parse, base); }

DEFINE_INTEGER(long, wcstol, strtol)
DEFINE_INTEGER(long long, wcstoll, strtol)
DEFINE_INTEGER(intmax_t, wcstoimax, strtol)
DEFINE_INTEGER(unsigned long, wcstoul, strtoul)
DEFINE_INTEGER(unsigned long long, wcstoull, strtoul)
DEFINE_INTEGER(uintmax_t, wcstoumax, strtoul)

PUBLIC float wcstof(const wchar_t *text, wchar_t **end) { __PARSE_WIDE(strtof); }
PUBLIC double wcstod(const wchar_t *text, wchar_t **end) { __PARSE_WIDE(strtod); }
PUBLIC long double wcstold(const wchar_t *text, wchar_t **end) { __PARSE_WIDE(strtold); }

/* wcstodN (C23 7.31.4.1.3). */
#include <bits/wide_numeral.h>
#include <stdlib.h>
#include <wchar.h>

#include "library.h"

#define DEFINE(T, N, ...)                                                                          \
    PUBLIC T wcsto##N(const wchar_t *restrict text, wchar_t **restrict end) {                      \
        __PARSE_WIDE(strto##N);                                                                    \
    }

EACH_WIDTH(DEFINE, )

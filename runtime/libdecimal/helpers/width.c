/* Conversions among the decimal widths. */
#include "helpers.h"

#define DEFINE(name, from, to)                                                                     \
    _Decimal##to HELPER(name)(_Decimal##from x) {                                                  \
        _Decimal##to result;                                                                       \
        __dfp_convert(&result, &__dfp_decimal##to, &x, &__dfp_decimal##from);                      \
        return result;                                                                             \
    }

DEFINE(extendsddd2, 32, 64)
DEFINE(extendsdtd2, 32, 128)
DEFINE(extendddtd2, 64, 128)
DEFINE(truncddsd2, 64, 32)
DEFINE(trunctdsd2, 128, 32)
DEFINE(trunctddd2, 128, 64)

/* Conversions between binary and decimal floating types. */
#include "helpers.h"

#define DEFINE(Binary, width, to_decimal, to_binary)                                               \
    _Decimal##width HELPER(to_decimal)(Binary x) {                                                 \
        _Decimal##width result;                                                                    \
        __dfp_from_binary(&result, &__dfp_decimal##width, &x, sizeof x);                           \
        return result;                                                                             \
    }                                                                                              \
    Binary HELPER(to_binary)(_Decimal##width x) {                                                  \
        Binary result;                                                                             \
        __dfp_to_binary(&result, sizeof result, &x, &__dfp_decimal##width);                        \
        return result;                                                                             \
    }

DEFINE(float, 32, extendsfsd, truncsdsf)
DEFINE(float, 64, extendsfdd, truncddsf)
DEFINE(float, 128, extendsftd, trunctdsf)
DEFINE(double, 32, truncdfsd, extendsddf)
DEFINE(double, 64, extenddfdd, truncdddf)
DEFINE(double, 128, extenddftd, trunctddf)
DEFINE(long double, 32, trunctfsd, extendsdtf)
DEFINE(long double, 64, trunctfdd, extendddtf)
DEFINE(long double, 128, extendtftd, trunctdtf)

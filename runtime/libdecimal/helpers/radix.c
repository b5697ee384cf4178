/* Conversions between binary and decimal floating types. */
#include "../fast/decimal64.h"

static const double powers_of_ten[] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,
    1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
};

/* Where a double holds both the coefficient and the power of ten, one operation rounds as the whole
 * conversion must. Returns whether that was so. Traps are left to software, for QEMU's sake. */
static bool convert_exact_parts(double *result, uint64_t bits) {
    long exponent;
    int64_t coefficient = unpack(bits, &exponent);
    long places = BIAS - exponent;
    if (coefficient >> 53 != 0 || (uint64_t)places > 18 || __enabled_traps) return false;
    double numerator = coefficient, denominator = powers_of_ten[places];
    *result = (bits < SIGN ? numerator : -numerator) / denominator;
    return true;
}

INLINE void to_binary_format(void *result, int size, const void *x, const struct format *from) {
    bool is_done = size == 8 && from->size == 8 && convert_exact_parts(result, *(uint64_t *)x);
    if (!is_done) __dfp_to_binary(result, size, x, from);
}

#define DEFINE(Binary, width, to_decimal, to_binary)                                               \
    _Decimal##width HELPER(to_decimal)(Binary x) {                                                 \
        _Decimal##width result;                                                                    \
        __dfp_from_binary(&result, &__dfp_decimal##width, &x, sizeof x);                           \
        return result;                                                                             \
    }                                                                                              \
    Binary HELPER(to_binary)(_Decimal##width x) {                                                  \
        Binary result;                                                                             \
        to_binary_format(&result, sizeof result, &x, &__dfp_decimal##width);                       \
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

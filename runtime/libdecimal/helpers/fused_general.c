/* The fused operations on decimal32 and decimal128. */
#include "../fast/decimal128.h"

/* Whether the product has at most 34 digits and a moderate exponent. */
static bool is_product_exact(_Decimal128 x, _Decimal128 y) {
    struct unpacked128 a = unpack128(x), b = unpack128(y);
    struct pair m = a.coefficient, n = b.coefficient;
    if ((m.high | n.high) != 0 || !is_moderate(a.exponent + b.exponent - BIAS128)) return false;
    return m.low < power_of_ten(17) && n.low < power_of_ten(17);
}

#define DEFINE(name, form)                                                                         \
    _Decimal32 HELPER(name##sd4)(_Decimal32 x, _Decimal32 y, _Decimal32 z) {                       \
        __dfp_apply_fused(&x, &y, &z, form, &__dfp_decimal32);                                     \
        return x;                                                                                  \
    }                                                                                              \
    _Decimal128 HELPER(name##td4)(_Decimal128 x, _Decimal128 y, _Decimal128 z) {                   \
        if (!((form) & FUSED_NEGATE) && is_product_exact(x, y)) {                                  \
            return (form) & FUSED_SUBTRACT ? x * y - z : x * y + z;                                \
        }                                                                                          \
        __dfp_apply_fused(&x, &y, &z, form, &__dfp_decimal128);                                    \
        return x;                                                                                  \
    }

DEFINE(fma, FUSED_ADD)
DEFINE(fms, FUSED_SUBTRACT)
DEFINE(fnma, FUSED_NEGATE)
DEFINE(fnms, FUSED_NEGATE | FUSED_SUBTRACT)

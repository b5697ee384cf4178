/* The fused operations on decimal32 and decimal128. */
#include "helpers.h"

#define DEFINE(name, form, T, M, format)                                                           \
    T HELPER(name##M##4)(T x, T y, T z) {                                                          \
        __dfp_apply_fused(&x, &y, &z, form, &format);                                              \
        return x;                                                                                  \
    }

#define DEFINE_ALL(...)                                                                            \
    DEFINE(fma, FUSED_ADD, __VA_ARGS__)                                                            \
    DEFINE(fms, FUSED_SUBTRACT, __VA_ARGS__)                                                       \
    DEFINE(fnma, FUSED_NEGATE, __VA_ARGS__)                                                        \
    DEFINE(fnms, FUSED_NEGATE | FUSED_SUBTRACT, __VA_ARGS__)

DEFINE_ALL(_Decimal32, sd, __dfp_decimal32)
DEFINE_ALL(_Decimal128, td, __dfp_decimal128)

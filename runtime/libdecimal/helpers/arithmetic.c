/* Arithmetic on decimal32 and decimal128. */
#include "helpers.h"

#define DEFINE(name, operation, T, M, format)                                                      \
    T HELPER(name##M##3)(T x, T y) {                                                               \
        __dfp_apply(&x, &y, operation, &format);                                                   \
        return x;                                                                                  \
    }

#define DEFINE_FUSED(name, form, T, M, format)                                                     \
    T HELPER(name##M##4)(T x, T y, T z) {                                                          \
        __dfp_apply_fused(&x, &y, &z, form, &format);                                              \
        return x;                                                                                  \
    }

#define DEFINE_ALL(...)                                                                            \
    DEFINE(add, __dfp_add, __VA_ARGS__)                                                            \
    DEFINE(sub, __dfp_subtract, __VA_ARGS__)                                                       \
    DEFINE(mul, __dfp_multiply, __VA_ARGS__)                                                       \
    DEFINE(div, __dfp_divide, __VA_ARGS__)                                                         \
    DEFINE(quantize, __dfp_quantize, __VA_ARGS__)                                                  \
    DEFINE_FUSED(fma, FUSED_ADD, __VA_ARGS__)                                                      \
    DEFINE_FUSED(fms, FUSED_SUBTRACT, __VA_ARGS__)                                                 \
    DEFINE_FUSED(fnma, FUSED_NEGATE, __VA_ARGS__)                                                  \
    DEFINE_FUSED(fnms, FUSED_NEGATE | FUSED_SUBTRACT, __VA_ARGS__)

DEFINE_ALL(_Decimal32, sd, __dfp_decimal32)
DEFINE_ALL(_Decimal128, td, __dfp_decimal128)

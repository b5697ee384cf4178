/* Conversions between integers and decimal32 or decimal128. */
#include "helpers.h"

#define DEFINE(Integer, sign, mode, least, greatest, T, M, format)                                 \
    Integer HELPER(fix##sign##M##mode)(T x) {                                                      \
        return __dfp_to_integer(&x, FE_DEC_TOWARDZERO, least, greatest, &format);                  \
    }                                                                                              \
    T HELPER(float##sign##mode##M)(Integer value) {                                                \
        T result;                                                                                  \
        __dfp_from_integer(&result, value, least < 0, &format);                                    \
        return result;                                                                             \
    }

#define DEFINE_ALL(...)                                                                            \
    DEFINE(int32_t, , si, INT32_MIN, INT32_MAX, __VA_ARGS__)                                       \
    DEFINE(int64_t, , di, INT64_MIN, INT64_MAX, __VA_ARGS__)                                       \
    DEFINE(uint32_t, uns, si, 0, UINT32_MAX, __VA_ARGS__)                                          \
    DEFINE(uint64_t, uns, di, 0, UINT64_MAX, __VA_ARGS__)

DEFINE_ALL(_Decimal32, sd, __dfp_decimal32)
DEFINE_ALL(_Decimal128, td, __dfp_decimal128)

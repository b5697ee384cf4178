/* Conversions between integers and decimal32 or decimal128. */
#include "../fast/decimal128.h"
#include "../fast/decimal32.h"

OUT_OF_LINE _Decimal32 make_sd(uint64_t sign, uint64_t magnitude) {
    return pack_word32(sign, BIAS32, magnitude);
}

OUT_OF_LINE _Decimal128 make_td(uint64_t sign, uint64_t magnitude) {
    struct pair coefficient = {0, magnitude};
    if (RARELY(magnitude >= TEN_TO_18)) {
        coefficient = (struct pair){magnitude / TEN_TO_18, magnitude % TEN_TO_18};
    }
    return __dfp_pack128(sign, BIAS128, coefficient);
}

#define FROM_INTEGER(Integer, sign, mode, least, T, M)                                             \
    T HELPER(float##sign##mode##M)(Integer value) {                                                \
        bool negative = least < 0 && (int64_t)value < 0;                                           \
        return negative ? make_##M(SIGN, -(uint64_t)value) : make_##M(0, value);                   \
    }

#define DEFINE(Integer, sign, mode, least, greatest)                                               \
    FROM_INTEGER(Integer, sign, mode, least, _Decimal32, sd)                                       \
    FROM_INTEGER(Integer, sign, mode, least, _Decimal128, td)                                      \
    Integer HELPER(fix##sign##sd##mode)(_Decimal32 x) { return (_Decimal64)x; }                    \
    Integer HELPER(fix##sign##td##mode)(_Decimal128 x) {                                           \
        return __dfp_to_integer(&x, FE_DEC_TOWARDZERO, least, greatest, &__dfp_decimal128);        \
    }

DEFINE(int32_t, , si, INT32_MIN, INT32_MAX)
DEFINE(int64_t, , di, INT64_MIN, INT64_MAX)
DEFINE(uint32_t, uns, si, 0, UINT32_MAX)
DEFINE(uint64_t, uns, di, 0, UINT64_MAX)

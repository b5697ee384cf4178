/* Conversions among the decimal widths. */
#include "decimal128.h"
#include "decimal32.h"

#define DEFINE_GENERAL(name, from, to)                                                             \
    _Decimal##to name(_Decimal##from x) {                                                          \
        _Decimal##to result;                                                                       \
        __dfp_convert(&result, &__dfp_decimal##to, &x, &__dfp_decimal##from);                      \
        return result;                                                                             \
    }

OUT_OF_LINE DEFINE_GENERAL(general_32_to_64, 32, 64)
OUT_OF_LINE DEFINE_GENERAL(general_32_to_128, 32, 128)
OUT_OF_LINE DEFINE_GENERAL(general_64_to_32, 64, 32)
OUT_OF_LINE DEFINE_GENERAL(general_64_to_128, 64, 128)
OUT_OF_LINE DEFINE_GENERAL(general_128_to_64, 128, 64)
DEFINE_GENERAL(HELPER(trunctdsd2), 128, 32)

_Decimal64 HELPER(extendsddd2)(_Decimal32 x) {
    struct unpacked32 a = unpack32(x);
    if (RARELY(a.exponent >= SPECIAL32)) return general_32_to_64(x);
    return from_bits(pack(a.sign, a.exponent + BIAS - BIAS32, a.coefficient));
}

_Decimal128 HELPER(extendsdtd2)(_Decimal32 x) {
    struct unpacked32 a = unpack32(x);
    if (RARELY(a.exponent >= SPECIAL32)) return general_32_to_128(x);
    return __dfp_pack128(a.sign, a.exponent + BIAS128 - BIAS32, (struct pair){0, a.coefficient});
}

_Decimal128 HELPER(extendddtd2)(_Decimal64 x) {
    long exponent;
    uint64_t bits = bits_of(x), coefficient = unpack(bits, &exponent);
    if (RARELY(exponent >= SPECIAL)) return general_64_to_128(x);
    return __dfp_pack128(bits & SIGN, exponent + BIAS128 - BIAS, (struct pair){0, coefficient});
}

_Decimal32 HELPER(truncddsd2)(_Decimal64 x) {
    long exponent;
    uint64_t bits = bits_of(x), coefficient = unpack(bits, &exponent);
    if (RARELY(exponent >= SPECIAL)) return general_64_to_32(x);
    return pack_word32(bits & SIGN, exponent + BIAS32 - BIAS, coefficient);
}

_Decimal64 HELPER(trunctddd2)(_Decimal128 x) {
    struct unpacked128 a = unpack128(x);
    uint64_t exponent = a.exponent + BIAS - BIAS128;
    if (RARELY(exponent > MAX_BIASED - 19)) return general_128_to_64(x);
    struct uint128 n = pair_to_binary(a.coefficient);
    if (n.high != 0) return from_bits(__dfp_round_wide64(a.sign, exponent, n.high, n.low));
    return from_bits(pack_word(a.sign, exponent, n.low));
}

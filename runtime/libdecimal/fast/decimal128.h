/* The fast paths of decimal128, whose coefficient is a `struct pair`. Signs and exponents are held
 * as in decimal64.h, with decimal128's own bias. */
#ifndef DECIMAL128_H
#define DECIMAL128_H

#include "../helpers/bits.h"
#include "pair.h"

enum { BIAS128 = 6176, MAX_BIASED128 = 12287, SPECIAL128 = SPECIAL * 16 };

struct unpacked128 {
    uint64_t sign;
    long exponent;
    struct pair coefficient;
};

#ifdef __DECIMAL_BID_FORMAT__

/* A coefficient that is not canonical counts as special, and so goes to the general algorithm. */
INLINE struct unpacked128 unpack128(_Decimal128 x) {
    struct uint128 bits = bits_of128(x);
    struct unpacked128 result = {bits.high & SIGN, bits.high << 1 >> 50, {0, bits.low}};
    uint64_t high = bits.high << 15 >> 15;
    if (high != 0 || bits.low >= TEN_TO_18) {
        result.coefficient.high = divide_wide(high, bits.low, 18, &result.coefficient.low);
        if (RARELY(result.coefficient.high >= TEN_TO_16)) result.exponent = SPECIAL128;
    }
    if (RARELY(result.exponent > MAX_BIASED128)) result.exponent = SPECIAL128;
    return result;
}

INLINE struct uint128 encode128(uint64_t sign, uint64_t exponent, struct pair coefficient) {
    struct uint128 bits = pair_to_binary(coefficient);
    return (struct uint128){sign | exponent << 49 | bits.high, bits.low};
}

#else

/* Without its last six declets and four bits of the exponent, the encoding is that of a decimal64
 * whose coefficient is the high word of the pair. */

INLINE struct unpacked128 unpack128(_Decimal128 x) {
    struct uint128 bits = bits_of128(x);
    long exponent = __dfp_upper_exponents[bits.high >> 58] * 16 + (bits.high >> 46 & 0xfff), unused;
    struct unpacked128 result = {bits.high & SIGN, exponent, {0, from_declets(bits.low)}};
    uint64_t upper = bits.high << 18 >> 14 | bits.low >> 60;
    if (bits.low << 4 >> 34 != 0) result.coefficient.low += from_declets(bits.low >> 30) * TEN_TO_9;
    if ((upper | __dfp_leading_digits[bits.high >> 58]) != 0) {
        result.coefficient.high = unpack(bits.high >> 58 << 58 | upper, &unused);
    }
    return result;
}

INLINE struct uint128 encode128(uint64_t sign, uint64_t exponent, struct pair coefficient) {
    uint64_t upper = sign | exponent >> 12 << 61, low = 0;
    if (coefficient.high != 0) upper = pack_long(sign, exponent >> 4, coefficient.high);
    if (coefficient.low >= TEN_TO_9) {
        low = to_declets(coefficient.low / TEN_TO_9) << 30;
        coefficient.low %= TEN_TO_9;
    }
    uint64_t high = upper >> 58 << 58 | (exponent & 0xfff) << 46 | upper << 14 >> 18;
    return (struct uint128){high, upper << 60 | low | to_declets(coefficient.low)};
}

#endif

/* Whether a result near this exponent can neither overflow nor underflow. */
INLINE bool is_moderate(long exponent) { return (uint64_t)(exponent - 72) < MAX_BIASED128 - 144; }

_Decimal128 __dfp_pack128(uint64_t sign, long exponent, struct pair coefficient);
/* Rounds and packs up to 37 digits. Only a coefficient of over 34 may be `sticky`, which says that
 * the true one is a little greater. */
_Decimal128 __dfp_round128(uint64_t sign, long exponent, struct pair coefficient, bool sticky);

INLINE _Decimal128 pack_pair(uint64_t sign, long exponent, struct pair coefficient, bool sticky) {
    if (coefficient.high < TEN_TO_16) return __dfp_pack128(sign, exponent, coefficient);
    return __dfp_round128(sign, exponent, coefficient, sticky);
}

/* Rounds off from 1 to 18 digits, and raises inexact if they, or `sticky`, are not zero. */
INLINE struct pair shorten_pair(uint64_t sign, struct pair n, long digits, bool sticky) {
    uint64_t remainder = 2 * divide_pair(&n, digits) + sticky;
    if (RARELY(remainder == 0)) return n;
    raise_flags(FE_INEXACT);
    n.low = round_quotient(__dfp_round, sign, n.low, remainder, 2 * power_of_ten(digits));
    return RARELY(n.low == TEN_TO_18) ? (struct pair){n.high + 1, 0} : n;
}

/* The general algorithm, for what a fast path leaves. */
_Decimal128 __dfp_apply128(_Decimal128 x, _Decimal128 y, binary_operation *operation);

#endif

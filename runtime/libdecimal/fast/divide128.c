/* Both coefficients are scaled so that their ratio lies in [0.1, 1), and made binary. One division
 * gives a reciprocal, and six multiplications by it give six digits each. Each estimate is low by
 * less than 1.1, and the next step makes up for it. */
#include "decimal128.h"

enum { STEP = 1000000 };

/* n * factor modulo 2^128, for a factor below 2^31. */
INLINE struct uint128 times(struct uint128 n, uint64_t factor) {
    uint64_t carry = ((n.low >> 32) * factor + ((uint32_t)n.low * factor >> 32)) >> 32;
    return (struct uint128){n.high * factor + carry, n.low * factor};
}

INLINE struct uint128 minus(struct uint128 a, struct uint128 b) {
    return (struct uint128){a.high - b.high - (a.low < b.low), a.low - b.low};
}

INLINE uint64_t next_digits(struct uint128 *remainder, struct uint128 divisor,
                            uint64_t reciprocal) {
    uint64_t digits = (remainder->high >> 15) * reciprocal >> 43;
    *remainder = minus(times(*remainder, STEP), times(divisor, digits));
    return digits;
}

INLINE uint64_t next_word(struct uint128 *remainder, struct uint128 divisor, uint64_t reciprocal) {
    uint64_t word = next_digits(remainder, divisor, reciprocal);
    word = word * STEP + next_digits(remainder, divisor, reciprocal);
    return word * STEP + next_digits(remainder, divisor, reciprocal);
}

/* Scales a coefficient that is not zero to 34 digits, and returns by how many. */
INLINE long widen(struct pair *coefficient) {
    if (coefficient->high >= TEN_TO_15) return 0;
    long room = 34 - pair_digits(*coefficient);
    *coefficient = scaled_up(*coefficient, room);
    return room;
}

/* Removes up to `spare` trailing zeros. */
OUT_OF_LINE _Decimal128 pack_exact(uint64_t sign, long preferred, struct pair quotient,
                                   long spare) {
    if (spare >= 18 && quotient.low == 0) {
        drop_word(&quotient);
        spare -= 18;
    }
    for (long zeros = 16; zeros > 0; zeros >>= 1) {
        struct pair shorter = quotient;
        if (zeros > spare || divide_pair(&shorter, zeros) != 0) continue;
        quotient = shorter;
        spare -= zeros;
    }
    return pack_pair(sign, preferred - spare, quotient, false);
}

_Decimal128 HELPER(divtd3)(_Decimal128 x, _Decimal128 y) {
    struct unpacked128 a = unpack128(x), b = unpack128(y);
    long preferred = a.exponent - b.exponent + BIAS128;
    bool is_unusual = b.exponent >= SPECIAL128 || is_zero_pair(b.coefficient);
    if (RARELY(is_unusual || !is_moderate(preferred))) return __dfp_apply128(x, y, __dfp_divide);
    uint64_t sign = a.sign ^ b.sign;
    if (RARELY(is_zero_pair(a.coefficient))) return __dfp_pack128(sign, preferred, a.coefficient);

    long scale = 36 + widen(&a.coefficient) - widen(&b.coefficient);
    struct uint128 remainder = pair_to_binary(a.coefficient);
    struct uint128 divisor = pair_to_binary(b.coefficient);
    if (!is_below(a.coefficient, b.coefficient)) {
        divisor = times(divisor, 10);
        scale--;
    }
    uint64_t reciprocal = ((uint64_t)STEP << 43) / ((divisor.high >> 15) + 1);
    struct pair quotient = {next_word(&remainder, divisor, reciprocal), 0};
    uint64_t low = next_word(&remainder, divisor, reciprocal);
    struct uint128 beyond = minus(remainder, divisor);
    if (RARELY((int64_t)beyond.high >= 0)) {
        remainder = beyond;
        low++;
    }
    quotient = pair_sum(quotient, (struct pair){0, low});
    if (RARELY((remainder.high | remainder.low) == 0)) {
        return pack_exact(sign, preferred, quotient, scale);
    }
    return __dfp_round128(sign, preferred - scale, quotient, true);
}

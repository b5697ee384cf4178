/* Long multiplication in base 10^9, whose columns pair up into four words of base 10^18. */
#include "decimal128.h"

struct halves {
    uint64_t upper, lower;
};

INLINE struct halves split(uint64_t word) {
    if (word < TEN_TO_9) return (struct halves){0, word};
    return (struct halves){word / TEN_TO_9, word % TEN_TO_9};
}

/* Makes a word of two columns, and leaves in `carry` what goes to the next. */
INLINE uint64_t word_of(uint64_t odd, uint64_t even, uint64_t *carry) {
    struct halves middle = split(odd);
    uint64_t word = even + middle.lower * TEN_TO_9 + *carry, over = word / TEN_TO_18;
    *carry = middle.upper + over;
    return word - over * TEN_TO_18;
}

/* Rounds three words and a sticky bit, where the first word is not zero. */
INLINE _Decimal128 round_triple(uint64_t sign, long exponent, uint64_t top, struct pair rest,
                                bool sticky) {
    long digits = count_digits(top);
    sticky |= divide_pair(&rest, digits) != 0;
    rest.high += top * power_of_ten(18 - digits);
    return __dfp_round128(sign, exponent + digits, rest, sticky);
}

OUT_OF_LINE _Decimal128 multiply_long(uint64_t sign, long exponent, struct pair x, struct pair y) {
    struct halves a = split(x.low), b = split(x.high), c = split(y.low), d = split(y.high);
    uint64_t carry = 0;
    uint64_t first = word_of(a.upper * c.lower + a.lower * c.upper, a.lower * c.lower, &carry);
    if ((x.high | y.high) == 0) {
        return pack_pair(sign, exponent, (struct pair){a.upper * c.upper + carry, first}, false);
    }
    uint64_t second =
        word_of(a.lower * d.upper + a.upper * d.lower + b.lower * c.upper + b.upper * c.lower,
                a.lower * d.lower + a.upper * c.upper + b.lower * c.lower, &carry);
    uint64_t third = word_of(b.lower * d.upper + b.upper * d.lower,
                             a.upper * d.upper + b.lower * d.lower + b.upper * c.upper, &carry);
    uint64_t top = b.upper * d.upper + carry;
    if (top != 0) {
        return round_triple(sign, exponent + 18, top, (struct pair){third, second}, first != 0);
    }
    if (third != 0) return round_triple(sign, exponent, third, (struct pair){second, first}, false);
    return pack_pair(sign, exponent, (struct pair){second, first}, false);
}

_Decimal128 HELPER(multd3)(_Decimal128 x, _Decimal128 y) {
    struct unpacked128 a = unpack128(x), b = unpack128(y);
    long exponent = a.exponent + b.exponent - BIAS128;
    if (RARELY(!is_moderate(exponent))) return __dfp_apply128(x, y, __dfp_multiply);
    struct pair m = a.coefficient, n = b.coefficient;
    if ((m.high | n.high | (m.low | n.low) >> 29) != 0) {
        return multiply_long(a.sign ^ b.sign, exponent, m, n);
    }
    return __dfp_pack128(a.sign ^ b.sign, exponent, (struct pair){0, m.low * n.low});
}

/* The fast paths of decimal32, whose every intermediate result fits a word. Signs and exponents are
 * held as in decimal64.h, with decimal32's own bias. */
#ifndef DECIMAL32_H
#define DECIMAL32_H

#include "../helpers/bits.h"
#include "decimal64.h"

enum { BIAS32 = 101, MAX_BIASED32 = 191, SPECIAL32 = SPECIAL / 4, TEN_TO_7 = 10000000 };

struct unpacked32 {
    uint64_t sign;
    long exponent;
    uint64_t coefficient;
};

#ifdef __DECIMAL_BID_FORMAT__

INLINE struct unpacked32 unpack32(_Decimal32 x) {
    uint64_t bits = bits_of32(x), sign = bits >> 31 << 63, coefficient = bits & 0x7fffff;
    long exponent = bits >> 23 & 0xff;
    if (RARELY(exponent > MAX_BIASED32)) {
        exponent = bits >> 21 & 0xff;
        coefficient = (bits & 0x1fffff) | 0x800000;
        if (exponent > MAX_BIASED32) exponent = SPECIAL32;
        if (coefficient >= TEN_TO_7) coefficient = 0;
    }
    return (struct unpacked32){sign, exponent, coefficient};
}

INLINE _Decimal32 pack32(uint64_t sign, uint64_t exponent, uint64_t coefficient) {
    uint64_t bits = exponent << 23 | coefficient;
    if (RARELY(coefficient >> 23 != 0)) bits = (exponent | 0x300) << 21 | (coefficient & 0x1fffff);
    return from_bits32(sign >> 32 | bits);
}

#else

INLINE struct unpacked32 unpack32(_Decimal32 x) {
    uint64_t bits = bits_of32(x), head = bits >> 26;
    uint64_t thousands = append_declet(__dfp_leading_digits[head], bits, 10);
    long exponent = (__dfp_upper_exponents[head] >> 2) + (bits >> 20 & 0x3f);
    uint64_t coefficient = append_declet(thousands, bits, 0);
    return (struct unpacked32){bits >> 31 << 63, exponent, coefficient};
}

INLINE _Decimal32 pack32(uint64_t sign, uint64_t exponent, uint64_t coefficient) {
    uint64_t declets = to_declets(coefficient), mark = mark_of(exponent >> 6, declets >> 20);
    return from_bits32(sign >> 32 | mark << 26 | (exponent & 0x3f) << 20 | (declets & 0xfffff));
}

#endif

/* Rounds and packs any coefficient at any exponent. Only a coefficient of over 7 digits may be
 * `sticky`, which says that the true one is a little greater. */
_Decimal32 __dfp_round32(uint64_t sign, long exponent, uint64_t coefficient, bool sticky);

INLINE _Decimal32 pack_word32(uint64_t sign, long exponent, uint64_t coefficient) {
    if (coefficient >= TEN_TO_7 || (uint64_t)exponent > MAX_BIASED32) {
        return __dfp_round32(sign, exponent, coefficient, false);
    }
    return pack32(sign, exponent, coefficient);
}

#endif

/* From the interchange formats and integers to the wide type. */

#include "wide.h"

struct wide from_words(u64 high, u64 low, int power, bool negative) {
    if ((high | low) == 0) return zero(negative);
    int shift = high & TOP_BIT ? 0 : leading_zeros(high, low);
    shift_left(&high, &low, shift);
    return (struct wide){high, low, power + 127 - shift, NONZERO, negative};
}

/* The encoding is at the top of high:low. */
static inline struct wide unpack(u64 high, u64 low, int exponent_bits) {
    bool negative = high >> 63;
    int all_ones = (1 << exponent_bits) - 1, bias = all_ones >> 1;
    int biased = high >> (63 - exponent_bits) & all_ones;
    shift_left(&high, &low, exponent_bits);
    high &= ~TOP_BIT;
    if (biased == 0) return from_words(high, low, 1 - bias - 127, negative);
    enum wide_kind kind = biased < all_ones ? NONZERO : high | low ? NOT_A_NUMBER : INFINITE;
    return (struct wide){high | TOP_BIT, low, biased - bias, kind, negative};
}

struct wide from_float(float value) {
    return unpack((u64)(union float_bits){value}.bits << 32, 0, 8);
}

struct wide from_double(double value) { return unpack((union double_bits){value}.bits, 0, 11); }

struct wide from_long_double(long double value) {
    union long_double_bits parts = {value};
    return unpack(parts.high, parts.low, 15);
}

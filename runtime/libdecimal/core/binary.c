/* Correctly rounded conversions between decimal and binary floating point. Both directions scale
 * by a power of two in decimal. A NaN keeps its sign and loses its payload. */
#include "number.h"

struct binary_format {
    int fraction_bits, exponent_bits;
};

/* Indexed by size / 8. */
static const struct binary_format binary_formats[] = {{23, 8}, {52, 11}, {112, 15}};

static struct uint128 shift_left(struct uint128 n, long count) {
    if (count >= 64) return (struct uint128){n.low << (count - 64), 0};
    return (struct uint128){n.high << count | n.low >> 1 >> (63 - count), n.low << count};
}

static struct uint128 halve(struct uint128 n) {
    return (struct uint128){n.high >> 1, n.low >> 1 | n.high << 63};
}

static struct uint128 add(struct uint128 a, struct uint128 b) {
    uint64_t low = a.low + b.low;
    return (struct uint128){a.high + b.high + (low < a.low), low};
}

static struct uint128 shifted_word(uint64_t value, long count) {
    return shift_left((struct uint128){0, value}, count);
}

static bool is_below(struct uint128 a, struct uint128 b) {
    return a.high != b.high ? a.high < b.high : a.low < b.low;
}

static long max_biased(const struct binary_format *format) {
    return (1l << format->exponent_bits) - 1;
}

/* The exponent of the last bit of a subnormal number. */
static long min_exponent(const struct binary_format *format) {
    return 1 - max_biased(format) / 2 - format->fraction_bits;
}

static void decode(struct number *x, const void *bits, int size) {
    const struct binary_format *format = &binary_formats[size / 8];
    const uint64_t *words = bits;
    uint64_t first = size == 4 ? *(const uint32_t *)bits : words[0];
    int upper_bits = format->fraction_bits % 64;
    uint64_t upper = first & ((1ul << upper_bits) - 1), lower = size == 16 ? words[1] : 0;
    long biased = first >> upper_bits & max_biased(format);
    __dfp_set(x, first >> (upper_bits + format->exponent_bits), 0, 0);

    if (biased == max_biased(format)) {
        x->kind = (upper | lower) == 0         ? __DFP_INFINITE
                  : upper >> (upper_bits - 1) ? __DFP_QUIET_NAN
                                              : __DFP_SIGNALING_NAN;
        return;
    }
    if (biased != 0) upper |= 1ul << upper_bits;
    if ((upper | lower) == 0) return;
    struct uint128 significand = {size == 16 ? upper : 0, size == 16 ? lower : upper};
    long exponent = min_exponent(format) + max(biased - 1, 0);
    /* An odd significand gives no trailing zeros, so an exact result has the exponent nearest 0. */
    for (; exponent < 0 && significand.low % 2 == 0; exponent++) significand = halve(significand);
    __nat_from_binary(&x->coefficient, significand.high, significand.low);
    __dfp_scale_by_two(x, exponent);
}

void __dfp_from_binary(void *result, const struct format *to, const void *x, int size) {
    struct number a;
    decode(&a, x, size);
    __dfp_propagate_nan(&a, &a);
    __dfp_store(result, &a, to);
}

static int binary_mode(void) {
    switch (fegetround()) {
    case FE_UPWARD: return FE_DEC_UPWARD;
    case FE_DOWNWARD: return FE_DEC_DOWNWARD;
    case FE_TOWARDZERO: return FE_DEC_TOWARDZERO;
    default: return FE_DEC_TONEAREST;
    }
}

/* Scales x, which is finite and not zero, to a significand that has from 2 to 9 bits too many, or
 * at most that for a subnormal. Returns the exponent of its last bit. */
static long scale_to_significand(struct number *x, const struct binary_format *format) {
    /* Far outside the format's range, every magnitude gives the same result. */
    long magnitude = magnitude_of(x), limit = max_biased(format) / 6 + 40;
    long clamped = max(min(magnitude, limit), -limit);
    x->exponent += clamped - magnitude;

    long log2_at_least = (clamped * 217706 >> 16) - 1; /* 217706 / 2^16 is log2(10) */
    long exponent = max(log2_at_least - format->fraction_bits, min_exponent(format)) - 2;
    __dfp_scale_by_two(x, -exponent);
    if (x->exponent > 0) __dfp_pad(x, x->exponent);
    x->sticky |= __nat_shift_right(&x->coefficient, -x->exponent) != REST_ZERO;
    return exponent;
}

/* The encoding of a finite magnitude that is not zero. */
static struct uint128 round_to_binary(struct number *x, const struct binary_format *format) {
    long exponent = scale_to_significand(x, format);
    struct uint128 significand = __nat_to_binary(&x->coefficient);
    struct uint128 limit = shifted_word(2, format->fraction_bits);
    enum rest rest = with_sticky(REST_ZERO, x->sticky);
    for (; exponent < min_exponent(format) || !is_below(significand, limit); exponent++) {
        rest = with_sticky(significand.low & 1 ? REST_HALF : REST_ZERO, rest != REST_ZERO);
        significand = halve(significand);
    }

    /* The leading bit, and any carry out of rounding, add to the exponent field. */
    int mode = binary_mode();
    bool up = rounds_up(mode, x->negative, significand.low & 1, rest);
    long biased = min(exponent - min_exponent(format), max_biased(format));
    struct uint128 bits = add(add(significand, shifted_word(up, 0)),
                              shifted_word(biased, format->fraction_bits));
    struct uint128 infinity = shifted_word(max_biased(format), format->fraction_bits);
    if (is_below(bits, infinity)) {
        if (rest == REST_ZERO) return bits;
        raise_flags(is_below(significand, halve(limit)) ? FE_INEXACT | FE_UNDERFLOW : FE_INEXACT);
        return bits;
    }
    raise_flags(FE_OVERFLOW | FE_INEXACT);
    if (rounds_up(mode, x->negative, true, REST_ABOVE_HALF)) return infinity;
    return add(infinity, (struct uint128){UINT64_MAX, UINT64_MAX});
}

void __dfp_to_binary(void *result, int size, const void *x, const struct format *from) {
    const struct binary_format *format = &binary_formats[size / 8];
    struct number a;
    __dfp_load(&a, x, from);
    struct uint128 bits = {0, 0};
    if (!is_finite(&a)) {
        bool quiet_bit = __dfp_propagate_nan(&a, &a);
        bits = shifted_word(max_biased(format) << 1 | quiet_bit, format->fraction_bits - 1);
    } else if (!is_zero(&a)) {
        bits = round_to_binary(&a, format);
    }
    bits = add(bits, shifted_word(a.negative, 8 * size - 1));

    if (size == 4) *(uint32_t *)result = bits.low;
    else if (size == 8) *(uint64_t *)result = bits.low;
    else *(struct uint128 *)result = bits;
}

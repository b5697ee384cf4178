/* Integers of many words, as compiled code hands them to the library.
 *
 * As in libgcc, an operand is the address of its 64-bit limbs and a precision, which is its width,
 * negated if it is signed. The most significant limb comes first, and is extended above the width.
 * In a result those bits may hold anything.
 *
 * The routines work on magnitudes in 32-bit digits, lowest first, because the T2 gives only the
 * lower word of a product. The decimal library uses this header too. */

#ifndef LIBC_BITINT_H
#define LIBC_BITINT_H

#include <stdbool.h>
#include <stdint.h>

static inline long width_of(int precision) { return precision < 0 ? -precision : precision; }
static inline long limb_count(int precision) { return (width_of(precision) + 63) / 64; }
static inline long digit_count(int precision) { return 2 * limb_count(precision); }

static inline bool is_negative(const uint64_t *limbs, int precision) {
    return precision < 0 && limbs[0] >> 63;
}

/* Counted from the lowest. Zeros lie below the number, and its sign above. */
static inline uint64_t limb_at(const uint64_t *limbs, int precision, long index) {
    long count = limb_count(precision);
    if (index >= count) return -(uint64_t)is_negative(limbs, precision);
    return index < 0 ? 0 : limbs[count - 1 - index];
}

static inline long significant_digits(const uint32_t *digits, long count) {
    while (count > 0 && digits[count - 1] == 0) count--;
    return count;
}

/* Fills `digit_count(precision)` digits, and returns how many of them are significant. */
static inline long load_magnitude(uint32_t *digits, const uint64_t *limbs, int precision) {
    long count = limb_count(precision);
    uint64_t carry = is_negative(limbs, precision), flip = -carry;
    for (long index = 0; index < count; index++) {
        uint64_t limb = (limbs[count - 1 - index] ^ flip) + carry;
        carry &= limb == 0;
        digits[2 * index] = limb;
        digits[2 * index + 1] = limb >> 32;
    }
    return significant_digits(digits, 2 * count);
}

/* What does not fit in the limbs is lost. */
static inline void store_magnitude(uint64_t *limbs, int precision, const uint32_t *digits,
                                   long length, bool negative) {
    uint64_t carry = negative, flip = -carry;
    for (long index = limb_count(precision) - 1, next = 0; index >= 0; index--, next += 2) {
        uint64_t low = next < length ? digits[next] : 0;
        uint64_t high = next + 1 < length ? digits[next + 1] : 0;
        limbs[index] = ((high << 32 | low) ^ flip) + carry;
        carry &= limbs[index] == 0;
    }
}

/* The same, but returns whether the type holds the value. */
static inline bool store_if_fits(uint64_t *limbs, int precision, const uint32_t *digits,
                                 long length, bool negative) {
    length = significant_digits(digits, length);
    store_magnitude(limbs, precision, digits, length, negative);
    if (length == 0) return true;
    long width = width_of(precision);
    if (32 * length - __builtin_clz(digits[length - 1]) > width) return false;
    return negative == (precision < 0 && (limbs[0] >> (width - 1) % 64 & 1));
}

/* The least or the greatest value of the type. */
static inline void store_limit(uint64_t *limbs, int precision, bool least) {
    for (long index = 0; index < limb_count(precision); index++) limbs[index] = least ? 0 : ~0UL;
    if (precision < 0) limbs[0] ^= ~0UL << (-precision - 1) % 64;
}

/* Divides in place, and returns the remainder. */
static inline uint32_t divide_by_digit(uint32_t *digits, long length, uint64_t divisor) {
    uint64_t rest = 0;
    for (long index = length - 1; index >= 0; index--) {
        uint64_t part = rest << 32 | digits[index], quotient = part / divisor;
        digits[index] = quotient;
        rest = part - quotient * divisor;
    }
    return rest;
}

/* Multiplies in place, and returns the digit that is carried out. */
static inline uint32_t multiply_by_digit(uint32_t *digits, long length, uint64_t factor) {
    uint64_t carry = 0;
    for (long index = 0; index < length; index++, carry >>= 32) {
        digits[index] = carry += digits[index] * factor;
    }
    return carry;
}

/* Either result is left out if its precision is 0, and may take an operand's place. */
void __divmodbitint4(uint64_t *quotient, int quotient_precision, uint64_t *remainder,
                     int remainder_precision, const uint64_t *u, int u_precision,
                     const uint64_t *v, int v_precision);

#endif

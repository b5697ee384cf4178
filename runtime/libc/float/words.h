/* Unsigned 128-bit arithmetic on pairs of words. */

#ifndef LIBC_WORDS_H
#define LIBC_WORDS_H

#include "../internal.h"

static inline bool is_below(u64 high, u64 low, u64 other_high, u64 other_low) {
    return high != other_high ? high < other_high : low < other_low;
}

/* Returns the carry. */
static inline bool add_words(u64 *high, u64 *low, u64 other_high, u64 other_low) {
    *low += other_low;
    *high += other_high + (*low < other_low);
    return is_below(*high, *low, other_high, other_low);
}

static inline void subtract_words(u64 *high, u64 *low, u64 other_high, u64 other_low) {
    *high -= other_high + (*low < other_low);
    *low -= other_low;
}

/* The count of a plain shift is from 0 to 127. */
static inline void shift_left(u64 *high, u64 *low, int count) {
    if (count >= 64) {
        *high = *low << (count - 64);
        *low = 0;
    } else {
        *high = *high << count | *low >> 1 >> (63 - count);
        *low <<= count;
    }
}

static inline void shift_right(u64 *high, u64 *low, int count) {
    if (count >= 64) {
        *low = *high >> (count - 64);
        *high = 0;
    } else {
        *low = *low >> count | *high << 1 << (63 - count);
        *high >>= count;
    }
}

/* Shifts by any count, and sets the lowest bit if a one was shifted out. */
static inline void shift_right_sticky(u64 *high, u64 *low, int count) {
    u64 lost_high = *high, lost_low = *low;
    if (count == 0) return;
    if (count < 128) {
        shift_left(&lost_high, &lost_low, 128 - count);
        shift_right(high, low, count);
    } else {
        *high = *low = 0;
    }
    *low |= (lost_high | lost_low) != 0;
}

/* The number must not be zero. */
static inline int leading_zeros(u64 high, u64 low) {
    return __builtin_clzl(high ? high : low) + (high ? 0 : 64);
}

/* The upper word of a product. The T2 has no instruction for it. */
static inline u64 multiply_high(u64 a, u64 b) {
    u64 a_low = (u32)a, a_high = a >> 32, b_low = (u32)b, b_high = b >> 32;
    u64 first = a_high * b_low + (a_low * b_low >> 32);
    u64 second = a_low * b_high + (u32)first;
    return a_high * b_high + (first >> 32) + (second >> 32);
}

#endif

/* Numbers of about 36 digits, as two words in base 10^18. */
#ifndef PAIR_H
#define PAIR_H

#include "wide.h"

#define TEN_TO_9 1000000000ul
#define TEN_TO_18 1000000000000000000ul

/* high * 10^18 + low. Only `low` must stay below the base. */
struct pair {
    uint64_t high, low;
};

INLINE bool is_zero_pair(struct pair n) { return (n.high | n.low) == 0; }

/* For a pair that is not zero. */
INLINE long pair_digits(struct pair n) {
    return count_digits(n.high != 0 ? n.high : n.low) + (n.high != 0 ? 18 : 0);
}

INLINE bool is_below(struct pair a, struct pair b) {
    return (int64_t)(a.high - b.high - ((a.low - b.low) >> 63)) < 0;
}

INLINE struct pair pair_sum(struct pair a, struct pair b) {
    uint64_t low = a.low + b.low;
    if (low < TEN_TO_18) return (struct pair){a.high + b.high, low};
    return (struct pair){a.high + b.high + 1, low - TEN_TO_18};
}

/* a - b - borrow, which must not be negative. */
INLINE struct pair pair_difference(struct pair a, struct pair b, uint64_t borrow) {
    int64_t low = a.low - b.low - borrow;
    return (struct pair){a.high - b.high + (low >> 63), low < 0 ? low + TEN_TO_18 : (uint64_t)low};
}

/* n * 10^digits, which must have at most 36 digits. */
INLINE struct pair scaled_up(struct pair n, long digits) {
    if (digits >= 18) return (struct pair){n.low * power_of_ten(digits - 18), 0};
    uint64_t factor = power_of_ten(digits), limit = power_of_ten(18 - digits);
    if (n.low < limit) return (struct pair){n.high * factor, n.low * factor};
    uint64_t carry = n.low / limit;
    return (struct pair){n.high * factor + carry, (n.low - carry * limit) * factor};
}

/* Divides by 10^digits, for up to 18 digits, and returns the remainder. */
INLINE uint64_t divide_pair(struct pair *n, long digits) {
    uint64_t divisor = power_of_ten(digits), low = n->low / divisor;
    uint64_t remainder = n->low - low * divisor;
    if (n->high != 0) {
        uint64_t high = n->high / divisor;
        low += (n->high - high * divisor) * power_of_ten(18 - digits);
        n->high = high;
    }
    n->low = low;
    return remainder;
}

/* Drops the low word, and returns whether anything was lost. */
INLINE bool drop_word(struct pair *n) {
    bool lost = n->low != 0;
    *n = (struct pair){0, n->high};
    return lost;
}

INLINE struct uint128 pair_to_binary(struct pair n) {
    if (n.high == 0) return (struct uint128){0, n.low};
    struct uint128 product = multiply_wide(n.high, TEN_TO_18);
    uint64_t low = product.low + n.low;
    return (struct uint128){product.high + (low < n.low), low};
}

#endif

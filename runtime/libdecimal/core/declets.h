/* Densely packed decimal: three digits in a declet of ten bits. */
#ifndef DECLETS_H
#define DECLETS_H

#include <stdint.h>

extern const uint16_t __dfp_declet_values[1024], __dfp_declets[1000];

/* The value of the declet that starts at the given bit. */
static inline uint64_t declet_value(uint64_t bits, int position) {
    return __dfp_declet_values[bits >> position & 0x3ff];
}

/* Appends three digits to a number. The factor takes only a few shifts, where 10^6 would not. */
static inline uint64_t append_declet(uint64_t value, uint64_t bits, int position) {
    return value * 1000 + declet_value(bits, position);
}

/* The nine digits in the low three declets. */
static inline uint64_t from_declets(uint64_t bits) {
    return append_declet(append_declet(declet_value(bits, 20), bits, 10), bits, 0);
}

struct thousands {
    uint64_t high, middle, low;
};

/* Numbers here have 54 bits after the point. This is 1000 times the fraction of one, exactly. */
static inline uint64_t next_thousand(uint64_t number) {
    uint64_t fraction = number << 10;
    return fraction - (fraction >> 6) - (fraction >> 7);
}

/* Splits a value below 10^9 with one multiplication, by 2^54 / 10^6 rounded up. That adds less than
 * 10^9 / 2^54, which stays below the last digit's 10^-6. */
static inline struct thousands split_thousands(uint64_t value) {
    uint64_t high = value * ((1ul << 54) / 1000000 + 1), middle = next_thousand(high);
    return (struct thousands){high >> 54, middle >> 54, next_thousand(middle) >> 54};
}

/* The three declets of a value below 10^9. */
static inline uint64_t to_declets(uint64_t value) {
    struct thousands groups = split_thousands(value);
    return (uint64_t)__dfp_declets[groups.high] << 20 |
           (uint64_t)__dfp_declets[groups.middle] << 10 | __dfp_declets[groups.low];
}

#endif

/* Densely packed decimal: three digits in a declet of ten bits. */
#ifndef DECLETS_H
#define DECLETS_H

#include <stdint.h>

extern const uint16_t __dfp_declet_values[1024], __dfp_declets[1000];

/* The value of the declet that starts at the given bit. */
static inline uint64_t declet_value(uint64_t bits, int position) {
    return __dfp_declet_values[bits >> position & 0x3ff];
}

/* The nine digits in the low three declets. */
static inline uint64_t from_declets(uint64_t bits) {
    return declet_value(bits, 0) + declet_value(bits, 10) * 1000 + declet_value(bits, 20) * 1000000;
}

/* value / 1000, for a value below 2^32. */
static inline uint64_t thousands_of(uint64_t value) { return value * 274877907 >> 38; }

/* The three declets of a value below 10^9. */
static inline uint64_t to_declets(uint64_t value) {
    uint64_t thousands = thousands_of(value), millions = thousands_of(thousands);
    return (uint64_t)__dfp_declets[millions] << 20 |
           (uint64_t)__dfp_declets[thousands - millions * 1000] << 10 |
           __dfp_declets[value - thousands * 1000];
}

#endif

/* Writing a decimal64's coefficient as text. */
#ifndef DIGITS_H
#define DIGITS_H

#include "decimal64.h"

/* Fills the text from `start` to `end` with the last digits of a value, and returns the others. */
INLINE uint64_t write_word(char *start, char *end, uint64_t value) {
    while (end > start) {
        /* The product is exact below 2^32. */
        uint64_t tens = RARELY(value >> 32 != 0) ? value / 10 : value * 0xcccccccd >> 35;
        *--end = '0' + (value - tens * 10);
        value = tens;
    }
    return value;
}

/* Zero has one. */
INLINE long digits_shown(uint64_t value) { return count_digits(value | 1); }

#endif

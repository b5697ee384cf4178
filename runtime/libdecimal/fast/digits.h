/* Writing numbers as text, by way of a word of sixteen digits with four bits each. DPD gives these
 * without arithmetic, and they are rounded and counted without dividing. */
#ifndef DIGITS_H
#define DIGITS_H

#include "amount.h"

/* The three digits of a declet in DPD, and of a number below 1000 in BID. */
extern const uint16_t __dfp_digit_triples[1024];

INLINE uint64_t triple(uint64_t index, int place) {
    return (uint64_t)__dfp_digit_triples[index] << 12 * place;
}

#ifdef __DECIMAL_BID_FORMAT__

/* What the bits of a coefficient of nine digits are below. */
enum { SHORT_LIMIT = 1000000000 };

/* For a value below 10^9. */
INLINE uint64_t nine_digits(uint64_t value) {
    struct thousands groups = split_thousands(value);
    return triple(groups.high, 2) | triple(groups.middle, 1) | triple(groups.low, 0);
}

INLINE uint64_t short_digits(uint64_t bits) { return nine_digits(amount_coefficient(bits)); }

/* For a finite number. */
INLINE uint64_t digits_of64(uint64_t bits) {
    long exponent;
    uint64_t coefficient = unpack(bits, &exponent);
    if (USUALLY(coefficient < 1000000000)) return nine_digits(coefficient);
    uint64_t upper = coefficient / 1000000000;
    return nine_digits(upper) << 36 | nine_digits(coefficient - upper * 1000000000);
}

#else

enum { SHORT_LIMIT = 1 << 30 };

INLINE uint64_t declet_digits(uint64_t bits, int place) {
    return triple(bits >> 10 * place & 0x3ff, place);
}

INLINE uint64_t short_digits(uint64_t bits) {
    return declet_digits(bits, 2) | declet_digits(bits, 1) | declet_digits(bits, 0);
}

INLINE uint64_t nine_digits(uint64_t value) { return short_digits(to_declets(value)); }

INLINE uint64_t digits_of64(uint64_t bits) {
    uint64_t digits = short_digits(bits), leading = __dfp_leading_digits[bits >> 58];
    if (USUALLY(is_short(bits))) return digits;
    return digits | declet_digits(bits, 3) | declet_digits(bits, 4) | leading << 60;
}

#endif

/* Whether this is an amount of that scale, whose digits short_digits gives. */
INLINE bool is_short_at_scale(uint64_t bits, uint64_t scale) {
    return (bits << 1) - (scale << (SCALE_SHIFT + 1)) < 2ul * SHORT_LIMIT;
}

/* Zero has one. */
INLINE long digits_shown(uint64_t digits) {
    long count = 1;
    if (RARELY(digits >> 16 != 0)) {
        if (digits >> 32 != 0) count += 8, digits >>= 32;
        if (digits >> 16 != 0) count += 4, digits >>= 16;
    }
    if (digits >> 8 != 0) count += 2, digits >>= 8;
    return count + (digits >> 4 != 0);
}

/* Rounds off one digit or more in the current mode. It raises nothing. */
INLINE uint64_t round_digits(uint64_t negative, uint64_t digits, long excess) {
    uint64_t half = 5ul << 60, kept = 0, dropped = excess > 16 ? digits != 0 : digits;
    if (USUALLY(excess < 16)) {
        kept = digits >> 4 * excess;
        dropped = digits << (64 - 4 * excess);
    }
    kept += rounds_up(__dfp_round, negative, kept & 1,
                      (dropped != 0) + (dropped >= half) + (dropped > half));
    for (long shift = 0; RARELY((kept >> shift & 15) == 10); shift += 4) kept += 6ul << shift;
    return kept;
}

/* Writes the last digit before `end`, and takes it off. */
INLINE char *write_digit(char *end, uint64_t *digits) {
    *--end = '0' | (*digits & 15);
    *digits >>= 4;
    return end;
}

/* Fills the text from `start` to `end`, which is not empty, with the last digits, and returns the
 * others. A taken branch costs as much as a digit, so there are four to a pass. */
INLINE uint64_t write_digits(char *start, char *end, uint64_t digits) {
    while ((end = write_digit(end, &digits)) != start &&
           (end = write_digit(end, &digits)) != start &&
           (end = write_digit(end, &digits)) != start &&
           (end = write_digit(end, &digits)) != start) {
    }
    return digits;
}

/* The work of __dfp_write_plain: see <bits/decimal_io.h>. */
INLINE long write_plain(char *text, uint64_t room, uint64_t bits, long precision, long width) {
    long places = BIAS - exponent_of(bits);
    if (RARELY(places < -15)) return 0;
    uint64_t digits = digits_of64(bits), negative = bits >> 63;
    if (precision < 0) {
        /* The least magnitude without an exponent is 10^-6. */
        if (RARELY((uint64_t)places > 6) && (places < 0 || places > digits_shown(digits) + 5)) {
            return 0;
        }
    } else if (precision != places) {
        long zeros = precision - places;
        if (zeros < 0) digits = round_digits(negative, digits, -zeros);
        else if (zeros < 16 && digits >> (64 - 4 * zeros) == 0) digits <<= 4 * zeros;
        else return 0;
        places = precision;
    }
    long whole = digits_shown(places < 16 ? digits >> 4 * places : 0);
    long length = negative + whole + (places != 0) + places;
    if (RARELY((uint64_t)max(length, width) > room)) return 0;
    for (; length < width; length++) *text++ = ' ';
    /* A digit overwrites the sign if it is not wanted. */
    *text = '-';
    char *start = text + negative, *point = start + whole;
    if (USUALLY(places != 0)) {
        *point = '.';
        digits = write_digits(point + 1, point + 1 + places, digits);
    }
    write_digits(start, point, digits);
    return length;
}

#endif

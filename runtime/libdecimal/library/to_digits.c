/* The digits that printf lays out. */
#include "../fast/digits.h"
#include "library.h"

/* How many of its digits a finite number must lose. */
INLINE long excess_of(long digits, long exponent, enum __dfp_cut cut, int precision) {
    if (cut == __DFP_ALL_DIGITS) return 0;
    return (cut == __DFP_SIGNIFICANT_DIGITS ? digits : -exponent) - precision;
}

OUT_OF_LINE void general(struct __dfp_digits *result, const void *value, int size,
                         enum __dfp_cut cut, int precision) {
    struct number x;
    __dfp_load(&x, value, format_of_size(size));
    long excess = is_finite(&x) ? excess_of(digits_of(&x), x.exponent, cut, precision) : 0;
    if (excess > 0) {
        if (cut == __DFP_SIGNIFICANT_DIGITS) __dfp_round_to_digits(&x, precision, __dfp_round);
        else __dfp_shorten(&x, excess, __dfp_round);
    }
    result->kind = x.kind;
    result->negative = x.negative;
    result->exponent = x.exponent;
    long count = result->count = max(digits_of(&x), 1);
    for (long index = 0; count > 0; index++, count -= LIMB_DIGITS) {
        uint64_t limb = index < x.coefficient.length ? x.coefficient.limbs[index] : 0;
        char *start = result->digits + max(count - LIMB_DIGITS, 0);
        write_digits(start, result->digits + count, nine_digits(limb));
    }
}

void __dfp_to_digits(struct __dfp_digits *result, const void *value, int size, enum __dfp_cut cut,
                     int precision) {
    uint64_t bits = size == 8 ? *(const uint64_t *)value : 0;
    long exponent = exponent_of(bits);
    if (RARELY(size != 8 || exponent >= SPECIAL)) {
        general(result, value, size, cut, precision);
        return;
    }
    exponent -= BIAS;
    uint64_t digits = digits_of64(bits);
    long count = digits_shown(digits), excess = excess_of(count, exponent, cut, precision);
    if (excess > 0) {
        digits = round_digits(bits >> 63, digits, excess);
        exponent += excess;
        count = digits_shown(digits);
        if (RARELY(cut == __DFP_SIGNIFICANT_DIGITS && count > precision)) {
            digits >>= 4;
            exponent++;
            count--;
        }
    }
    result->kind = __DFP_FINITE;
    result->negative = bits >> 63;
    result->exponent = exponent;
    result->count = count;
    write_digits(result->digits, result->digits + count, digits);
}

long __dfp_write_plain(char *text, unsigned long room, unsigned long bits, long precision,
                       long width) {
    return write_plain(text, room, bits, precision, width);
}

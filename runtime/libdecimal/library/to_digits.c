/* The digits that printf lays out. */
#include "../fast/decimal64.h"
#include "library.h"

static void load(struct number *x, const void *value, int size) {
    if (size == 8) {
        long exponent;
        uint64_t bits = *(const uint64_t *)value, coefficient = unpack(bits, &exponent);
        __dfp_set(x, bits >> 63, coefficient, exponent - BIAS);
        if (exponent < SPECIAL) return;
    }
    __dfp_load(x, value, format_of_size(size));
}

static void write_digits(char *digits, long count, const struct natural *n) {
    for (long index = 0; count > 0; index++) {
        uint64_t limb = index < n->length ? n->limbs[index] : 0;
        for (long stop = max(count - LIMB_DIGITS, 0); count > stop;) {
            uint64_t tens = limb * 0xcccccccd >> 35;
            digits[--count] = '0' + (limb - tens * 10);
            limb = tens;
        }
    }
}

void __dfp_to_digits(struct __dfp_digits *result, const void *value, int size, enum __dfp_cut cut,
                     int precision) {
    struct number x;
    load(&x, value, size);
    if (is_finite(&x)) {
        if (cut == __DFP_SIGNIFICANT_DIGITS) {
            __dfp_round_to_digits(&x, precision, __dfp_round);
        } else if (cut == __DFP_FRACTION_DIGITS && -x.exponent > precision) {
            __dfp_shorten(&x, -x.exponent - precision, __dfp_round);
        }
    }
    result->kind = x.kind;
    result->negative = x.negative;
    result->exponent = x.exponent;
    result->count = max(digits_of(&x), 1);
    write_digits(result->digits, result->count, &x.coefficient);
}

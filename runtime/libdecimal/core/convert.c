/* Conversions among the decimal formats, and to integers. */
#include "number.h"

void __dfp_convert(void *result, const struct format *to, const void *x,
                   const struct format *from) {
    struct number a;
    __dfp_load(&a, x, from);
    __dfp_propagate_nan(&a, &a);
    __dfp_store_narrowed(result, &a, to);
}

void __dfp_store_narrowed(void *bits, struct number *x, const struct format *format) {
    if (is_nan(x)) {
        struct natural excess;
        __nat_copy(&excess, &x->coefficient);
        __nat_shift_right(&excess, format->precision - 1);
        __nat_shift_left(&excess, format->precision - 1);
        __nat_subtract(&x->coefficient, &x->coefficient, &excess);
    }
    __dfp_store(bits, x, format);
}

bool __dfp_round_to_integral(struct number *x, int mode) {
    return x->exponent < 0 && __dfp_shorten(x, -x->exponent, mode);
}

bool __dfp_to_word(const struct number *x, uint64_t *magnitude) {
    if (!is_finite(x) || (!is_zero(x) && magnitude_of(x) >= 20)) return false;
    struct natural whole;
    __nat_copy(&whole, &x->coefficient);
    if (x->exponent < 0) __nat_shift_right(&whole, -x->exponent);
    else __nat_shift_left(&whole, x->exponent);
    struct uint128 value = __nat_to_binary(&whole);
    *magnitude = value.low;
    return value.high == 0;
}

uint64_t __dfp_to_integer(const void *bits, int mode, int64_t least, uint64_t greatest,
                          const struct format *format) {
    struct number x;
    __dfp_load(&x, bits, format);
    __dfp_round_to_integral(&x, mode);
    uint64_t magnitude, limit = x.negative ? -(uint64_t)least : greatest;
    if (!__dfp_to_word(&x, &magnitude) || magnitude > limit) {
        raise_flags(FE_INVALID);
        magnitude = is_nan(&x) ? 0 : limit;
    }
    return x.negative ? -magnitude : magnitude;
}

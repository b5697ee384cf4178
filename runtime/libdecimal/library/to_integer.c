/* Rounding to an integer of limited width (C23 7.12.9). */
#include <math.h>

#include "../fast/decimal64.h"
#include "library.h"

static long to_long(const void *bits, int mode, int inexact_flag, const struct format *format) {
    if (format->size == 8) {
        long exponent;
        uint64_t x = *(const uint64_t *)bits, magnitude = unpack(x, &exponent);
        if (exponent < BIAS &&
            RARELY(!try_shorten(x & SIGN, &magnitude, BIAS - exponent, mode, inexact_flag))) {
            __dfp_raise(FE_INEXACT);
            return to_long(bits, mode, 0, format);
        }
        if (exponent <= BIAS) return x < SIGN ? magnitude : -magnitude;
    }
    begin_call();
    long result = __dfp_to_integer(bits, mode, INT64_MIN, INT64_MAX, format);
    struct number x;
    __dfp_load(&x, bits, format);
    if (__dfp_errors == 0 && __dfp_round_to_integral(&x, mode)) raise_flags(inexact_flag);
    __dfp_end_call();
    return result;
}

static int mode_of(int direction) {
    switch (direction) {
    case FP_INT_UPWARD: return FE_DEC_UPWARD;
    case FP_INT_DOWNWARD: return FE_DEC_DOWNWARD;
    case FP_INT_TOWARDZERO: return FE_DEC_TOWARDZERO;
    case FP_INT_TONEARESTFROMZERO: return FE_DEC_TONEARESTFROMZERO;
    default: return FE_DEC_TONEAREST;
    }
}

static bool fits_width(const struct number *x, long width, bool is_signed) {
    if (width == 0 || !is_finite(x)) return false;
    if (is_zero(x)) return true;
    if (x->negative && !is_signed) return false;
    struct number limit;
    __dfp_set(&limit, false, 1, 0);
    __dfp_scale_by_two(&limit, min(width - is_signed, 4 * (magnitude_of(x) + 1)));
    return __dfp_compare_magnitudes(x, &limit) < x->negative;
}

static void to_width(void *bits, int direction, unsigned width, bool is_signed, int inexact_flag,
                     const struct format *format) {
    struct number x;
    __dfp_load(&x, bits, format);
    bool inexact = __dfp_round_to_integral(&x, mode_of(direction));
    if (!fits_width(&x, width, is_signed)) {
        __dfp_set_invalid(&x);
        __dfp_domain_error();
    } else if (inexact) {
        raise_flags(inexact_flag);
    }
    __dfp_encode(bits, &x, format);
}

#define TO_LONG(T, N, format, name, mode, inexact_flag)                                            \
    PUBLIC long l##name##N(T x) { return to_long(&x, mode, inexact_flag, format); }                \
    PUBLIC long long ll##name##N(T x) { return l##name##N(x); }

#define TO_WIDTH(T, N, format, name, is_signed, inexact_flag)                                      \
    PUBLIC T name##N(T x, int direction, unsigned width) {                                         \
        to_width(&x, direction, width, is_signed, inexact_flag, format);                           \
        return x;                                                                                  \
    }

EACH_WIDTH(TO_LONG, rint, __dfp_round, FE_INEXACT)
EACH_WIDTH(TO_LONG, round, FE_DEC_TONEARESTFROMZERO, 0)
EACH_WIDTH(TO_WIDTH, fromfp, true, 0)
EACH_WIDTH(TO_WIDTH, ufromfp, false, 0)
EACH_WIDTH(TO_WIDTH, fromfpx, true, FE_INEXACT)
EACH_WIDTH(TO_WIDTH, ufromfpx, false, FE_INEXACT)

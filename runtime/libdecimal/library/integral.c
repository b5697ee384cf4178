/* Rounding to an integral value (C23 7.12.9). */
#include <math.h>

#include "../fast/decimal64.h"
#include "../helpers/bits.h"

static void round_bits(void *bits, int mode, int flags, const struct format *format) {
    struct number x;
    __dfp_load(&x, bits, format);
    __dfp_propagate_nan(&x, &x);
    if (__dfp_round_to_integral(&x, mode)) raise_flags(flags);
    __dfp_encode(bits, &x, format);
}

#define DEFINE_GENERAL(name, width, mode, flags)                                                   \
    PUBLIC _Decimal##width name##d##width(_Decimal##width x) {                                     \
        round_bits(&x, mode, flags, &__dfp_decimal##width);                                        \
        return x;                                                                                  \
    }

INLINE _Decimal64 integral64(_Decimal64 x, int mode, int flags) {
#ifdef __DFP_HARD__
    /* The unit raises inexact and knows only the current mode, which suits rint alone. */
    if (flags != 0 && exponent_of(bits_of(x)) < BIAS) return quantized64(x, 1);
#endif
    return from_bits(__dfp_integral64(bits_of(x), mode, flags));
}

#define DEFINE(name, mode, flags)                                                                  \
    DEFINE_GENERAL(name, 32, mode, flags)                                                          \
    DEFINE_GENERAL(name, 128, mode, flags)                                                         \
    PUBLIC _Decimal64 name##d64(_Decimal64 x) { return integral64(x, mode, flags); }

DEFINE(ceil, FE_DEC_UPWARD, 0)
DEFINE(floor, FE_DEC_DOWNWARD, 0)
DEFINE(trunc, FE_DEC_TOWARDZERO, 0)
DEFINE(round, FE_DEC_TONEARESTFROMZERO, 0)
DEFINE(roundeven, FE_DEC_TONEAREST, 0)
DEFINE(nearbyint, __dfp_round, 0)
DEFINE(rint, __dfp_round, FE_INEXACT)

/* The functions that look at a number's fields and never raise a flag. */

#include "forms.h"

/* The magnitude has its sign shifted out at the top. */
static inline int classify(u64 magnitude, bool more_fraction, int exponent_bits) {
    u64 exponent = magnitude >> (64 - exponent_bits);
    bool has_fraction = magnitude << exponent_bits || more_fraction;
    if (exponent == 0) return has_fraction ? FP_SUBNORMAL : FP_ZERO;
    if (exponent < (1UL << exponent_bits) - 1) return FP_NORMAL;
    return has_fraction ? FP_NAN : FP_INFINITE;
}

static inline u32 float_bits_of(float x) { return (union float_bits){x}.bits; }

int __fpclassifyf(float x) { return classify((u64)float_bits_of(x) << 33, false, 8); }
int __fpclassify(double x) { return classify(bits_of(x) << 1, false, 11); }

int __fpclassifyl(long double x) {
    union long_double_bits parts = {x};
    return classify(parts.high << 1, parts.low != 0, 15);
}

int __signbitf(float x) { return float_bits_of(x) >> 31; }
int __signbit(double x) { return has_sign(x); }
int __signbitl(long double x) { return (union long_double_bits){x}.high >> 63; }

/* Objects compiled against glibc's <math.h> call these. */
int __issignalingf(float x) { return is_signaling(from_float(x)); }
int __issignaling(double x) { return is_signaling(from_double(x)); }
int __issignalingl(long double x) { return is_signaling(from_long_double(x)); }

PUBLIC float copysignf(float x, float sign) {
    u32 bits = float_bits_of(x) << 1 >> 1 | float_bits_of(sign) >> 31 << 31;
    return (union float_bits){.bits = bits}.value;
}

PUBLIC double copysign(double x, double sign) {
    return double_of((bits_of(x) & ~TOP_BIT) | (bits_of(sign) & TOP_BIT));
}

PUBLIC long double copysignl(long double x, long double sign) {
    union long_double_bits parts = {x};
    parts.high = (parts.high & ~TOP_BIT) | (u64)__signbitl(sign) << 63;
    return parts.value;
}

PUBLIC float fabsf(float x) { return copysignf(x, 1); }
PUBLIC double fabs(double x) { return double_of(bits_of(x) & ~TOP_BIT); }
PUBLIC long double fabsl(long double x) { return copysignl(x, 1); }

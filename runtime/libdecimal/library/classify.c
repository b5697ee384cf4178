/* Classification and the sign (C23 7.12.3, 7.12.7.3, 7.12.11.1 and 7.12.11.7). */
#include <math.h>
#include <string.h>

#include "../fast/decimal64.h"
#include "library.h"

OUT_OF_LINE int classify_generally(const void *bits, const struct format *format) {
    struct number x;
    __dfp_load(&x, bits, format);
    if (!is_finite(&x)) return is_nan(&x) ? FP_NAN : FP_INFINITE;
    if (is_zero(&x)) return FP_ZERO;
    return is_subnormal(&x, format) ? FP_SUBNORMAL : FP_NORMAL;
}

INLINE int classify(const void *bits, const struct format *format) {
    if (format == &__dfp_decimal64) {
        long exponent;
        uint64_t coefficient = unpack(*(const uint64_t *)bits, &exponent);
        /* From this exponent on, even one digit makes a normal number. */
        if (USUALLY(exponent >= 15 && exponent < SPECIAL)) return coefficient ? FP_NORMAL : FP_ZERO;
    }
    return classify_generally(bits, format);
}

static bool is_canonical(const void *bits, const struct format *format) {
    struct number x;
    struct uint128 canonical;
    __dfp_load(&x, bits, format);
    __dfp_encode(&canonical, &x, format);
    return memcmp(&canonical, bits, format->size) == 0;
}

static void canonicalize(struct number *x, ANY_FORMAT) { __dfp_propagate_nan(x, x); }

/* In every format and encoding, the first byte has the sign and the mark of a signalling NaN. */
#define FIRST_BYTE(x) (*(unsigned char *)&(x))
enum { SIGN_BIT = 0x80, SIGNALING_MARK = 0x7e };

#define DEFINE(T, N, format, ...)                                                                  \
    int __fpclassify##N(T x) { return classify(&x, format); }                                      \
    int __iscanonical##N(T x) { return is_canonical(&x, format); }                                 \
    int __signbit##N(T x) { return FIRST_BYTE(x) >= SIGN_BIT; }                                    \
    int __issignaling##N(T x) { return (FIRST_BYTE(x) & SIGNALING_MARK) == SIGNALING_MARK; }       \
    PUBLIC T fabs##N(T x) {                                                                        \
        FIRST_BYTE(x) &= ~SIGN_BIT;                                                                \
        return x;                                                                                  \
    }                                                                                              \
    PUBLIC T copysign##N(T x, T y) {                                                               \
        FIRST_BYTE(x) ^= (FIRST_BYTE(x) ^ FIRST_BYTE(y)) & SIGN_BIT;                               \
        return x;                                                                                  \
    }                                                                                              \
    PUBLIC int canonicalize##N(T *result, const T *x) {                                            \
        *result = *x;                                                                              \
        __dfp_call_unary(result, canonicalize, format);                                            \
        return 0;                                                                                  \
    }

EACH_WIDTH(DEFINE, )

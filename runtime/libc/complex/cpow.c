#include "complex_forms.h"
#include <float.h>

static struct point product(struct point z, struct point w) {
    return point(subtract(times(z.x, w.x), times(z.y, w.y)), add(times(z.x, w.y), times(z.y, w.x)));
}

/* Whole powers below 2^this are multiplied out, so that i^2 is exactly -1. */
enum { WHOLE_POWER_BITS = 7 };

static struct point whole_power(struct point z, struct wide exponent) {
    struct point result = z;
    u64 count = whole_part(exponent);
    for (int bit = exponent.exponent - 1; bit >= 0; bit--) {
        result = product(result, result);
        if (count >> bit & 1) result = product(result, z);
    }
    if (!exponent.negative) return result;
    return point(divide(result.x, norm(result)), divide(negate(result.y), norm(result)));
}

static struct point power(struct point z, struct point w) {
    if (is_origin(w)) return point(ONE, zero(false));
    bool is_real = w.x.kind == NONZERO && w.y.kind == ZERO;
    if (is_origin(z) && is_finite(w.y) && compare(w.x, zero(false)) == GREATER) {
        return point(zero(false), zero(false));
    }
    bool is_ordinary = is_finite(z.x) && is_finite(z.y) && !is_origin(z);
    if (is_ordinary && is_real && w.x.exponent < WHOLE_POWER_BITS && is_integer(w.x)) {
        return whole_power(z, w.x);
    }
    struct point exponent = product(w, complex_logarithm(z));
    /* No angle beyond the range of long double can be reduced. */
    if (exponent.y.kind == NONZERO && exponent.y.exponent >= LDBL_MAX_EXP) {
        exponent.y = infinity(exponent.y.negative);
    }
    return complex_exponential(exponent);
}

#define FORM(type, suffix, type_name, name)                                        \
    PUBLIC type complex name##suffix(type complex z, type complex w) {             \
        struct point result = power(WIDENED(type_name, z), WIDENED(type_name, w)); \
        return ROUNDED(type_name, result);                                         \
    }

FOR_EACH_TYPE(FORM, cpow)

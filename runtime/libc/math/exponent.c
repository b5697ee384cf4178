/* Reading and changing a number's exponent, and stepping to its neighbour. */

#include "forms.h"
#include <limits.h>

static struct wide scale_by(struct wide x, long power) {
    enum { BEYOND_ANY_RANGE = 1 << 16 };
    if (power > BEYOND_ANY_RANGE) power = BEYOND_ANY_RANGE;
    return scale(x, power < -BEYOND_ANY_RANGE ? -BEYOND_ANY_RANGE : power);
}

static struct wide take_exponent(struct wide x, int *exponent) {
    *exponent = x.kind == NONZERO ? x.exponent + 1 : 0;
    return scale(x, -*exponent);
}

static int integer_exponent(struct wide x) {
    if (x.kind == NONZERO) return x.exponent;
    domain_error();
    return x.kind == ZERO ? FP_ILOGB0 : is_nan(x) ? FP_ILOGBNAN : INT_MAX;
}

static struct wide floating_exponent(struct wide x) {
    if (x.kind == NONZERO) return from_integer(x.exponent);
    return x.kind == ZERO ? pole_error(true) : is_nan(x) ? x : absolute(x);
}

UNARY(logb, floating_exponent)

#define EXPONENT_FORMS(type, suffix, type_name, unused)                                  \
    PUBLIC type scalbln##suffix(type x, long power) {                                    \
        return to_##type_name(scale_by(from_##type_name(x), power), WITH_ERRNO);         \
    }                                                                                    \
    PUBLIC type scalbn##suffix(type x, int power) { return scalbln##suffix(x, power); }  \
    PUBLIC type ldexp##suffix(type x, int power) { return scalbln##suffix(x, power); }   \
    PUBLIC type frexp##suffix(type x, int *exponent) {                                   \
        return to_##type_name(take_exponent(from_##type_name(x), exponent), FLAGS_ONLY); \
    }                                                                                    \
    PUBLIC int ilogb##suffix(type x) { return integer_exponent(from_##type_name(x)); }

FOR_EACH_TYPE(EXPONENT_FORMS, )

/* The neighbour of x toward y, in a format with this precision and largest exponent. */
static struct wide step_toward(struct wide x, struct wide y, int precision, int most_exponent) {
    enum order order = compare(x, y);
    if (order == UNORDERED) return choose_nan(x, y);
    if (order == EQUAL) return y;
    int least_exponent = 1 - most_exponent;
    if (x.kind == INFINITE) x = with_sign(scale(ONE, most_exponent + 1), x.negative);
    bool down = order == GREATER;
    /* Below a power of two, the numbers are twice as dense. */
    int exponent = x.exponent - (down != x.negative && x.high == TOP_BIT && x.low == 0);
    if (x.kind == ZERO || exponent < least_exponent) exponent = least_exponent;
    struct wide next = add(x, with_sign(scale(ONE, exponent + 1 - precision), down));
    if (next.kind == ZERO || next.exponent < least_exponent) {
        errno = ERANGE;
        __raise_flags(FE_UNDERFLOW | FE_INEXACT);
    } else if (next.exponent > most_exponent) {
        errno = ERANGE;
        __raise_flags(FE_OVERFLOW | FE_INEXACT);
        return infinity(x.negative);
    }
    return next.kind == ZERO ? zero(x.negative) : next;
}

#define NEIGHBOUR_FORMS(type, suffix, type_name, precision, most_exponent)                  \
    PUBLIC type nexttoward##suffix(type x, long double y) {                                 \
        struct wide from = from_##type_name(x), to = from_long_double(y);                   \
        return to_##type_name(step_toward(from, to, precision, most_exponent), FLAGS_ONLY); \
    }                                                                                       \
    PUBLIC type nextafter##suffix(type x, type y) { return nexttoward##suffix(x, y); }

NEIGHBOUR_FORMS(float, f, float, 24, 127)
NEIGHBOUR_FORMS(double, , double, 53, 1023)
NEIGHBOUR_FORMS(long double, l, long_double, 113, 16383)

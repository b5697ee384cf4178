/* Every function of <math.h> is written once, on the wide type, with all its special cases. The
 * three C forms widen their arguments and round its result.
 *
 * The functions that programs call most also have a quick double form for ordinary arguments, which
 * leaves the rest to the wide one. Their float form rounds the double result. */

#ifndef LIBC_FORMS_H
#define LIBC_FORMS_H

#include "../float/wide.h"
#include <errno.h>
#include <math.h>

#define domain_error __math_domain_error
#define pole_error __math_pole_error
#define narrow __math_narrow
#define fused __math_fused

/* Each sets errno, raises its flag and returns the result. */
struct wide domain_error(void), pole_error(bool negative);

/* Rounds a result to float, and reports a range error if that loses it. */
float narrow(double);

/* x * y + z, fit to be rounded once. */
struct wide fused(struct wide x, struct wide y, struct wide z);

#define ONE ((struct wide){TOP_BIT, 0, 0, NONZERO, false})

/* Applies define(type, suffix, type name, ...) to the three types. */
#define FOR_EACH_TYPE(define, ...)        \
    define(float, f, float, __VA_ARGS__)  \
    define(double, , double, __VA_ARGS__) \
    define(long double, l, long_double, __VA_ARGS__)

#define UNARY_FORM(type, suffix, type_name, name, operation)               \
    PUBLIC type name##suffix(type x) {                                     \
        return to_##type_name(operation(from_##type_name(x)), WITH_ERRNO); \
    }

#define BINARY_FORM(type, suffix, type_name, name, operation)                                   \
    PUBLIC type name##suffix(type x, type y) {                                                  \
        return to_##type_name(operation(from_##type_name(x), from_##type_name(y)), WITH_ERRNO); \
    }

#define UNARY(name, operation) FOR_EACH_TYPE(UNARY_FORM, name, operation)
#define BINARY(name, operation) FOR_EACH_TYPE(BINARY_FORM, name, operation)

/* These leave the double form to be written out, and give it name_slowly to fall back on. */
#define QUICK_UNARY(name, operation)                             \
    UNARY_FORM(long double, l, long_double, name, operation)     \
    PUBLIC float name##f(float x) { return narrow(name(x)); }    \
    NOINLINE static double name##_slowly(double x) {             \
        return to_double(operation(from_double(x)), WITH_ERRNO); \
    }

#define QUICK_BINARY(name, operation)                                            \
    BINARY_FORM(long double, l, long_double, name, operation)                    \
    PUBLIC float name##f(float x, float y) { return narrow(name(x, y)); }        \
    NOINLINE static double name##_slowly(double x, double y) {                   \
        return to_double(operation(from_double(x), from_double(y)), WITH_ERRNO); \
    }

enum { FRACTION_BITS = 52, BIAS = 1023 };

static inline u64 bits_of(double x) { return (union double_bits){x}.bits; }
static inline double double_of(u64 bits) { return (union double_bits){.bits = bits}.value; }
static inline int exponent_of(double x) { return (int)(bits_of(x) << 1 >> 53) - BIAS; }
static inline double power_of_two(long n) { return double_of((u64)(n + BIAS) << FRACTION_BITS); }
static inline bool has_sign(double x) { return bits_of(x) >> 63; }

/* Whether 2^least <= |x| < 2^bound. Unlike a comparison, this raises no flag for a NaN. */
static inline bool is_within(double x, int least, int bound) {
    return (unsigned)(exponent_of(x) - least) < (unsigned)(bound - least);
}

static inline bool is_normal(double x) { return is_within(x, 1 - BIAS, BIAS + 1); }

static inline bool is_integer(struct wide x) {
    return compare(round_to_integer(x, TOWARD_ZERO), x) == EQUAL;
}

static inline bool is_odd_integer(struct wide x) {
    return is_integer(x) && !is_integer(scale(x, -1));
}

#endif

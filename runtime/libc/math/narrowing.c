/* Operations that round once, to a type narrower than their operands' (C23 7.12.14). */

#include "forms.h"

/* Sets errno as a mathematical function does, which the bare operations do not. */
static struct wide checked(struct wide result, struct wide x, struct wide y, struct wide z) {
    if (is_nan(result) && !is_nan(x) && !is_nan(y) && !is_nan(z)) errno = EDOM;
    if (result.kind == INFINITE && is_finite(x) && is_finite(y) && is_finite(z)) errno = ERANGE;
    return result;
}

#define OPERATOR(R, T, type_name, name, operation)                    \
    PUBLIC R name(T a, T b) {                                         \
        struct wide x = from_##type_name(a), y = from_##type_name(b); \
        return to_##R(checked(operation(x, y), x, y, y), WITH_ERRNO); \
    }

#define NARROWING(R, prefix, T, suffix, type_name)                                             \
    OPERATOR(R, T, type_name, prefix##add##suffix, add)                                        \
    OPERATOR(R, T, type_name, prefix##sub##suffix, subtract)                                   \
    OPERATOR(R, T, type_name, prefix##mul##suffix, multiply)                                   \
    OPERATOR(R, T, type_name, prefix##div##suffix, divide)                                     \
    PUBLIC R prefix##sqrt##suffix(T a) {                                                       \
        struct wide x = from_##type_name(a);                                                   \
        return to_##R(checked(square_root(x), x, x, x), WITH_ERRNO);                           \
    }                                                                                          \
    PUBLIC R prefix##fma##suffix(T a, T b, T c) {                                              \
        struct wide x = from_##type_name(a), y = from_##type_name(b), z = from_##type_name(c); \
        return to_##R(fused(x, y, z), FLAGS_ONLY);                                             \
    }

NARROWING(float, f, double, , double)
NARROWING(float, f, long double, l, long_double)
NARROWING(double, d, long double, l, long_double)

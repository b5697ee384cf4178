/* Defining the decimal functions of the C library, each once for the three widths. */
#ifndef LIBRARY_H
#define LIBRARY_H

#include "../core/number.h"

/* Like __dfp_apply, but these also report domain and range errors in errno. */
void __dfp_call_unary(void *x, unary_operation *operation, const struct format *format);
void __dfp_call_binary(void *x, const void *y, binary_operation *operation,
                       const struct format *format);
void __dfp_call_with_integer(void *x, int64_t n, binary_operation *operation,
                             const struct format *format);

/* The second sets errno from the flags that were raised since the first. */
static inline void begin_call(void) { __dfp_errors = 0; }
void __dfp_end_call(void);

/* Raises invalid and sets errno, for a function whose result is not a decimal. */
void __dfp_domain_error(void);

/* For a function whose decimal64 is defined apart. */
#define OTHER_WIDTHS(DEFINE, ...)                                                                  \
    DEFINE(_Decimal32, d32, (&__dfp_decimal32), __VA_ARGS__)                                       \
    DEFINE(_Decimal128, d128, (&__dfp_decimal128), __VA_ARGS__)

#define EACH_WIDTH(DEFINE, ...)                                                                    \
    OTHER_WIDTHS(DEFINE, __VA_ARGS__)                                                              \
    DEFINE(_Decimal64, d64, (&__dfp_decimal64), __VA_ARGS__)

#define UNARY(T, N, format, name, operation)                                                       \
    PUBLIC T name##N(T x) {                                                                        \
        __dfp_call_unary(&x, operation, format);                                                   \
        return x;                                                                                  \
    }

#define BINARY(T, N, format, name, operation)                                                      \
    PUBLIC T name##N(T x, T y) {                                                                   \
        __dfp_call_binary(&x, &y, operation, format);                                              \
        return x;                                                                                  \
    }

#define WITH_INTEGER(T, N, format, name, Integer, operation)                                       \
    PUBLIC T name##N(T x, Integer n) {                                                             \
        __dfp_call_with_integer(&x, n, operation, format);                                         \
        return x;                                                                                  \
    }

/* For an operation whose result does not depend on the format. */
#define ANY_FORMAT const struct format *format __attribute__((unused))

static inline const struct format *format_of_size(int size) {
    return size == 8 ? &__dfp_decimal64 : size == 4 ? &__dfp_decimal32 : &__dfp_decimal128;
}

static inline bool is_subnormal(const struct number *x, const struct format *format) {
    return magnitude_of(x) < format->min_exponent + format->precision - 1;
}

/* IEEE 754's totalOrder, as -1, 0 or 1. */
int __dfp_total_order(const struct number *x, const struct number *y);

#endif

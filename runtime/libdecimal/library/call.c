#include <errno.h>

#include "library.h"

void __dfp_end_call(void) {
    if (__dfp_errors & FE_INVALID) errno = EDOM;
    if (__dfp_errors & (FE_OVERFLOW | FE_UNDERFLOW | FE_DIVBYZERO)) errno = ERANGE;
}

void __dfp_domain_error(void) {
    raise_flags(FE_INVALID);
    errno = EDOM;
}

void __dfp_call_unary(void *x, unary_operation *operation, const struct format *format) {
    begin_call();
    struct number a;
    __dfp_load(&a, x, format);
    operation(&a, format);
    __dfp_store(x, &a, format);
    __dfp_end_call();
}

void __dfp_call_binary(void *x, const void *y, binary_operation *operation,
                       const struct format *format) {
    begin_call();
    __dfp_apply(x, y, operation, format);
    __dfp_end_call();
}

void __dfp_call_with_integer(void *x, int64_t n, binary_operation *operation,
                             const struct format *format) {
    begin_call();
    struct number a, b;
    __dfp_load(&a, x, format);
    __dfp_set_integer(&b, n);
    operation(&a, &b, format);
    __dfp_store(x, &a, format);
    __dfp_end_call();
}

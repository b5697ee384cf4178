#include <errno.h>

#include "library.h"

int __dfp_begin_call(void) {
    int earlier_flags = __dfp_flags;
    __dfp_flags = 0;
    return earlier_flags;
}

void __dfp_end_call(int earlier_flags) {
    if (__dfp_flags & FE_INVALID) errno = EDOM;
    if (__dfp_flags & (FE_OVERFLOW | FE_UNDERFLOW | FE_DIVBYZERO)) errno = ERANGE;
    raise_flags(earlier_flags);
}

void __dfp_domain_error(void) {
    raise_flags(FE_INVALID);
    errno = EDOM;
}

void __dfp_call_unary(void *x, unary_operation *operation, const struct format *format) {
    int earlier_flags = __dfp_begin_call();
    struct number a;
    __dfp_load(&a, x, format);
    operation(&a, format);
    __dfp_store(x, &a, format);
    __dfp_end_call(earlier_flags);
}

void __dfp_call_binary(void *x, const void *y, binary_operation *operation,
                       const struct format *format) {
    int earlier_flags = __dfp_begin_call();
    __dfp_apply(x, y, operation, format);
    __dfp_end_call(earlier_flags);
}

void __dfp_call_with_integer(void *x, int64_t n, binary_operation *operation,
                             const struct format *format) {
    int earlier_flags = __dfp_begin_call();
    struct number a, b;
    __dfp_load(&a, x, format);
    __dfp_set_integer(&b, n);
    operation(&a, &b, format);
    __dfp_store(x, &a, format);
    __dfp_end_call(earlier_flags);
}

/* What code written for GCC expects without including <math.h>. */

#include <assert.h>
#include <stdarg.h>

int signbit(double), signbitd32(_Decimal32), isnand64(_Decimal64), isinfd128(_Decimal128);

struct nothing {
    _Decimal64 none[0];
};

static long after_nothing(int count, ...) {
    va_list arguments;
    va_start(arguments, count);
    va_arg(arguments, struct nothing);
    long result = va_arg(arguments, long);
    va_end(arguments);
    return result;
}

int main(void) {
    volatile _Decimal64 zero = 0;
    assert(signbit(-0.0) && signbitd32(-zero) && !signbitd32(zero));
    assert(isnand64(zero / zero) && !isnand64(zero) && isinfd128(1 / zero));
    assert(__builtin_constant_p(1.DD / 3) && !__builtin_constant_p(zero));
    assert(after_nothing(2, (struct nothing){}, 7L) == 7);
}

/* A program written for a C library without decimal functions brings its own. */

#include <assert.h>
#include <math.h>

_Decimal64 roundd64(_Decimal64 x) { return (long)(x + 0.25DD); }
_Decimal64 sqrtd64(_Decimal64 x) { return x / 2; }

int main(void) {
    volatile _Decimal64 x = 2.5DD;
    assert(roundd64(x) == 2 && ceild64(x) == 3);
    assert(sqrtd64(x) == 1.25DD && sqrtd32(9) == 3);
    /* C23's classification macros need no feature macro. */
    assert(iszero(x - x) && issubnormal(x * 1E-390DD) && !issignaling(x) && iscanonical(x));
    return 0;
}

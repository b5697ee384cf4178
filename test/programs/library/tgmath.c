#include <assert.h>
#include <tgmath.h>

#define HAS_TYPE(value, type) _Generic(value, type: 1, default: 0)

int main(void) {
    static_assert(HAS_TYPE(sqrt(4), double) && HAS_TYPE(sqrt(4.F), float), "");
    static_assert(HAS_TYPE(pow(2.F, 2), double) && HAS_TYPE(pow(2.F, 2.L), long double), "");
    static_assert(HAS_TYPE(fma(1.F, 1.F, 1.F), float) && HAS_TYPE(fma(1.F, 1, 1.F), double), "");
    static_assert(HAS_TYPE(ldexp(1.F, 2), float) && HAS_TYPE(floor(1.DF), _Decimal32), "");
    static_assert(HAS_TYPE(pow(2.DF, 2), _Decimal64), "");
    static_assert(HAS_TYPE(fmax(1.DF, 1.DL), _Decimal128), "");

    static_assert(HAS_TYPE(sqrt(I), float complex) && HAS_TYPE(fabs(1.L * I), long double), "");
    static_assert(HAS_TYPE(pow(I, 2), double complex) && HAS_TYPE(pow(2.F, I), float complex), "");
    static_assert(HAS_TYPE(conj(1), double complex) && HAS_TYPE(carg(1.F), float), "");
    static_assert(sizeof cbrt(1.F128) == 16 && sizeof atan2(1.F32, 1.F) == 4, "");
    assert(pow(2 * I, 2) == -4 && sqrt(-4 + 0 * I) == 2 * I && fabs(3 + 4 * I) == 5);

    int evaluations = 0;
    assert(hypot(++evaluations + 2, sqrt(16.F)) == 5 && evaluations == 1);
    assert(sqrt(1.44DD) == 1.2DD && quantize(2.675DD, 0.01DF) == 2.68DD);
    assert(samequantum(1.0DF, 2.5DF) && llquantexp(1.50DL) == -2);
    assert(compoundn(0.1DD, 2) == 1.21DD && pown(2.DF, -1) == 0.5DF && fmaximum(1, 2.DL) == 2);
    assert(nextup(1.DF) == 1.000001DF && fromfp(2.5DD, FP_INT_UPWARD, 8) == 3);
    assert(d32div(1, 3.DL) == 0.3333333DF && d64add(1.DL, 1E-20DL) == 1);
}

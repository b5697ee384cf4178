/* The kinds of fault that other decimal implementations have. Each is checked with constant
 * operands, which the compiler may fold, and with operands that it cannot see. */

#include <assert.h>
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define CONSTANT(x) (x)
#define HIDDEN(x) ((volatile __typeof__(x)){x})

/* The same bits, so the same quantum and the same sign of zero. */
#define SAME(a, b) (memcmp(&(__typeof__(b)){a}, &(__typeof__(b)){b}, sizeof(b)) == 0)

#define CHECK(V)                                                                                   \
    assert(SAME(V(1.25DD) * 2.00DD, 2.5000DD) && SAME(V(1.25DD) * 1.0DD, 1.250DD));                \
    assert(SAME(V(1.25DD) + 0.000DD, 1.250DD) && SAME(V(-0.DD) + 0, 0.DD));                        \
    assert(SAME(V(1E2DD) * 1, 1E2DD) && SAME(V(1E2DD) + 0, 100.DD));                               \
    assert(SAME(V(1.0DD) == 1.00DD ? V(1.0DD) : 1.00DD, 1.0DD));                                   \
    assert(SAME((_Decimal64)V(0.5), 0.5DD) && SAME((_Decimal64)V(5), 5.DD));                       \
    assert(SAME((_Decimal32)V(100.0f), 100.DF));                                                   \
    assert(SAME((_Decimal128)V(0.1), 0.1000000000000000055511151231257827DL));                     \
    assert(SAME(fmad128(V(DEC128_MAX), 2, -DEC128_MAX), DEC128_MAX));                              \
    assert(SAME(fmad64(V(DEC64_MAX), 2, -DEC64_MAX), DEC64_MAX));                                  \
    assert(SAME(ceild64(V(0E-40DD)), 0.DD) && SAME(V(0E-40DD) * 1E3DD, 0E-37DD));                  \
                                                                                                   \
    feclearexcept(FE_ALL_EXCEPT);                                                                  \
    result = V(1.DD) / 4;                                                                          \
    assert(fetestexcept(FE_ALL_EXCEPT) == 0);                                                      \
    result = V(1.DD) / 3;                                                                          \
    result = (_Decimal64)V(5);                                                                     \
    result = strtod64("1.5", NULL);                                                                \
    assert(fetestexcept(FE_ALL_EXCEPT) == FE_INEXACT);                                             \
                                                                                                   \
    fe_dec_setround(FE_DEC_UPWARD);                                                                \
    assert(SAME(V(1.DD) / 3, 0.3333333333333334DD) && SAME(V(1.DF) / 3, 0.3333334DF));             \
    assert(SAME(strtod64("1.00000000000000000000", NULL), 1.000000000000000DD));                   \
    fe_dec_setround(FE_DEC_TONEAREST)

static volatile _Decimal64 result;

int main(void) {
    CHECK(CONSTANT);
    CHECK(HIDDEN);

    assert(SAME(1.0000014999999999999999999999999999999DF, 1.000001DF));
    assert(SAME(strtod32("1.0000014999999999999999999999999999999", NULL), 1.000001DF));
    feclearexcept(FE_ALL_EXCEPT);
    assert(SAME(strtod64("1.0E-398", NULL), 1E-398DD) && fetestexcept(FE_ALL_EXCEPT) == 0);

#ifdef __DECIMAL_BID_FORMAT__
    /* A coefficient of 10^16 is zero. */
    union {
        unsigned long bits;
        _Decimal64 value;
    } const oversized = {0x6c7386f26fc10000};
    assert(SAME(oversized.value + 1, 1.DD) && SAME(HIDDEN(oversized.value) + 1, 1.DD));
#else
    /* Four declets stand for 999, and only the first is canonical. */
    union {
        unsigned long bits;
        _Decimal64 value;
    } const redundant = {0x22380000000003ff};
    assert(SAME(redundant.value * 1, 999.DD) && SAME(HIDDEN(redundant.value) * 1, 999.DD));
#endif
}

/* The binary rounding mode and flags, for the hardware's types and for long double. */

#include <assert.h>
#include <fenv.h>
#include <float.h>

static volatile double one = 1, result;
static volatile long double long_one = 1, long_result;

int main(void) {
    assert(fegetround() == FE_TONEAREST && FLT_ROUNDS == 1 && !fetestexcept(FE_ALL_EXCEPT));
    assert(fesetround(FE_UPWARD) == 0 && fegetround() == FE_UPWARD && fesetround(1) != 0);
    assert(one + DBL_MIN == 1 + DBL_EPSILON && long_one + LDBL_MIN == 1 + LDBL_EPSILON);
    assert(fetestexcept(FE_ALL_EXCEPT) == FE_INEXACT);

    fenv_t saved;
    fexcept_t flags;
    feholdexcept(&saved);
    fesetround(FE_TOWARDZERO);
    long_result = long_one / 0;
    assert(fetestexcept(FE_ALL_EXCEPT) == FE_DIVBYZERO);
    feupdateenv(&saved);
    assert(fegetround() == FE_UPWARD && fetestexcept(FE_ALL_EXCEPT) == (FE_INEXACT | FE_DIVBYZERO));

    fegetexceptflag(&flags, FE_ALL_EXCEPT);
    fesetenv(FE_DFL_ENV);
    assert(fegetround() == FE_TONEAREST && !fetestexcept(FE_ALL_EXCEPT));
    feraiseexcept(FE_INVALID);
    fesetexceptflag(&flags, FE_DIVBYZERO | FE_OVERFLOW);
    assert(fetestexcept(FE_ALL_EXCEPT) == (FE_INVALID | FE_DIVBYZERO));
    feclearexcept(FE_INVALID);
    result = one * DBL_MAX * 2;
    assert(fetestexcept(FE_ALL_EXCEPT) == (FE_DIVBYZERO | FE_OVERFLOW | FE_INEXACT));
    return 0;
}

/* The elementary functions that C23 added. glibc 2.36 lacks them, so the reference is each one's
 * definition in long double, on arguments for which that loses nothing. */

#include "samples.h"
#include <math.h>

#ifdef REFERENCE
#define PRINT(own, reference) printf(#own " %a\n", (double)(reference))
#else
#define PRINT(own, reference) printf(#own " %a\n", own)
#endif

int main(void) {
    for (int round = 0; round < ROUNDS / 4; round++) {
        double x = double_with(between(-30, 6), next_word()), size = fabs(x);
        double small = double_with(between(-30, -1), next_word());
        int n = between(1, 30) * (x < 0 ? -1 : 1);
        PRINT(sinpi(x), sinl(M_PIl * x));
        PRINT(cospi(x), cosl(M_PIl * x));
        PRINT(tanpi(x), tanl(M_PIl * x));
        PRINT(asinpi(small), asinl(small) / M_PIl);
        PRINT(acospi(small), acosl(small) / M_PIl);
        PRINT(atanpi(x), atanl(x) / M_PIl);
        PRINT(atan2pi(x, small), atan2l(x, small) / M_PIl);
        PRINT(exp2m1(x), expm1l(x * M_LN2l));
        PRINT(exp10m1(x), expm1l(x * M_LN10l));
        PRINT(logp1(small), log1pl(small));
        PRINT(log2p1(small), log1pl(small) / M_LN2l);
        PRINT(log10p1(size), log1pl(size) / M_LN10l);
        PRINT(rsqrt(size), 1 / sqrtl(size));
        PRINT(powr(size, small), powl(size, small));
        PRINT(pown(x, n), powl(x, n));
        PRINT(compoundn(small, n), powl(1.0L + small, n));
        PRINT(rootn(size, n), powl(size, 1.0L / n));
    }
}

#ifndef _COMPLEX_H
#define _COMPLEX_H

#include <features.h>

#define __STDC_VERSION_COMPLEX_H__ 202311L

#define complex _Complex
#define _Complex_I 1.0iF
#define I _Complex_I

#ifdef __USE_ISOC11
#define CMPLX(x, y) __builtin_complex((double)(x), (double)(y))
#define CMPLXF(x, y) __builtin_complex((float)(x), (float)(y))
#define CMPLXL(x, y) __builtin_complex((long double)(x), (long double)(y))
#endif

/* `declare` is given a function's name without its suffix, its result and its parameters. */
#define __COMPLEX_FUNCTIONS(declare, R, C)                                          \
    declare(creal, R, (C)) declare(cimag, R, (C)) declare(cabs, R, (C))             \
    declare(carg, R, (C)) declare(conj, C, (C)) declare(cproj, C, (C))              \
    declare(cexp, C, (C)) declare(clog, C, (C)) declare(csqrt, C, (C))              \
    declare(ccos, C, (C)) declare(csin, C, (C)) declare(ctan, C, (C))               \
    declare(cacos, C, (C)) declare(casin, C, (C)) declare(catan, C, (C))            \
    declare(ccosh, C, (C)) declare(csinh, C, (C)) declare(ctanh, C, (C))            \
    declare(cacosh, C, (C)) declare(casinh, C, (C)) declare(catanh, C, (C))         \
    declare(cpow, C, (C, C))

#define __AS_DOUBLE(name, result, parameters) result name parameters;
#define __AS_FLOAT(name, result, parameters) result name##f parameters;
#define __AS_LONG_DOUBLE(name, result, parameters) result name##l parameters;

__COMPLEX_FUNCTIONS(__AS_DOUBLE, double, double _Complex)
__COMPLEX_FUNCTIONS(__AS_FLOAT, float, float _Complex)
__COMPLEX_FUNCTIONS(__AS_LONG_DOUBLE, long double, long double _Complex)

#endif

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

/* `F` is given a function's result, its name without a suffix, and its parameters. */
#define __COMPLEX_MATH(F, T)                                                                       \
    F(T, creal, (_Complex T)) F(T, cimag, (_Complex T)) F(T, cabs, (_Complex T))                   \
    F(T, carg, (_Complex T)) F(_Complex T, conj, (_Complex T)) F(_Complex T, cproj, (_Complex T))  \
    F(_Complex T, cexp, (_Complex T)) F(_Complex T, clog, (_Complex T))                            \
    F(_Complex T, csqrt, (_Complex T)) F(_Complex T, ccos, (_Complex T))                           \
    F(_Complex T, csin, (_Complex T)) F(_Complex T, ctan, (_Complex T))                            \
    F(_Complex T, cacos, (_Complex T)) F(_Complex T, casin, (_Complex T))                          \
    F(_Complex T, catan, (_Complex T)) F(_Complex T, ccosh, (_Complex T))                          \
    F(_Complex T, csinh, (_Complex T)) F(_Complex T, ctanh, (_Complex T))                          \
    F(_Complex T, cacosh, (_Complex T)) F(_Complex T, casinh, (_Complex T))                        \
    F(_Complex T, catanh, (_Complex T)) F(_Complex T, cpow, (_Complex T, _Complex T))

#define __AS_DOUBLE(result, name, parameters) result name parameters;
#define __AS_FLOAT(result, name, parameters) result name##f parameters;
#define __AS_LONG_DOUBLE(result, name, parameters) result name##l parameters;

__COMPLEX_MATH(__AS_DOUBLE, double)
__COMPLEX_MATH(__AS_FLOAT, float)
__COMPLEX_MATH(__AS_LONG_DOUBLE, long double)

#ifdef __STDC_WANT_IEC_60559_TYPES_EXT__
#include <bits/floatn.h>

#define CMPLXF32(x, y) __builtin_complex((_Float32)(x), (_Float32)(y))
#define CMPLXF64(x, y) __builtin_complex((_Float64)(x), (_Float64)(y))
#define CMPLXF128(x, y) __builtin_complex((_Float128)(x), (_Float128)(y))
#define CMPLXF32X(x, y) __builtin_complex((_Float32x)(x), (_Float32x)(y))
#define CMPLXF64X(x, y) __builtin_complex((_Float64x)(x), (_Float64x)(y))

__EACH_FLOATN(__COMPLEX_MATH)
#endif

#endif

/* The functions of the interchange and extended types (C23 H.11). Each is another name for the
 * function of the standard type that has its format. */

#ifndef _BITS_FLOATN_MATH_H
#define _BITS_FLOATN_MATH_H

#include <bits/floatn.h>

#define HUGE_VAL_F32 (__builtin_huge_valf32())
#define HUGE_VAL_F64 (__builtin_huge_valf64())
#define HUGE_VAL_F128 (__builtin_huge_valf128())
#define HUGE_VAL_F32X (__builtin_huge_valf32x())
#define HUGE_VAL_F64X (__builtin_huge_valf64x())

typedef long double long_double_t;
typedef _Float32 _Float32_t;
typedef _Float64 _Float64_t;
typedef _Float128 _Float128_t;

#define __FLOATN_MATH(F, T)                                                                        \
    F(T, acos, (T)) F(T, asin, (T)) F(T, atan, (T)) F(T, cos, (T)) F(T, sin, (T)) F(T, tan, (T))   \
    F(T, acospi, (T)) F(T, asinpi, (T)) F(T, atanpi, (T)) F(T, cospi, (T)) F(T, sinpi, (T))        \
    F(T, tanpi, (T)) F(T, acosh, (T)) F(T, asinh, (T)) F(T, atanh, (T)) F(T, cosh, (T))            \
    F(T, sinh, (T)) F(T, tanh, (T)) F(T, exp, (T)) F(T, exp10, (T)) F(T, exp10m1, (T))             \
    F(T, exp2, (T)) F(T, exp2m1, (T)) F(T, expm1, (T)) F(T, log, (T)) F(T, log10, (T))             \
    F(T, log10p1, (T)) F(T, log1p, (T)) F(T, logp1, (T)) F(T, log2, (T)) F(T, log2p1, (T))         \
    F(T, logb, (T)) F(T, cbrt, (T)) F(T, fabs, (T)) F(T, rsqrt, (T)) F(T, sqrt, (T))               \
    F(T, erf, (T)) F(T, erfc, (T)) F(T, lgamma, (T)) F(T, tgamma, (T)) F(T, ceil, (T))             \
    F(T, floor, (T)) F(T, nearbyint, (T)) F(T, rint, (T)) F(T, round, (T)) F(T, roundeven, (T))    \
    F(T, trunc, (T)) F(T, nextup, (T)) F(T, nextdown, (T)) F(T, atan2, (T, T))                     \
    F(T, atan2pi, (T, T)) F(T, hypot, (T, T)) F(T, pow, (T, T)) F(T, powr, (T, T))                 \
    F(T, fmod, (T, T)) F(T, remainder, (T, T)) F(T, copysign, (T, T)) F(T, nextafter, (T, T))      \
    F(T, fdim, (T, T)) F(T, fmax, (T, T)) F(T, fmin, (T, T)) F(T, fmaximum, (T, T))                \
    F(T, fminimum, (T, T)) F(T, fmaximum_mag, (T, T)) F(T, fminimum_mag, (T, T))                   \
    F(T, fmaximum_num, (T, T)) F(T, fminimum_num, (T, T)) F(T, fmaximum_mag_num, (T, T))           \
    F(T, fminimum_mag_num, (T, T)) F(T, fma, (T, T, T)) F(T, remquo, (T, T, int *))                \
    F(T, frexp, (T, int *)) F(T, modf, (T, T *)) F(T, ldexp, (T, int)) F(T, scalbn, (T, int))      \
    F(T, scalbln, (T, long)) F(T, compoundn, (T, long long)) F(T, pown, (T, long long))            \
    F(T, rootn, (T, long long)) F(T, fromfp, (T, int, unsigned))                                   \
    F(T, ufromfp, (T, int, unsigned)) F(T, fromfpx, (T, int, unsigned))                            \
    F(T, ufromfpx, (T, int, unsigned)) F(T, nan, (const char *)) F(T, getpayload, (const T *))     \
    F(int, ilogb, (T)) F(long, llogb, (T)) F(long, lrint, (T)) F(long, lround, (T))                \
    F(long long, llrint, (T)) F(long long, llround, (T))                                           \
    F(int, totalorder, (const T *, const T *)) F(int, totalordermag, (const T *, const T *))       \
    F(int, setpayload, (T *, T)) F(int, setpayloadsig, (T *, T))                                   \
    F(int, canonicalize, (T *, const T *))

__EACH_FLOATN(__FLOATN_MATH)

#endif

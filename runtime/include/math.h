#ifndef _MATH_H
#define _MATH_H
#define __STDC_VERSION_MATH_H__ 202311L

#include <features.h>

#define HUGE_VAL (__builtin_huge_val())

double fabs(double); double sqrt(double); double ceil(double); double floor(double);
double exp(double); double log(double); double log10(double); double sin(double);
double cos(double); double tan(double); double asin(double); double acos(double);
double atan(double); double sinh(double); double cosh(double); double tanh(double);
double pow(double, double); double atan2(double, double); double fmod(double, double);
double frexp(double, int *); double modf(double, double *); double ldexp(double, int);

/* X/Open had these before C99 did. */
#if defined __USE_ISOC99 || defined __USE_XOPEN
#define isnan(x) __builtin_isnan(x)

double cbrt(double); double rint(double); double logb(double); double expm1(double);
double log1p(double); double asinh(double); double acosh(double); double atanh(double);
double erf(double); double erfc(double); double lgamma(double); double hypot(double, double);
double remainder(double, double); double nextafter(double, double); int ilogb(double);
#endif

#ifdef __USE_ISOC99
typedef float float_t;
typedef double double_t;

#define HUGE_VALF (__builtin_huge_valf())
#define HUGE_VALL (__builtin_huge_vall())
#define INFINITY (__builtin_inff())
#define NAN (__builtin_nanf(""))

#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
#define FP_ILOGB0 (-2147483647)
#define FP_ILOGBNAN 2147483647

#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define math_errhandling (MATH_ERRNO | MATH_ERREXCEPT)

/* The classification macros take binary and decimal operands alike, and raise no flag. */
#ifdef __dfpcc__
#define __DECIMAL_CASES(name) _Decimal32: name##d32, _Decimal64: name##d64, _Decimal128: name##d128,
#else
#define __DECIMAL_CASES(name)
#endif
#define __BINARY_CASES(name) \
    float: name##f, _Float32: name##f, long double: name##l, _Float128: name##l, \
    _Float64x: name##l, default: name
#define __BY_TYPE(name, x) _Generic((x), __DECIMAL_CASES(name) __BINARY_CASES(name))(x)

#define fpclassify(x) __BY_TYPE(__fpclassify, x)
#define signbit(x) __builtin_signbit(x)
#define isinf(x) __builtin_isinf_sign(x)
#define isfinite(x) __builtin_isfinite(x)
#define isnormal(x) (fpclassify(x) == FP_NORMAL)

#define isgreater(x, y) __builtin_isgreater(x, y)
#define isgreaterequal(x, y) __builtin_isgreaterequal(x, y)
#define isless(x, y) __builtin_isless(x, y)
#define islessequal(x, y) __builtin_islessequal(x, y)
#define islessgreater(x, y) __builtin_islessgreater(x, y)
#define isunordered(x, y) __builtin_isunordered(x, y)

int __fpclassify(double); int __fpclassifyf(float); int __fpclassifyl(long double);

float fabsf(float); long double fabsl(long double);
float sqrtf(float); long double sqrtl(long double);
float ceilf(float); long double ceill(long double);
float floorf(float); long double floorl(long double);
float expf(float); long double expl(long double);
float logf(float); long double logl(long double);
float log10f(float); long double log10l(long double);
float sinf(float); long double sinl(long double);
float cosf(float); long double cosl(long double);
float tanf(float); long double tanl(long double);
float asinf(float); long double asinl(long double);
float acosf(float); long double acosl(long double);
float atanf(float); long double atanl(long double);
float sinhf(float); long double sinhl(long double);
float coshf(float); long double coshl(long double);
float tanhf(float); long double tanhl(long double);
float powf(float, float); long double powl(long double, long double);
float atan2f(float, float); long double atan2l(long double, long double);
float fmodf(float, float); long double fmodl(long double, long double);
float frexpf(float, int *); long double frexpl(long double, int *);
float modff(float, float *); long double modfl(long double, long double *);
float ldexpf(float, int); long double ldexpl(long double, int);

float cbrtf(float); long double cbrtl(long double);
double trunc(double); float truncf(float); long double truncl(long double);
double round(double); float roundf(float); long double roundl(long double);
float rintf(float); long double rintl(long double);
double nearbyint(double); float nearbyintf(float); long double nearbyintl(long double);
float logbf(float); long double logbl(long double);
double exp2(double); float exp2f(float); long double exp2l(long double);
float expm1f(float); long double expm1l(long double);
double log2(double); float log2f(float); long double log2l(long double);
float log1pf(float); long double log1pl(long double);
float asinhf(float); long double asinhl(long double);
float acoshf(float); long double acoshl(long double);
float atanhf(float); long double atanhl(long double);
float erff(float); long double erfl(long double);
float erfcf(float); long double erfcl(long double);
float lgammaf(float); long double lgammal(long double);
double tgamma(double); float tgammaf(float); long double tgammal(long double);
float hypotf(float, float); long double hypotl(long double, long double);
float remainderf(float, float); long double remainderl(long double, long double);
double copysign(double, double); float copysignf(float, float);
long double copysignl(long double, long double);
float nextafterf(float, float); long double nextafterl(long double, long double);
double fdim(double, double); float fdimf(float, float); long double fdiml(long double, long double);
double fmax(double, double); float fmaxf(float, float); long double fmaxl(long double, long double);
double fmin(double, double); float fminf(float, float); long double fminl(long double, long double);
double fma(double, double, double); float fmaf(float, float, float);
long double fmal(long double, long double, long double);
double remquo(double, double, int *); float remquof(float, float, int *);
long double remquol(long double, long double, int *);
double nexttoward(double, long double); float nexttowardf(float, long double);
long double nexttowardl(long double, long double);
double scalbn(double, int); float scalbnf(float, int); long double scalbnl(long double, int);
double scalbln(double, long); float scalblnf(float, long); long double scalblnl(long double, long);
double nan(const char *); float nanf(const char *); long double nanl(const char *);
long lrint(double); long lrintf(float); long lrintl(long double);
long lround(double); long lroundf(float); long lroundl(long double);
long long llrint(double); long long llrintf(float); long long llrintl(long double);
long long llround(double); long long llroundf(float); long long llroundl(long double);
int ilogbf(float); int ilogbl(long double);
#endif

#ifdef __USE_XOPEN
#define M_E 2.7182818284590452354
#define M_LOG2E 1.4426950408889634074
#define M_LOG10E 0.43429448190325182765
#define M_LN2 0.69314718055994530942
#define M_LN10 2.30258509299404568402
#define M_PI 3.14159265358979323846
#define M_PI_2 1.57079632679489661923
#define M_PI_4 0.78539816339744830962
#define M_1_PI 0.31830988618379067154
#define M_2_PI 0.63661977236758134308
#define M_2_SQRTPI 1.12837916709551257390
#define M_SQRT2 1.41421356237309504880
#define M_SQRT1_2 0.70710678118654752440

extern int signgam;
#endif

#ifdef __USE_ISOC23
#include <bits/math_c23.h>
#endif

#ifdef __USE_MISC
int finite(double); int isnanf(float); int isinff(float);
double lgamma_r(double, int *); float lgammaf_r(float, int *);
long double lgammal_r(long double, int *);
#endif

#if defined __USE_GNU || defined __STDC_WANT_IEC_60559_BFP_EXT__
double fmaxmag(double, double); float fmaxmagf(float, float);
long double fmaxmagl(long double, long double);
double fminmag(double, double); float fminmagf(float, float);
long double fminmagl(long double, long double);
#endif

#ifdef __USE_GNU
#define M_El 2.718281828459045235360287471352662498L
#define M_LN2l 0.693147180559945309417232121458176568L
#define M_LN10l 2.302585092994045684017991454684364208L
#define M_PIl 3.141592653589793238462643383279502884L
#define M_PI_2l 1.570796326794896619231321691639751442L
#define M_PI_4l 0.785398163397448309615660845819875721L
#define M_SQRT2l 1.414213562373095048801688724209698079L

void sincos(double, double *, double *); void sincosf(float, float *, float *);
void sincosl(long double, long double *, long double *);
#endif

#ifdef __STDC_WANT_IEC_60559_TYPES_EXT__
#include <bits/floatn_math.h>
#endif

#ifdef __dfpcc__
#include <bits/decimal_math.h>
#if defined __STDC_WANT_DEC_FP__ || defined __STDC_WANT_IEC_60559_DFP_EXT__
#include <bits/libdfp.h>
#endif
#endif

#endif

/* Type-generic mathematics, binary, complex and decimal (C23 7.27). An integer counts as a double,
 * or as a _Decimal64 beside a decimal. The names that C23 added are here in every dialect. */

#ifndef _TGMATH_H
#define _TGMATH_H
#define __STDC_VERSION_TGMATH_H__ 202311L

#include <bits/math_c23.h>
#include <complex.h>
#include <math.h>

__DECLARE_C23_ONLY(float, f)
__DECLARE_C23_ONLY(double, )
__DECLARE_C23_ONLY(long double, l)

/* Unless their own functions are declared, the types of Annex H use those of the standard types. */
#ifdef __STDC_WANT_IEC_60559_TYPES_EXT__
#define __FLOATN_CASES(domain, name) \
    domain _Float32: name##f32, domain _Float64: name##f64, domain _Float128: name##f128, \
    domain _Float32x: name##f32x, domain _Float64x: name##f64x
#else
#define __FLOATN_CASES(domain, name) \
    domain _Float32: name##f, domain _Float64: name, domain _Float128: name##l, \
    domain _Float32x: name, domain _Float64x: name##l
#endif

#define __REAL_CASES(name) \
    float: name##f, long double: name##l, __FLOATN_CASES(, name), default: name
#define __COMPLEX_CASES(name) \
    _Complex float: name##f, _Complex double: name, _Complex long double: name##l, \
    __FLOATN_CASES(_Complex, name)

#define __BINARY_FORM(name, model) _Generic(model, __REAL_CASES(name))
#define __DECIMAL_FORM(name, model) \
    _Generic(model, _Decimal32: name##d32, _Decimal64: name##d64, _Decimal128: name##d128)
#define __FORM(name, model) _Generic(model, __DECIMAL_CASES(name) __REAL_CASES(name))
#define __STANDARD_FORM(name, model) _Generic(model, __DECIMAL_CASES(name) __BINARY_CASES(name))
#define __ANY_FORM(name, complex_name, model) \
    _Generic(model, __DECIMAL_CASES(name) __COMPLEX_CASES(complex_name), __REAL_CASES(name))
#define __COMPLEX_FORM(name, model) _Generic(model, __COMPLEX_CASES(name), __REAL_CASES(name))

/* A zero of the type that `x` counts as, where `sum` adds up all the arguments. */
#define __MODEL(x, sum) \
    _Generic((x), float: 0.F, double: 0., long double: 0.L, \
             _Float32: 0.F32, _Float64: 0.F64, _Float128: 0.F128, _Float32x: 0.F32x, \
             _Float64x: 0.F64x, _Decimal32: 0.DF, _Decimal64: 0.DD, _Decimal128: 0.DL, \
             default: __INTEGER_MODEL(sum))
#define __INTEGER_MODEL(sum) \
    _Generic(sum, _Decimal32: 0.DD, _Decimal64: 0.DD, _Decimal128: 0.DD, default: 0.)
#define __MODEL_OF_TWO(x, y) (__MODEL(x, (x) + (y)) + __MODEL(y, (x) + (y)))
#define __MODEL_OF_THREE(x, y, z) \
    (__MODEL(x, (y) + (z)) + __MODEL(y, (x) + (z)) + __MODEL(z, (x) + (y)))

#define acos(x) __ANY_FORM(acos, cacos, (x))(x)
#define acosh(x) __ANY_FORM(acosh, cacosh, (x))(x)
#define asin(x) __ANY_FORM(asin, casin, (x))(x)
#define asinh(x) __ANY_FORM(asinh, casinh, (x))(x)
#define atan(x) __ANY_FORM(atan, catan, (x))(x)
#define atanh(x) __ANY_FORM(atanh, catanh, (x))(x)
#define cbrt(x) __FORM(cbrt, (x))(x)
#define ceil(x) __FORM(ceil, (x))(x)
#define cos(x) __ANY_FORM(cos, ccos, (x))(x)
#define cosh(x) __ANY_FORM(cosh, ccosh, (x))(x)
#define erf(x) __FORM(erf, (x))(x)
#define erfc(x) __FORM(erfc, (x))(x)
#define exp(x) __ANY_FORM(exp, cexp, (x))(x)
#define exp10(x) __FORM(exp10, (x))(x)
#define exp2(x) __FORM(exp2, (x))(x)
#define expm1(x) __FORM(expm1, (x))(x)
#define fabs(x) __ANY_FORM(fabs, cabs, (x))(x)
#define floor(x) __FORM(floor, (x))(x)
#define ilogb(x) __FORM(ilogb, (x))(x)
#define lgamma(x) __FORM(lgamma, (x))(x)
#define llrint(x) __FORM(llrint, (x))(x)
#define llround(x) __FORM(llround, (x))(x)
#define log(x) __ANY_FORM(log, clog, (x))(x)
#define log10(x) __FORM(log10, (x))(x)
#define log1p(x) __FORM(log1p, (x))(x)
#define log2(x) __FORM(log2, (x))(x)
#define logb(x) __FORM(logb, (x))(x)
#define lrint(x) __FORM(lrint, (x))(x)
#define lround(x) __FORM(lround, (x))(x)
#define nearbyint(x) __FORM(nearbyint, (x))(x)
#define rint(x) __FORM(rint, (x))(x)
#define round(x) __FORM(round, (x))(x)
#define roundeven(x) __FORM(roundeven, (x))(x)
#define sin(x) __ANY_FORM(sin, csin, (x))(x)
#define sinh(x) __ANY_FORM(sinh, csinh, (x))(x)
#define sqrt(x) __ANY_FORM(sqrt, csqrt, (x))(x)
#define tan(x) __ANY_FORM(tan, ctan, (x))(x)
#define tanh(x) __ANY_FORM(tanh, ctanh, (x))(x)
#define tgamma(x) __FORM(tgamma, (x))(x)
#define trunc(x) __FORM(trunc, (x))(x)

#define carg(z) __COMPLEX_FORM(carg, (z))(z)
#define cimag(z) __COMPLEX_FORM(cimag, (z))(z)
#define conj(z) __COMPLEX_FORM(conj, (z))(z)
#define cproj(z) __COMPLEX_FORM(cproj, (z))(z)
#define creal(z) __COMPLEX_FORM(creal, (z))(z)

#define atan2(x, y) __FORM(atan2, __MODEL_OF_TWO(x, y))(x, y)
#define copysign(x, y) __FORM(copysign, __MODEL_OF_TWO(x, y))(x, y)
#define fdim(x, y) __FORM(fdim, __MODEL_OF_TWO(x, y))(x, y)
#define fmax(x, y) __FORM(fmax, __MODEL_OF_TWO(x, y))(x, y)
#define fmin(x, y) __FORM(fmin, __MODEL_OF_TWO(x, y))(x, y)
#define fmod(x, y) __FORM(fmod, __MODEL_OF_TWO(x, y))(x, y)
#define hypot(x, y) __FORM(hypot, __MODEL_OF_TWO(x, y))(x, y)
#define nextafter(x, y) __FORM(nextafter, __MODEL_OF_TWO(x, y))(x, y)
#define pow(x, y) \
    __ANY_FORM(pow, cpow, __MODEL_OF_TWO(__real__(x), __real__(y)) + (__typeof__((x) + (y)))0)(x, y)
#define remainder(x, y) __FORM(remainder, __MODEL_OF_TWO(x, y))(x, y)
#define fma(x, y, z) __FORM(fma, __MODEL_OF_THREE(x, y, z))(x, y, z)
#define remquo(x, y, quotient) __BINARY_FORM(remquo, __MODEL_OF_TWO(x, y))(x, y, quotient)

#define frexp(x, other) __FORM(frexp, (x))(x, other)
#define ldexp(x, other) __FORM(ldexp, (x))(x, other)
#define nexttoward(x, other) __STANDARD_FORM(nexttoward, (x))(x, other)
#define scalbln(x, other) __FORM(scalbln, (x))(x, other)
#define scalbn(x, other) __FORM(scalbn, (x))(x, other)

/* The four that concern the quantum have no binary forms. */
#define acospi(x) __FORM(acospi, (x))(x)
#define asinpi(x) __FORM(asinpi, (x))(x)
#define atanpi(x) __FORM(atanpi, (x))(x)
#define cospi(x) __FORM(cospi, (x))(x)
#define exp10m1(x) __FORM(exp10m1, (x))(x)
#define exp2m1(x) __FORM(exp2m1, (x))(x)
#define llogb(x) __FORM(llogb, (x))(x)
#define llquantexp(x) __DECIMAL_FORM(llquantexp, (x))(x)
#define log10p1(x) __FORM(log10p1, (x))(x)
#define log2p1(x) __FORM(log2p1, (x))(x)
#define logp1(x) __FORM(logp1, (x))(x)
#define nextdown(x) __FORM(nextdown, (x))(x)
#define nextup(x) __FORM(nextup, (x))(x)
#define quantum(x) __DECIMAL_FORM(quantum, (x))(x)
#define rsqrt(x) __FORM(rsqrt, (x))(x)
#define sinpi(x) __FORM(sinpi, (x))(x)
#define tanpi(x) __FORM(tanpi, (x))(x)

#define atan2pi(x, y) __FORM(atan2pi, __MODEL_OF_TWO(x, y))(x, y)
#define fmaximum(x, y) __FORM(fmaximum, __MODEL_OF_TWO(x, y))(x, y)
#define fmaximum_mag(x, y) __FORM(fmaximum_mag, __MODEL_OF_TWO(x, y))(x, y)
#define fmaximum_mag_num(x, y) __FORM(fmaximum_mag_num, __MODEL_OF_TWO(x, y))(x, y)
#define fmaximum_num(x, y) __FORM(fmaximum_num, __MODEL_OF_TWO(x, y))(x, y)
#define fminimum(x, y) __FORM(fminimum, __MODEL_OF_TWO(x, y))(x, y)
#define fminimum_mag(x, y) __FORM(fminimum_mag, __MODEL_OF_TWO(x, y))(x, y)
#define fminimum_mag_num(x, y) __FORM(fminimum_mag_num, __MODEL_OF_TWO(x, y))(x, y)
#define fminimum_num(x, y) __FORM(fminimum_num, __MODEL_OF_TWO(x, y))(x, y)
#define powr(x, y) __FORM(powr, __MODEL_OF_TWO(x, y))(x, y)
#define quantize(x, y) __DECIMAL_FORM(quantize, __MODEL_OF_TWO(x, y))(x, y)
#define samequantum(x, y) __DECIMAL_FORM(samequantum, __MODEL_OF_TWO(x, y))(x, y)

#define compoundn(x, n) __FORM(compoundn, (x))(x, n)
#define pown(x, n) __FORM(pown, (x))(x, n)
#define rootn(x, n) __FORM(rootn, (x))(x, n)
#define fromfp(x, direction, width) __FORM(fromfp, (x))(x, direction, width)
#define fromfpx(x, direction, width) __FORM(fromfpx, (x))(x, direction, width)
#define ufromfp(x, direction, width) __FORM(ufromfp, (x))(x, direction, width)
#define ufromfpx(x, direction, width) __FORM(ufromfpx, (x))(x, direction, width)

#define __NARROWING_BINARY(name, model) _Generic(model, long double: name##l, default: name)
#define fadd(x, y) __NARROWING_BINARY(fadd, (x) + (y))(x, y)
#define fsub(x, y) __NARROWING_BINARY(fsub, (x) + (y))(x, y)
#define fmul(x, y) __NARROWING_BINARY(fmul, (x) + (y))(x, y)
#define fdiv(x, y) __NARROWING_BINARY(fdiv, (x) + (y))(x, y)
#define ffma(x, y, z) __NARROWING_BINARY(ffma, (x) + (y) + (z))(x, y, z)
#define fsqrt(x) __NARROWING_BINARY(fsqrt, (x))(x)
#define dadd(x, y) daddl(x, y)
#define dsub(x, y) dsubl(x, y)
#define dmul(x, y) dmull(x, y)
#define ddiv(x, y) ddivl(x, y)
#define dfma(x, y, z) dfmal(x, y, z)
#define dsqrt(x) dsqrtl(x)

#define __NARROWING_FORM(name, model) _Generic(model, _Decimal128: name##d128, default: name##d64)
#define d32add(x, y) __NARROWING_FORM(d32add, __MODEL_OF_TWO(x, y))(x, y)
#define d32sub(x, y) __NARROWING_FORM(d32sub, __MODEL_OF_TWO(x, y))(x, y)
#define d32mul(x, y) __NARROWING_FORM(d32mul, __MODEL_OF_TWO(x, y))(x, y)
#define d32div(x, y) __NARROWING_FORM(d32div, __MODEL_OF_TWO(x, y))(x, y)
#define d32fma(x, y, z) __NARROWING_FORM(d32fma, __MODEL_OF_THREE(x, y, z))(x, y, z)
#define d32sqrt(x) __NARROWING_FORM(d32sqrt, (x))(x)
#define d64add(x, y) d64addd128(x, y)
#define d64sub(x, y) d64subd128(x, y)
#define d64mul(x, y) d64muld128(x, y)
#define d64div(x, y) d64divd128(x, y)
#define d64fma(x, y, z) d64fmad128(x, y, z)
#define d64sqrt(x) d64sqrtd128(x)

#endif

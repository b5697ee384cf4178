/* Type-generic mathematics, binary and decimal (C23 7.27). An integer counts as a double, or as a
 * _Decimal64 beside a decimal. */

#ifndef _TGMATH_H
#define _TGMATH_H

#include <math.h>

#define __BINARY_FORM(name, model) \
    _Generic(model, float: name##f, long double: name##l, default: name)
#define __DECIMAL_FORM(name, model) \
    _Generic(model, _Decimal32: name##d32, _Decimal128: name##d128, default: name##d64)
#define __FORM(name, model) \
    _Generic(model, __DECIMAL_CASES(name) float: name##f, long double: name##l, default: name)

/* A zero of the type that `x` counts as, where `sum` adds up all the arguments. */
#define __MODEL(x, sum) \
    _Generic((x), float: 0.F, double: 0., long double: 0.L, \
             _Decimal32: 0.DF, _Decimal64: 0.DD, _Decimal128: 0.DL, default: __INTEGER_MODEL(sum))
#define __INTEGER_MODEL(sum) \
    _Generic(sum, _Decimal32: 0.DD, _Decimal64: 0.DD, _Decimal128: 0.DD, default: 0.)
#define __MODEL_OF_TWO(x, y) (__MODEL(x, (x) + (y)) + __MODEL(y, (x) + (y)))
#define __MODEL_OF_THREE(x, y, z) \
    (__MODEL(x, (y) + (z)) + __MODEL(y, (x) + (z)) + __MODEL(z, (x) + (y)))

#define acos(x) __FORM(acos, (x))(x)
#define acosh(x) __FORM(acosh, (x))(x)
#define asin(x) __FORM(asin, (x))(x)
#define asinh(x) __FORM(asinh, (x))(x)
#define atan(x) __FORM(atan, (x))(x)
#define atanh(x) __FORM(atanh, (x))(x)
#define cbrt(x) __FORM(cbrt, (x))(x)
#define ceil(x) __FORM(ceil, (x))(x)
#define cos(x) __FORM(cos, (x))(x)
#define cosh(x) __FORM(cosh, (x))(x)
#define erf(x) __FORM(erf, (x))(x)
#define erfc(x) __FORM(erfc, (x))(x)
#define exp(x) __FORM(exp, (x))(x)
#define exp10(x) __FORM(exp10, (x))(x)
#define exp2(x) __FORM(exp2, (x))(x)
#define expm1(x) __FORM(expm1, (x))(x)
#define fabs(x) __FORM(fabs, (x))(x)
#define floor(x) __FORM(floor, (x))(x)
#define ilogb(x) __FORM(ilogb, (x))(x)
#define lgamma(x) __FORM(lgamma, (x))(x)
#define llrint(x) __FORM(llrint, (x))(x)
#define llround(x) __FORM(llround, (x))(x)
#define log(x) __FORM(log, (x))(x)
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
#define sin(x) __FORM(sin, (x))(x)
#define sinh(x) __FORM(sinh, (x))(x)
#define sqrt(x) __FORM(sqrt, (x))(x)
#define tan(x) __FORM(tan, (x))(x)
#define tanh(x) __FORM(tanh, (x))(x)
#define tgamma(x) __FORM(tgamma, (x))(x)
#define trunc(x) __FORM(trunc, (x))(x)

#define atan2(x, y) __FORM(atan2, __MODEL_OF_TWO(x, y))(x, y)
#define copysign(x, y) __FORM(copysign, __MODEL_OF_TWO(x, y))(x, y)
#define fdim(x, y) __FORM(fdim, __MODEL_OF_TWO(x, y))(x, y)
#define fmax(x, y) __FORM(fmax, __MODEL_OF_TWO(x, y))(x, y)
#define fmin(x, y) __FORM(fmin, __MODEL_OF_TWO(x, y))(x, y)
#define fmod(x, y) __FORM(fmod, __MODEL_OF_TWO(x, y))(x, y)
#define hypot(x, y) __FORM(hypot, __MODEL_OF_TWO(x, y))(x, y)
#define nextafter(x, y) __FORM(nextafter, __MODEL_OF_TWO(x, y))(x, y)
#define pow(x, y) __FORM(pow, __MODEL_OF_TWO(x, y))(x, y)
#define remainder(x, y) __FORM(remainder, __MODEL_OF_TWO(x, y))(x, y)
#define fma(x, y, z) __FORM(fma, __MODEL_OF_THREE(x, y, z))(x, y, z)
#define remquo(x, y, quotient) __BINARY_FORM(remquo, __MODEL_OF_TWO(x, y))(x, y, quotient)

#define frexp(x, other) __FORM(frexp, (x))(x, other)
#define ldexp(x, other) __FORM(ldexp, (x))(x, other)
#define nexttoward(x, other) __FORM(nexttoward, (x))(x, other)
#define scalbln(x, other) __FORM(scalbln, (x))(x, other)
#define scalbn(x, other) __FORM(scalbn, (x))(x, other)

#define llquantexp(x) __DECIMAL_FORM(llquantexp, (x))(x)
#define quantum(x) __DECIMAL_FORM(quantum, (x))(x)
#define quantize(x, y) __DECIMAL_FORM(quantize, __MODEL_OF_TWO(x, y))(x, y)
#define samequantum(x, y) __DECIMAL_FORM(samequantum, __MODEL_OF_TWO(x, y))(x, y)

#endif

/* What C23 added to <math.h> that is not for decimals alone. */

#ifndef _BITS_MATH_C23_H
#define _BITS_MATH_C23_H

#define issignaling(x) __builtin_issignaling(x)
#define iszero(x) __builtin_iszero(x)
#define issubnormal(x) __builtin_issubnormal(x)
#define iseqsig(x, y) __builtin_iseqsig(x, y)

double exp10(double); float exp10f(float); long double exp10l(long double);
double roundeven(double); float roundevenf(float); long double roundevenl(long double);

#endif

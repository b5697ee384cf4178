/* The functions that libdfp has beside C23's: one for each macro of <math.h>, and two of
 * TS 18661-2 that C23 replaced. */
#define __STDC_WANT_DEC_FP__
#define _GNU_SOURCE
#include <math.h>

#include "library.h"

#define TEST(T, N, format, name, test)                                                             \
    PUBLIC int name##N(T x) { return test(x); }

#define RELATION(T, N, format, name)                                                               \
    PUBLIC int name##N(T x, T y) { return __builtin_##name(x, y); }

/* Unlike the forms that end in _num, these give a NaN if either operand is a signalling one. */
#define BY_MAGNITUDE(T, N, format, name)                                                           \
    PUBLIC T name##mag##N(T x, T y) {                                                              \
        if (issignaling(x) || issignaling(y)) return name##imum_mag##N(x, y);                      \
        return name##imum_mag_num##N(x, y);                                                        \
    }

#define SIGN_BIT(x) (signbit(x) != 0)

EACH_WIDTH(TEST, fpclassify, fpclassify)
EACH_WIDTH(TEST, signbit, SIGN_BIT)
EACH_WIDTH(TEST, issignaling, issignaling)
EACH_WIDTH(TEST, isnormal, isnormal)
EACH_WIDTH(TEST, isnan, isnan)
EACH_WIDTH(TEST, __isnan, isnan)
EACH_WIDTH(TEST, isinf, isinf)
EACH_WIDTH(TEST, __isinf, isinf)
EACH_WIDTH(TEST, isfinite, isfinite)
EACH_WIDTH(TEST, __isfinite, isfinite)
EACH_WIDTH(TEST, finite, isfinite)
EACH_WIDTH(TEST, __finite, isfinite)
EACH_WIDTH(RELATION, isgreater)
EACH_WIDTH(RELATION, isgreaterequal)
EACH_WIDTH(RELATION, isless)
EACH_WIDTH(RELATION, islessequal)
EACH_WIDTH(RELATION, islessgreater)
EACH_WIDTH(RELATION, isunordered)
EACH_WIDTH(BY_MAGNITUDE, fmax)
EACH_WIDTH(BY_MAGNITUDE, fmin)

/* With libdfp, a program may have to teach printf the decimal formats. Here it knows them. */
PUBLIC int register_printf_dfp(void) { return 0; }

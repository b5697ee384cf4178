#ifndef _FLOAT_H
#define _FLOAT_H
#define __STDC_VERSION_FLOAT_H__ 202311L

int __flt_rounds(void);

#define FLT_ROUNDS (__flt_rounds())
#define FLT_RADIX 2

#define FLT_MANT_DIG 24
#define FLT_DIG 6
#define FLT_MIN_EXP (-125)
#define FLT_MAX_EXP 128
#define FLT_MIN_10_EXP (-37)
#define FLT_MAX_10_EXP 38
#define FLT_MAX 0x1.fffffep127F
#define FLT_MIN 0x1p-126F
#define FLT_EPSILON 0x1p-23F

#define DBL_MANT_DIG 53
#define DBL_DIG 15
#define DBL_MIN_EXP (-1021)
#define DBL_MAX_EXP 1024
#define DBL_MIN_10_EXP (-307)
#define DBL_MAX_10_EXP 308
#define DBL_MAX 0x1.fffffffffffffp1023
#define DBL_MIN 0x1p-1022
#define DBL_EPSILON 0x1p-52

#define LDBL_MANT_DIG 113
#define LDBL_DIG 33
#define LDBL_MIN_EXP (-16381)
#define LDBL_MAX_EXP 16384
#define LDBL_MIN_10_EXP (-4931)
#define LDBL_MAX_10_EXP 4932
#define LDBL_MAX 0x1.ffffffffffffffffffffffffffffp16383L
#define LDBL_MIN 0x1p-16382L
#define LDBL_EPSILON 0x1p-112L

#if __STDC_VERSION__ >= 199901L
#define FLT_EVAL_METHOD 0
#define DECIMAL_DIG 36
#endif

#if __STDC_VERSION__ >= 201112L
#define FLT_DECIMAL_DIG 9
#define FLT_HAS_SUBNORM 1
#define FLT_TRUE_MIN 0x1p-149F
#define DBL_DECIMAL_DIG 17
#define DBL_HAS_SUBNORM 1
#define DBL_TRUE_MIN 0x1p-1074
#define LDBL_DECIMAL_DIG 36
#define LDBL_HAS_SUBNORM 1
#define LDBL_TRUE_MIN 0x1p-16494L
#endif

#if __STDC_VERSION__ > 201710L
#define FLT_IS_IEC_60559 1
#define DBL_IS_IEC_60559 1
#define LDBL_IS_IEC_60559 1
#define FLT_NORM_MAX FLT_MAX
#define DBL_NORM_MAX DBL_MAX
#define LDBL_NORM_MAX LDBL_MAX
#define FLT_SNAN (__builtin_nansf(""))
#define DBL_SNAN (__builtin_nans(""))
#define LDBL_SNAN (__builtin_nansl(""))
#define INFINITY (__builtin_inff())
#define NAN (__builtin_nanf(""))
#endif

#ifdef __STDC_WANT_IEC_60559_TYPES_EXT__
#include <bits/floatn_float.h>
#endif

/* Conversion between binary and text is correctly rounded for any number of digits. */
#if defined __STDC_WANT_IEC_60559_EXT__ || defined __STDC_WANT_IEC_60559_BFP_EXT__
#define CR_DECIMAL_DIG 18446744073709551615UL
#endif

#ifdef __dfpcc__
#include <bits/decimal_float.h>
#endif

#endif

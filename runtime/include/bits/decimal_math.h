/* The decimal part of <math.h> (C23 7.12, F.10.12 and F.10.13). */
#ifndef __BITS_DECIMAL_MATH_H
#define __BITS_DECIMAL_MATH_H

typedef _Decimal32 _Decimal32_t;
typedef _Decimal64 _Decimal64_t;

#define HUGE_VAL_D32 (__builtin_infd32())
#define HUGE_VAL_D64 (__builtin_infd64())
#define HUGE_VAL_D128 (__builtin_infd128())
#define DEC_INFINITY (__builtin_infd32())
#define DEC_NAN (__builtin_nand32(""))

#ifdef __DFP_FMA__
#define FP_FAST_FMAD64 1
#endif

#define __DFP_DECLARE(T, N)                                                                        \
    /* What the classification macros call. */                                                     \
    int __fpclassify##N(T), __signbit##N(T), __issignaling##N(T), __iscanonical##N(T);             \
    T fabs##N(T), fma##N(T, T, T), quantize##N(T, T);

__DFP_DECLARE(_Decimal32, d32)
__DFP_DECLARE(_Decimal64, d64)
__DFP_DECLARE(_Decimal128, d128)
#undef __DFP_DECLARE

#endif

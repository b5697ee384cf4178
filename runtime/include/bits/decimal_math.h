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

#define FP_LLOGB0 (-__LONG_MAX__)
#define FP_LLOGBNAN __LONG_MAX__

#define FP_INT_UPWARD 0
#define FP_INT_DOWNWARD 1
#define FP_INT_TOWARDZERO 2
#define FP_INT_TONEARESTFROMZERO 3
#define FP_INT_TONEAREST 4

/* Every binary encoding is canonical. Only one association is evaluated, but all are compiled. */
#define __DFP_CANONICAL(T, N, x) T: __iscanonical##N((T)(x))
#define iscanonical(x)                                                                             \
    _Generic((x), __DFP_CANONICAL(_Decimal32, d32, x), __DFP_CANONICAL(_Decimal64, d64, x),        \
             __DFP_CANONICAL(_Decimal128, d128, x), default: ((void)(x), 1))

#define __DFP_DECLARE(T, N)                                                                        \
    /* What the classification macros call. */                                                     \
    int __fpclassify##N(T), __signbit##N(T), __issignaling##N(T), __iscanonical##N(T);             \
    /* Arithmetic. */                                                                              \
    T fabs##N(T), copysign##N(T, T), fma##N(T, T, T), sqrt##N(T), fdim##N(T, T);                   \
    T fmod##N(T, T), remainder##N(T, T), modf##N(T, T *);                                          \
    /* Exponentials, logarithms and powers. */                                                     \
    T exp##N(T), exp2##N(T), exp10##N(T), expm1##N(T), exp2m1##N(T), exp10m1##N(T);                \
    T log##N(T), log2##N(T), log10##N(T), log1p##N(T), logp1##N(T), log2p1##N(T), log10p1##N(T);   \
    T pow##N(T, T), powr##N(T, T), pown##N(T, long long), compoundn##N(T, long long);              \
    T cbrt##N(T), rsqrt##N(T), rootn##N(T, long long), hypot##N(T, T);                             \
    /* Circular, hyperbolic and special functions. */                                              \
    T sin##N(T), cos##N(T), tan##N(T), asin##N(T), acos##N(T), atan##N(T), atan2##N(T, T);         \
    T sinpi##N(T), cospi##N(T), tanpi##N(T);                                                       \
    T asinpi##N(T), acospi##N(T), atanpi##N(T), atan2pi##N(T, T);                                  \
    T sinh##N(T), cosh##N(T), tanh##N(T), asinh##N(T), acosh##N(T), atanh##N(T);                   \
    T erf##N(T), erfc##N(T), lgamma##N(T), tgamma##N(T);                                           \
    /* Nearest integers. */                                                                        \
    T ceil##N(T), floor##N(T), trunc##N(T), round##N(T), roundeven##N(T);                          \
    T rint##N(T), nearbyint##N(T);                                                                 \
    long lrint##N(T), lround##N(T);                                                                \
    long long llrint##N(T), llround##N(T);                                                         \
    T fromfp##N(T, int, unsigned), ufromfp##N(T, int, unsigned);                                   \
    T fromfpx##N(T, int, unsigned), ufromfpx##N(T, int, unsigned);                                 \
    /* The exponent and the quantum. */                                                            \
    T frexp##N(T, int *), ldexp##N(T, int), scalbn##N(T, int), scalbln##N(T, long);                \
    T logb##N(T), quantize##N(T, T), quantum##N(T);                                                \
    int ilogb##N(T);                                                                               \
    long llogb##N(T);                                                                              \
    long long llquantexp##N(T);                                                                    \
    _Bool samequantum##N(T, T);                                                                    \
    /* Order. */                                                                                   \
    T nextup##N(T), nextdown##N(T), nextafter##N(T, T), nexttoward##N(T, _Decimal128);             \
    T fmax##N(T, T), fmaximum##N(T, T), fmaximum_mag##N(T, T);                                     \
    T fmin##N(T, T), fminimum##N(T, T), fminimum_mag##N(T, T);                                     \
    T fmaximum_num##N(T, T), fmaximum_mag_num##N(T, T);                                            \
    T fminimum_num##N(T, T), fminimum_mag_num##N(T, T);                                            \
    int totalorder##N(const T *, const T *), totalordermag##N(const T *, const T *);               \
    /* NaNs and encodings. */                                                                      \
    T nan##N(const char *), getpayload##N(const T *);                                              \
    int setpayload##N(T *, T), setpayloadsig##N(T *, T), canonicalize##N(T *, const T *);          \
    void encodedec##N(unsigned char *__restrict, const T *__restrict);                             \
    void encodebin##N(unsigned char *__restrict, const T *__restrict);                             \
    void decodedec##N(T *__restrict, const unsigned char *__restrict);                             \
    void decodebin##N(T *__restrict, const unsigned char *__restrict);

__DFP_DECLARE(_Decimal32, d32)
__DFP_DECLARE(_Decimal64, d64)
__DFP_DECLARE(_Decimal128, d128)
#undef __DFP_DECLARE

#define __DFP_DECLARE_NARROWING(R, M, T, N)                                                        \
    R M##add##N(T, T), M##sub##N(T, T), M##mul##N(T, T), M##div##N(T, T);                          \
    R M##fma##N(T, T, T), M##sqrt##N(T);

__DFP_DECLARE_NARROWING(_Decimal32, d32, _Decimal64, d64)
__DFP_DECLARE_NARROWING(_Decimal32, d32, _Decimal128, d128)
__DFP_DECLARE_NARROWING(_Decimal64, d64, _Decimal128, d128)
#undef __DFP_DECLARE_NARROWING

#endif

/* What C23 added to <math.h> that is not for decimals alone. */

#ifndef _BITS_MATH_C23_H
#define _BITS_MATH_C23_H

#define issignaling(x) __builtin_issignaling(x)
#define iszero(x) __builtin_iszero(x)
#define issubnormal(x) __builtin_issubnormal(x)
#define iseqsig(x, y) __builtin_iseqsig(x, y)

#define __DECLARE_C23(T, N)                                                                        \
    T exp10##N(T), roundeven##N(T), nextup##N(T), nextdown##N(T);                                  \
    T fromfp##N(T, int, unsigned), ufromfp##N(T, int, unsigned);                                   \
    T fromfpx##N(T, int, unsigned), ufromfpx##N(T, int, unsigned);                                 \
    long llogb##N(T);                                                                              \
    T fmaximum##N(T, T), fmaximum_mag##N(T, T), fmaximum_num##N(T, T), fmaximum_mag_num##N(T, T);  \
    T fminimum##N(T, T), fminimum_mag##N(T, T), fminimum_num##N(T, T), fminimum_mag_num##N(T, T);  \
    int canonicalize##N(T *, const T *);

#define __DECLARE_ANNEX_F(T, N)                                                                    \
    int totalorder##N(const T *, const T *), totalordermag##N(const T *, const T *);               \
    T getpayload##N(const T *);                                                                    \
    int setpayload##N(T *, T), setpayloadsig##N(T *, T);

/* Programs often have their own `sinpi` or `rsqrt`, so _GNU_SOURCE alone leaves these out. */
#define __DECLARE_C23_ONLY(T, N)                                                                   \
    T exp2m1##N(T), exp10m1##N(T), logp1##N(T), log2p1##N(T), log10p1##N(T);                       \
    T sinpi##N(T), cospi##N(T), tanpi##N(T);                                                       \
    T asinpi##N(T), acospi##N(T), atanpi##N(T), atan2pi##N(T, T);                                  \
    T powr##N(T, T), pown##N(T, long long), compoundn##N(T, long long);                            \
    T rsqrt##N(T), rootn##N(T, long long);

#define __DECLARE_NARROWING(R, M, T, N)                                                            \
    R M##add##N(T, T), M##sub##N(T, T), M##mul##N(T, T), M##div##N(T, T);                          \
    R M##fma##N(T, T, T), M##sqrt##N(T);

__DECLARE_C23(float, f)
__DECLARE_C23(double, )
__DECLARE_C23(long double, l)
__DECLARE_NARROWING(float, f, double, )
__DECLARE_NARROWING(float, f, long double, l)
__DECLARE_NARROWING(double, d, long double, l)

#if defined __USE_GNU || defined __STDC_WANT_IEC_60559_EXT__ || \
        defined __STDC_WANT_IEC_60559_BFP_EXT__
__DECLARE_ANNEX_F(float, f)
__DECLARE_ANNEX_F(double, )
__DECLARE_ANNEX_F(long double, l)
#endif

#if __STDC_VERSION__ > 201710L || defined __STDC_WANT_IEC_60559_FUNCS_EXT__
__DECLARE_C23_ONLY(float, f)
__DECLARE_C23_ONLY(double, )
__DECLARE_C23_ONLY(long double, l)
#endif

#endif

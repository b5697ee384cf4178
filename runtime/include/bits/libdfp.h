/* What libdfp adds to the decimal part of <math.h>, for a program that asks as it would there. */

#ifndef _BITS_LIBDFP_H
#define _BITS_LIBDFP_H

#define M_Edl 2.718281828459045235360287471352662DL
#define M_LOG2Edl 1.442695040888963407359924681001892DL
#define M_LOG10Edl 0.4342944819032518276511289189166051DL
#define M_LN2dl 0.6931471805599453094172321214581766DL
#define M_LN10dl 2.302585092994045684017991454684364DL
#define M_PIdl 3.141592653589793238462643383279503DL
#define M_PI_2dl 1.570796326794896619231321691639751DL
#define M_PI_4dl 0.7853981633974483096156608458198757DL
#define M_1_PIdl 0.3183098861837906715377675267450287DL
#define M_2_PIdl 0.6366197723675813430755350534900574DL
#define M_2_SQRTPIdl 1.128379167095512573896158903121545DL
#define M_SQRT2dl 1.414213562373095048801688724209698DL
#define M_SQRT1_2dl 0.7071067811865475244008443621048490DL

#define __DFP_DECLARE(T, N)                                                                        \
    T fmaxmag##N(T, T), fminmag##N(T, T);                                                          \
    int fpclassify##N(T), signbit##N(T), issignaling##N(T), isnormal##N(T);                        \
    int isnan##N(T), isinf##N(T), isfinite##N(T), finite##N(T);                                    \
    int __isnan##N(T), __isinf##N(T), __isfinite##N(T), __finite##N(T);                            \
    int isgreater##N(T, T), isgreaterequal##N(T, T), isless##N(T, T), islessequal##N(T, T);        \
    int islessgreater##N(T, T), isunordered##N(T, T);

__DFP_DECLARE(_Decimal32, d32)
__DFP_DECLARE(_Decimal64, d64)
__DFP_DECLARE(_Decimal128, d128)
#undef __DFP_DECLARE

int register_printf_dfp(void);

#endif

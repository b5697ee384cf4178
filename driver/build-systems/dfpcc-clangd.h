/* Read by clangd alone, before each file. Clang has no decimal types, so binary ones stand in for
 * them, which is enough for completion and navigation. Nothing is compiled with this. */

#pragma clang system_header

#define __dfpcc__ 1
#define __STDC_IEC_60559_DFP__ 202311L

typedef float __decimal32;
typedef double __decimal64;
typedef long double __decimal128;

#define _Float32 float
#define _Float64 double
#define _Float128 long double
#define _Float32x double
#define _Float64x long double

#define _Decimal32 __decimal32
#define _Decimal64 __decimal64
#define _Decimal128 __decimal128

#define __builtin_infd32 __builtin_inff
#define __builtin_infd64 __builtin_inf
#define __builtin_infd128 __builtin_infl
#define __builtin_nand32 __builtin_nanf
#define __builtin_nand64 __builtin_nan
#define __builtin_nand128 __builtin_nanl
#define __builtin_nansd32 __builtin_nansf
#define __builtin_nansd64 __builtin_nans
#define __builtin_nansd128 __builtin_nansl
#define __builtin_issignaling __builtin_isnan

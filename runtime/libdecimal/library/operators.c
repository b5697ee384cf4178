/* The functions that the compiler treats as operators, for a program that takes their address. */
#include "../helpers/helpers.h"

#define DEFINE(T, N, M)                                                                            \
    T HELPER(fma##M##4)(T, T, T), HELPER(quantize##M##3)(T, T);                                    \
    PUBLIC T fma##N(T x, T y, T z) { return HELPER(fma##M##4)(x, y, z); }                          \
    PUBLIC T quantize##N(T x, T y) { return HELPER(quantize##M##3)(x, y); }

DEFINE(_Decimal32, d32, sd)
DEFINE(_Decimal64, d64, dd)
DEFINE(_Decimal128, d128, td)

/* Comparisons of decimal32 and decimal128. */
#include "helpers.h"

#define DEFINE(name, unordered, T, M, format)                                                      \
    int HELPER(name##M##2)(T x, T y) { return __dfp_compare(&x, &y, unordered, &format); }

#define DEFINE_ALL(T, M, format)                                                                   \
    EACH_COMPARISON(DEFINE, T, M, format)                                                          \
    int HELPER(unord##M##2)(T x, T y) { return HELPER(compare##M##2)(x, y) == UNORDERED; }

DEFINE_ALL(_Decimal32, sd, __dfp_decimal32)
DEFINE_ALL(_Decimal128, td, __dfp_decimal128)

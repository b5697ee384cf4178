#include "bits.h"
#include "helpers.h"

#define DEFINE(Integer, to_integer, to_decimal)                                                    \
    Integer HELPER(to_integer)(_Decimal64 x) { return HELPER(to_integer##_bits)(bits_of(x)); }     \
    _Decimal64 HELPER(to_decimal)(Integer value) {                                                 \
        return from_bits(HELPER(to_decimal##_bits)(value));                                        \
    }

DEFINE(int32_t, fixddsi, floatsidd)
DEFINE(int64_t, fixdddi, floatdidd)
DEFINE(uint32_t, fixunsddsi, floatunssidd)
DEFINE(uint64_t, fixunsdddi, floatunsdidd)

#include "bits.h"
#include "helpers.h"

#define DEFINE(name, ...)                                                                          \
    int HELPER(name##dd2)(_Decimal64 x, _Decimal64 y) {                                            \
        return HELPER(name##dd2_bits)(bits_of(x), bits_of(y));                                     \
    }

EACH_COMPARISON(DEFINE, )
DEFINE(unord, )

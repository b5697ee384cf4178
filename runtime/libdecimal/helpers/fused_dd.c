#include "bits.h"
#include "helpers.h"

#define DEFINE(name)                                                                               \
    _Decimal64 HELPER(name)(_Decimal64 x, _Decimal64 y, _Decimal64 z) {                            \
        return from_bits(HELPER(name##_bits)(bits_of(x), bits_of(y), bits_of(z)));                 \
    }

DEFINE(fmadd4)
DEFINE(fmsdd4)
DEFINE(fnmadd4)
DEFINE(fnmsdd4)

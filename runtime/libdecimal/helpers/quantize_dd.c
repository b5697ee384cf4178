#include "bits.h"
#include "helpers.h"

_Decimal64 HELPER(quantizedd3)(_Decimal64 x, _Decimal64 y) {
    return from_bits(HELPER(quantizedd3_bits)(bits_of(x), bits_of(y)));
}

#include "../fast/order64.h"

#ifdef __DFP_HARD__
OUT_OF_LINE int compare(_Decimal64 x, _Decimal64 y, enum unordered unordered) {
    return order_of(bits_of(x), bits_of(y), unordered, true);
}
#else
#define compare(x, y, unordered) __dfp_compare64(bits_of(x), bits_of(y), unordered)
#endif

#define DEFINE(name, unordered, ...)                                                               \
    int HELPER(name##dd2)(_Decimal64 x, _Decimal64 y) { return compare(x, y, unordered); }

EACH_COMPARISON(DEFINE, )

int HELPER(unorddd2)(_Decimal64 x, _Decimal64 y) { return compare(x, y, UNORDERED) == UNORDERED; }

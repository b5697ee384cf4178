#include "order64.h"

__attribute__((noinline))
int __dfp_compare_generally64(uint64_t x, uint64_t y, enum unordered unordered) {
    return __dfp_compare(&x, &y, unordered, &__dfp_decimal64);
}

int __dfp_compare64(uint64_t x, uint64_t y, enum unordered unordered) {
    return order_of(x, y, unordered, false);
}

#define DEFINE(name, unordered, ...)                                                               \
    int HELPER(name##dd2_bits)(uint64_t x, uint64_t y) {                                         \
        return order_of(x, y, unordered, false);                                                   \
    }

EACH_COMPARISON(DEFINE, )

int HELPER(unorddd2_bits)(uint64_t x, uint64_t y) {
    return __dfp_compare64(x, y, UNORDERED) == UNORDERED;
}

/* Shifts of a _BitInt, which libgcc lacks. The result does not overlap the operand. */

#include "bitint.h"

void __shrbitint(uint64_t *result, int precision, const uint64_t *u, int u_precision, long count) {
    long next = count >> 6, bits = count & 63;
    uint64_t low = limb_at(u, u_precision, next);
    for (long index = limb_count(precision) - 1; index >= 0; index--) {
        uint64_t high = limb_at(u, u_precision, ++next);
        result[index] = low >> bits | high << 1 << (63 - bits);
        low = high;
    }
}

void __shlbitint(uint64_t *result, int precision, const uint64_t *u, int u_precision, long count) {
    __shrbitint(result, precision, u, u_precision, -count);
}

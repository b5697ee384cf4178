/* Natural numbers to and from 128-bit binary integers. */
#include "natural.h"

void __nat_from_binary(struct natural *n, uint64_t high, uint64_t low) {
    if (high == 0) {
        __nat_set(n, low);
        return;
    }
    __nat_set(n, high);
    __nat_scale(n, 1ul << 32, low >> 32);
    __nat_scale(n, 1ul << 32, (uint32_t)low);
}

struct uint128 __nat_to_binary(const struct natural *n) {
    uint64_t high = 0, low = 0;
    for (long i = n->length - 1; i >= 0; i--) {
        uint64_t bottom = (low & 0xffffffff) * LIMB_BASE + n->limbs[i];
        uint64_t middle = (low >> 32) * LIMB_BASE + (bottom >> 32);
        high = high * LIMB_BASE + (middle >> 32);
        low = middle << 32 | (bottom & 0xffffffff);
    }
    return (struct uint128){high, low};
}

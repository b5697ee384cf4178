/* 1500! in base 10^9, and its digits: 64-bit multiplication, division and carries. */

#include "kernel.h"

enum { BASE = 1000000000, MOST_LIMBS = 500 };

struct big {
    int count;
    uint32_t limbs[MOST_LIMBS];
};

static void multiply(struct big *number, uint32_t factor) {
    uint64_t carry = 0;
    for (int index = 0; index < number->count; index++) {
        carry += (uint64_t)number->limbs[index] * factor;
        number->limbs[index] = carry % BASE;
        carry /= BASE;
    }
    if (carry) number->limbs[number->count++] = carry;
}

static unsigned long kernel(void) {
    struct big product = {1, {1}};
    for (int factor = 2; factor <= 1500; factor++) multiply(&product, factor);
    unsigned long digit_sum = 0;
    for (int index = 0; index < product.count; index++) {
        for (uint32_t limb = product.limbs[index]; limb; limb /= 10) digit_sum += limb % 10;
    }
    return digit_sum;
}

/* The coefficient is scaled to 17 or 18 digits and an even exponent. Its integer root gives nine
 * digits, and one more step of Newton's iteration gives the other seven, high by at most one. */
#include "decimal64.h"

/* The floor of the root of a number from 10^16 up to 10^18. */
INLINE uint64_t integer_root(uint64_t square) {
    /* The first step, from a power of two, needs no division and errs by at most 7%. */
    long half = bit_length(square) >> 1;
    uint64_t root = ((1ul << half) + (square >> half)) >> 1;
    root = (root + square / root) >> 1;
    root = (root + square / root) >> 1;
    root = (root + square / root) >> 1;
    return root - (root * root > square);
}

uint64_t __dfp_square_root64(long exponent, uint64_t coefficient) {
    long preferred = (exponent + BIAS) >> 1, scale = 17 - count_digits(coefficient);
    scale += (exponent - scale) & 1;
    uint64_t square = coefficient * power_of_ten(scale), step = 10000000;
    uint64_t root = integer_root(square);
    root = root * step + (square - root * root) * step / (2 * root);
    int64_t remainder = square * (step * step) - root * root;
    if (remainder < 0) remainder += 2 * --root + 1;

    exponent = ((exponent - scale + BIAS) >> 1) - 7;
    if (remainder == 0) {
        for (; exponent < preferred && root % 10 == 0; exponent++) root /= 10;
    }
    return __dfp_round64(0, exponent, root, remainder, 2 * root + 1);
}

/* Rounds of add, rotate and exclusive or on sixteen words: long blocks that need many registers. */

#include "kernel.h"

static uint32_t rotate(uint32_t word, int count) { return word << count | word >> (32 - count); }

static inline void mix(uint32_t *a, uint32_t *b, uint32_t *c, uint32_t *d) {
    *d = rotate(*d ^ (*a += *b), 16);
    *b = rotate(*b ^ (*c += *d), 12);
    *d = rotate(*d ^ (*a += *b), 8);
    *b = rotate(*b ^ (*c += *d), 7);
}

static void scramble(uint32_t state[16]) {
    uint32_t x[16];
    for (int index = 0; index < 16; index++) x[index] = state[index];
    for (int round = 0; round < 10; round++) {
        mix(&x[0], &x[4], &x[8], &x[12]);
        mix(&x[1], &x[5], &x[9], &x[13]);
        mix(&x[2], &x[6], &x[10], &x[14]);
        mix(&x[3], &x[7], &x[11], &x[15]);
        mix(&x[0], &x[5], &x[10], &x[15]);
        mix(&x[1], &x[6], &x[11], &x[12]);
        mix(&x[2], &x[7], &x[8], &x[13]);
        mix(&x[3], &x[4], &x[9], &x[14]);
    }
    for (int index = 0; index < 16; index++) state[index] += x[index];
}

static unsigned long kernel(void) {
    uint32_t state[16];
    for (int index = 0; index < 16; index++) state[index] = next_random();
    for (int block = 0; block < 2500; block++) scramble(state);
    return state[0];
}

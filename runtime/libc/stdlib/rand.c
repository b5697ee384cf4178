/* The additive generator x[n] = x[n - 31] + x[n - 3], seeded by Park and Miller's multiplier. These
 * are glibc's parameters, so a program prints the same numbers with either library. */

#include "../internal.h"
#include <stdlib.h>

enum { LONG_LAG = 31, SHORT_LAG = 3, RING = 32, DISCARDED = 310 };

static u32 history[RING];
/* The index of the next term, or 0 before the first seed. */
static u64 position;

static u32 step(void) {
    u32 term = history[(position - LONG_LAG) % RING] + history[(position - SHORT_LAG) % RING];
    return history[position++ % RING] = term;
}

static void restart(unsigned seed) {
    const long modulus = 2147483647;
    long term = seed == 0 ? 1 : (int)seed;
    for (position = 0; position < LONG_LAG; position++) {
        history[position] = term;
        term = (term * 16807 % modulus + modulus) % modulus;
    }
    for (; position < LONG_LAG + SHORT_LAG; position++) {
        history[position % RING] = history[position - LONG_LAG];
    }
    for (int index = 0; index < DISCARDED; index++) step();
}

static inline int next_number(void) {
    if (position == 0) restart(1);
    return step() >> 1;
}

PUBLIC int rand(void) { return next_number(); }
PUBLIC long random(void) { return next_number(); }
PUBLIC void srand(unsigned seed) { restart(seed); }
PUBLIC void srandom(unsigned seed) { restart(seed); }

/* Three steps of the C standard's sample generator give 11, 10 and 10 bits, as in glibc. */
PUBLIC int rand_r(unsigned *seed) {
    int result = 0;
    for (int part = 0; part < 3; part++) {
        *seed = *seed * 1103515245 + 12345;
        result = result << 10 | (*seed >> 16) % (part == 0 ? 2048 : 1024);
    }
    return result;
}

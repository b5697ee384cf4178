/* The sieve of Eratosthenes: byte stores at a stride. */

#include "kernel.h"

enum { LIMIT = 400000 };
static char composite[LIMIT];

static unsigned long kernel(void) {
    unsigned long sum = 0;
    for (int n = 2; n < LIMIT; n++) {
        if (composite[n]) continue;
        sum += n;
        for (int multiple = 2 * n; multiple < LIMIT; multiple += n) composite[multiple] = 1;
    }
    return sum;
}

/* long double products: the rounding mode, the operands and the result. They are not compared with
 * glibc's, which under QEMU can take an inexact product for exact. */

#include "samples.h"

int main(void) {
    for (int round = 0; round < 4 * ROUNDS; round++) {
        fesetround(modes[round % 4]);
        volatile long double a = any_long_double(), b = any_long_double();
        printf("%d", round % 4);
        SHOW(long double, a);
        SHOW(long double, b);
        SHOW(long double, a * b);
        putchar('\n');
    }
    return 0;
}

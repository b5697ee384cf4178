/* Each kernel defines `kernel`, which returns a checksum of its work. */

#ifndef KERNELS_KERNEL_H
#define KERNELS_KERNEL_H

#include <stdint.h>
#include <stdio.h>

static uint32_t seed = 1;

static inline uint32_t next_random(void) {
    seed = seed * 1664525 + 1013904223;
    return seed >> 8;
}

static unsigned long kernel(void);

int main(void) {
    printf("%lu\n", kernel());
    return 0;
}

#endif

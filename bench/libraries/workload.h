/* Inputs for the libraries, and a checksum of their outputs. */

#ifndef LIBRARIES_WORKLOAD_H
#define LIBRARIES_WORKLOAD_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t seed = 1;
static uint64_t checksum;

static inline uint32_t next_random(void) {
    seed = seed * 1664525 + 1013904223;
    return seed >> 8;
}

static inline void mix(uint64_t value) {
    checksum = (checksum << 7 | checksum >> 57) + value;
}

static inline void mix_bytes(const void *bytes, size_t size) {
    for (size_t i = 0; i < size; i++) mix(((const unsigned char *)bytes)[i]);
}

/* Gradients and hard edges under a little noise. */
static inline unsigned char *make_picture(int side, int channels) {
    unsigned char *pixels = malloc(side * side * channels), *next = pixels;
    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++)
            for (int c = 0; c < channels; c++)
                *next++ = (x << (c & 1)) + y + ((x ^ y) & 32) + (next_random() & 3);
    return pixels;
}

/* Words, of which a few are common and most are rare. */
static inline char *make_text(size_t size) {
    char *text = malloc(size + 16), *next = text;
    while (next < text + size) {
        uint32_t random = next_random(), word = ((random & 1023) >> (random >> 21)) + 1;
        for (word = word * 40503 >> (word & 7); word; word >>= 4) *next++ = 'a' + (word & 15);
        *next++ = random & 0x3800 ? ' ' : '\n';
    }
    text[size] = 0;
    return text;
}

static void work(void);

int main(void) {
    work();
    printf("%016lx\n", (unsigned long)checksum);
    return 0;
}

#endif

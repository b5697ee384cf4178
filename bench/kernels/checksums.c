/* CRC-32 and Adler-32: table look-ups, 32-bit shifts and remainders by a constant. */

#include "kernel.h"

enum { SIZE = 50000 };
static uint8_t data[SIZE];
static uint32_t table[256];

static void make_table(void) {
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (int bit = 0; bit < 8; bit++) crc = crc & 1 ? crc >> 1 ^ 0xedb88320 : crc >> 1;
        table[byte] = crc;
    }
}

static uint32_t crc32(uint32_t crc, const uint8_t *bytes, size_t size) {
    crc = ~crc;
    while (size--) crc = table[(crc ^ *bytes++) & 0xff] ^ crc >> 8;
    return ~crc;
}

static uint32_t adler32(const uint8_t *bytes, size_t size) {
    uint32_t low = 1, high = 0;
    for (size_t index = 0; index < size; index++) {
        low = (low + bytes[index]) % 65521;
        high = (high + low) % 65521;
    }
    return high << 16 | low;
}

static unsigned long kernel(void) {
    make_table();
    for (int index = 0; index < SIZE; index++) data[index] = next_random();
    uint32_t sum = 0;
    for (int skip = 0; skip < 4; skip++) {
        sum = crc32(sum, data + skip, SIZE - skip) + adler32(data + skip, SIZE - skip);
    }
    return sum;
}

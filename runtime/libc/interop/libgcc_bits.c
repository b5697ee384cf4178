/* The bit-counting routines that GCC's code calls. They use no builtin, which might call them
 * back. */

#include "../internal.h"

int __popcountdi2(u64 value) {
    value -= value >> 1 & 0x5555555555555555;
    value = (value & 0x3333333333333333) + (value >> 2 & 0x3333333333333333);
    return ((value + (value >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56;
}

int __clzdi2(u64 value) {
    for (int shift = 1; shift < 64; shift *= 2) value |= value >> shift;
    return __popcountdi2(~value);
}

int __ctzdi2(u64 value) { return __popcountdi2(~value & (value - 1)); }
int __ffsdi2(u64 value) { return value ? __ctzdi2(value) + 1 : 0; }
int __paritydi2(u64 value) { return __popcountdi2(value) & 1; }
int __clrsbdi2(long value) { return __clzdi2(value < 0 ? ~value : value) - 1; }

u64 __bswapdi2(u64 value) {
    u64 swapped = 0;
    for (int index = 0; index < 8; index++, value >>= 8) swapped = swapped << 8 | (value & 0xff);
    return swapped;
}

int __bswapsi2(int value) { return __bswapdi2((u32)value) >> 32; }

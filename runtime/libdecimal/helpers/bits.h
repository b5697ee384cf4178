/* A _Decimal64 and its encoding, one as the other. */
#ifndef BITS_H
#define BITS_H

#include <stdint.h>

union decimal64_bits {
    _Decimal64 value;
    uint64_t bits;
};

static inline uint64_t bits_of(_Decimal64 value) {
    union decimal64_bits both;
    both.value = value;
    return both.bits;
}

static inline _Decimal64 from_bits(uint64_t bits) {
    union decimal64_bits both;
    both.bits = bits;
    return both.value;
}

#endif

/* A decimal and its encoding, one as the other. */
#ifndef BITS_H
#define BITS_H

#include "../core/natural.h"

#define DEFINE_VIEWS(T, Bits, to_bits, to_value)                                                   \
    static inline Bits to_bits(T value) {                                                          \
        return (union { T value; Bits bits; }){.value = value}.bits;                               \
    }                                                                                              \
    static inline T to_value(Bits bits) {                                                          \
        return (union { T value; Bits bits; }){.bits = bits}.value;                                \
    }

DEFINE_VIEWS(_Decimal32, uint32_t, bits_of32, from_bits32)
DEFINE_VIEWS(_Decimal64, uint64_t, bits_of, from_bits)
DEFINE_VIEWS(_Decimal128, struct uint128, bits_of128, from_bits128)

#endif

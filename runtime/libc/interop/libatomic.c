/* The routines of libatomic that only GCC's code calls: those for 16 bytes, which it passes as an
 * integer. */

#include "../internal.h"

typedef struct {
    _Alignas(16) u64 high;
    u64 low;
} quad;

PUBLIC quad __atomic_load_16(quad *object, int order) { return __atomic_load_n(object, order); }

PUBLIC void __atomic_store_16(quad *object, quad value, int order) {
    __atomic_store_n(object, value, order);
}

PUBLIC quad __atomic_exchange_16(quad *object, quad value, int order) {
    return __atomic_exchange_n(object, value, order);
}

PUBLIC bool __atomic_compare_exchange_16(quad *object, quad *expected, quad desired) {
    return __atomic_compare_exchange_n(object, expected, desired, false, __ATOMIC_SEQ_CST,
                                       __ATOMIC_SEQ_CST);
}

#define MODIFY(name, result, high_part, low_part) \
    PUBLIC quad name(quad *object, quad b, int order) { \
        quad a = __atomic_load_16(object, order), next; \
        do next = (quad){high_part, low_part}; \
        while (!__atomic_compare_exchange_16(object, &a, next)); \
        return result; \
    }

#define OPERATION(name, high_part, low_part) \
    MODIFY(__atomic_fetch_##name##_16, a, high_part, low_part) \
    MODIFY(__atomic_##name##_fetch_16, next, high_part, low_part)

OPERATION(add, a.high + b.high + (a.low + b.low < a.low), a.low + b.low)
OPERATION(sub, a.high - b.high - (a.low < b.low), a.low - b.low)
OPERATION(and, a.high & b.high, a.low & b.low)
OPERATION(or, a.high | b.high, a.low | b.low)
OPERATION(xor, a.high ^ b.high, a.low ^ b.low)
OPERATION(nand, ~(a.high & b.high), ~(a.low & b.low))

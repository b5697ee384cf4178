/* libgcc's routines for __int128. Our own code calls only those that divide. */

#include "bitint.h"

typedef unsigned __int128 u128;

u128 __multi3(u128 a, u128 b) { return a * b; }
u128 __ashlti3(u128 value, int count) { return value << count; }
u128 __lshrti3(u128 value, int count) { return value >> count; }
__int128 __ashrti3(__int128 value, int count) { return value >> count; }

static u128 divide(u128 a, u128 b, int precision, bool wants_remainder) {
    if ((a | b) >> 64 == 0) {
        return wants_remainder ? (uint64_t)a % (uint64_t)b : (uint64_t)a / (uint64_t)b;
    }
    u128 operands[] = {a, b};
    uint64_t *limbs = (uint64_t *)operands;
    __divmodbitint4(limbs, wants_remainder ? 0 : precision, limbs, wants_remainder ? precision : 0,
                    limbs, precision, limbs + 2, precision);
    return operands[0];
}

u128 __udivti3(u128 a, u128 b) { return divide(a, b, 128, false); }
u128 __umodti3(u128 a, u128 b) { return divide(a, b, 128, true); }
__int128 __divti3(__int128 a, __int128 b) { return divide(a, b, -128, false); }
__int128 __modti3(__int128 a, __int128 b) { return divide(a, b, -128, true); }

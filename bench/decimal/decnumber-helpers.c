/* The helpers that a software build calls, on decNumber's decDouble. With these an unchanged
 * program does its arithmetic in decNumber. */

#include <stdint.h>
#include <stdlib.h>

#include "decDouble.h"

typedef union {
    uint64_t bits;
    decDouble value;
} cell;

static decContext context;

__attribute__((constructor)) static void start(void) {
    decContextDefault(&context, DEC_INIT_DECDOUBLE);
}

int fe_dec_setround(int);

/* printf and fe_dec_getround still follow the runtime's mode. */
int decnumber_fe_dec_setround(int mode) {
    static const enum rounding modes[] = {
        DEC_ROUND_HALF_EVEN, DEC_ROUND_UP,      DEC_ROUND_CEILING,   DEC_ROUND_FLOOR,
        DEC_ROUND_DOWN,      DEC_ROUND_HALF_UP, DEC_ROUND_HALF_DOWN,
    };
    context.round = modes[mode];
    return fe_dec_setround(mode);
}

#define BINARY(name, Function)                                                                     \
    uint64_t decnumber_##name##dd3_bits(uint64_t x, uint64_t y) {                                  \
        cell a = {x}, b = {y}, result;                                                             \
        decDouble##Function(&result.value, &a.value, &b.value, &context);                          \
        return result.bits;                                                                        \
    }

BINARY(add, Add)
BINARY(sub, Subtract)
BINARY(mul, Multiply)
BINARY(div, Divide)
BINARY(quantize, Quantize)

/* Quantizes to a zero with this biased exponent. */
uint64_t decnumber_rescaledd_bits(uint64_t x, uint64_t exponent) {
    return decnumber_quantizedd3_bits(x, exponent >> 8 << 61 | (exponent & 255) << 50);
}

/* decNumber gives the order as a number: -1, 0 or 1. The programs compare no NaNs. */
#define COMPARISON(name, Function)                                                                 \
    int decnumber_##name##dd2_bits(uint64_t x, uint64_t y) {                                       \
        cell a = {x}, b = {y}, order;                                                              \
        decDouble##Function(&order.value, &a.value, &b.value, &context);                           \
        return order.bits >> 63 ? -1 : order.bits & 1;                                             \
    }

COMPARISON(eq, Compare)
COMPARISON(ne, Compare)
COMPARISON(lt, CompareSignal)
COMPARISON(le, CompareSignal)
COMPARISON(gt, CompareSignal)
COMPARISON(ge, CompareSignal)

uint64_t decnumber_fmadd4_bits(uint64_t x, uint64_t y, uint64_t z) {
    cell a = {x}, b = {y}, c = {z}, result;
    decDoubleFMA(&result.value, &a.value, &b.value, &c.value, &context);
    return result.bits;
}

/* decNumber converts only 32-bit integers. */
uint64_t decnumber_floatdidd_bits(int64_t integer) {
    if (integer != (int32_t)integer) abort();
    cell result;
    decDoubleFromInt32(&result.value, integer);
    return result.bits;
}

/* operations NAME WORKLOAD ROUNDS: applies one decimal64 operation to each number of the workload
 * and its neighbours, and leaves the outcomes in `results`. Each contender runs this same loop. */

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#if defined DECNUMBER
#include "decDouble.h"

typedef decDouble number;
static decContext context;
#define START() decContextDefault(&context, DEC_INIT_DECDOUBLE)
#define ADD(r, x, y) decDoubleAdd(&r, &x, &y, &context)
#define SUBTRACT(r, x, y) decDoubleSubtract(&r, &x, &y, &context)
#define MULTIPLY(r, x, y) decDoubleMultiply(&r, &x, &y, &context)
#define DIVIDE(r, x, y) decDoubleDivide(&r, &x, &y, &context)
#define FMA(r, x, y, z) decDoubleFMA(&r, &x, &y, &z, &context)
#define QUANTIZE(r, x, y) decDoubleQuantize(&r, &x, &y, &context)
#define LESS(r, x, y) (decDoubleCompareSignal(&r, &x, &y, &context)->bytes[0] >> 7)

#elif defined INTEL
#include "bid_conf.h"
#include "bid_functions.h"

typedef UINT64 number;
#define START()
#define ADD(r, x, y) r = bid64_add(x, y)
#define SUBTRACT(r, x, y) r = bid64_sub(x, y)
#define MULTIPLY(r, x, y) r = bid64_mul(x, y)
#define DIVIDE(r, x, y) r = bid64_div(x, y)
#define FMA(r, x, y, z) r = bid64_fma(x, y, z)
#define QUANTIZE(r, x, y) r = bid64_quantize(x, y)
#define LESS(r, x, y) bid64_quiet_less(x, y)

#else
#include <math.h>

typedef _Decimal64 number;
#define START()
#define ADD(r, x, y) r = x + y
#define SUBTRACT(r, x, y) r = x - y
#define MULTIPLY(r, x, y) r = x * y
#define DIVIDE(r, x, y) r = x / y
#define FMA(r, x, y, z) r = fmad64(x, y, z)
#define QUANTIZE(r, x, y) r = quantized64(x, y)
#define LESS(r, x, y) (x < y)
#endif

typedef union {
    uint64_t bits;
    number value;
} cell;

/* Defines COUNT, `workloads` and `cent`, which no compiler may take for a constant. */
#include "operands.h"

cell results[COUNT];

#define LOOP(name, statement)                                                                      \
    static void name(cell *r, const cell *x) {                                                     \
        for (const cell *end = x + COUNT; x < end; x++, r++) statement;                            \
    }

LOOP(add, ADD(r->value, x[0].value, x[1].value))
LOOP(subtract, SUBTRACT(r->value, x[0].value, x[1].value))
LOOP(multiply, MULTIPLY(r->value, x[0].value, x[1].value))
LOOP(divide, DIVIDE(r->value, x[0].value, x[1].value))
LOOP(fused, FMA(r->value, x[0].value, x[1].value, x[2].value))
LOOP(quantize, QUANTIZE(r->value, x[0].value, cent.value))
LOOP(less, r->bits = LESS(r->value, x[0].value, x[1].value))

static const struct {
    const char *name;
    void (*loop)(cell *, const cell *);
} operations[] = {
    {"add", add},   {"subtract", subtract}, {"multiply", multiply}, {"divide", divide},
    {"fma", fused}, {"quantize", quantize}, {"less", less},
};

int main(int argc, char **argv) {
    if (argc != 4) return 1;
    int index = 0;
    while (strcmp(operations[index].name, argv[1]) != 0) index++;
    const cell *numbers = workloads[atoi(argv[2])];
    START();
    for (int round = atoi(argv[3]); round > 0; round--) operations[index].loop(results, numbers);
    return 0;
}

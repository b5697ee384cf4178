/* Runs on the host. Answers each line `PEER OPERATION WIDTH MODE X Y Z` with `RESULT FLAGS`, where
 * the mode and the flags are as in DFSR. Numbers are text for decNumber, and for Intel's library
 * 32 hexadecimal digits of BID. */

#define DECNUMDIGITS 80
#include <bid_conf.h>
#include <bid_functions.h>
#include <decNumber.h>
#include <stdio.h>
#include <string.h>

static char operation[16], operands[3][80];
static int width, mode;

#define IS(name) (strcmp(operation, name) == 0)

static int in_dfsr_layout(unsigned status, const unsigned bits[5]) {
    int flags = 0;
    for (int i = 0; i < 5; i++) flags |= ((status & bits[i]) != 0) << i;
    return flags;
}

static void ask_decnumber(void) {
    static const enum rounding modes[] = {
        DEC_ROUND_HALF_EVEN, DEC_ROUND_UP,      DEC_ROUND_CEILING,  DEC_ROUND_FLOOR,
        DEC_ROUND_DOWN,      DEC_ROUND_HALF_UP, DEC_ROUND_HALF_DOWN};
    static const unsigned flags[] = {DEC_Underflow, DEC_Overflow, DEC_IEEE_754_Invalid_operation,
                                     DEC_Inexact, DEC_Division_by_zero};
    decContext context;
    decNumber r, x[3];
    decContextDefault(&context, width);
    for (int i = 0; i < 3; i++) decNumberFromString(&x[i], operands[i], &context);
    context.status = 0;
    context.round = modes[mode];
    if (IS("add")) decNumberAdd(&r, x, x + 1, &context);
    if (IS("sub")) decNumberSubtract(&r, x, x + 1, &context);
    if (IS("mul")) decNumberMultiply(&r, x, x + 1, &context);
    if (IS("div")) decNumberDivide(&r, x, x + 1, &context);
    if (IS("fma")) decNumberFMA(&r, x, x + 1, x + 2, &context);
    if (IS("sqrt")) decNumberSquareRoot(&r, x, &context);
    if (IS("quantize")) decNumberQuantize(&r, x, x + 1, &context);
    if (IS("fmod")) decNumberRemainder(&r, x, x + 1, &context);
    if (IS("remainder")) decNumberRemainderNear(&r, x, x + 1, &context);
    if (IS("rint")) decNumberToIntegralExact(&r, x, &context);
    char text[DECNUMDIGITS + 14];
    printf("%s %d\n", decNumberToString(&r, text), in_dfsr_layout(context.status, flags));
}

/* The host is little-endian, so every width lies at the start of 128 bits. */
#define APPLY(N)                                                                                   \
    if (width == N) {                                                                              \
        BID_UINT##N r, x, y, z;                                                                    \
        memcpy(&x, bits[0], sizeof x);                                                             \
        memcpy(&y, bits[1], sizeof y);                                                             \
        memcpy(&z, bits[2], sizeof z);                                                             \
        if (IS("add")) r = bid##N##_add(x, y, round, &status);                                     \
        if (IS("sub")) r = bid##N##_sub(x, y, round, &status);                                     \
        if (IS("mul")) r = bid##N##_mul(x, y, round, &status);                                     \
        if (IS("div")) r = bid##N##_div(x, y, round, &status);                                     \
        if (IS("fma")) r = bid##N##_fma(x, y, z, round, &status);                                  \
        if (IS("sqrt")) r = bid##N##_sqrt(x, round, &status);                                      \
        if (IS("quantize")) r = bid##N##_quantize(x, y, round, &status);                           \
        if (IS("fmod")) r = bid##N##_fmod(x, y, &status);                                          \
        if (IS("remainder")) r = bid##N##_rem(x, y, &status);                                      \
        if (IS("rint")) r = bid##N##_round_integral_exact(x, round, &status);                      \
        memcpy(result, &r, sizeof r);                                                              \
    }

static void ask_intel(void) {
    static const _IDEC_round modes[] = {[0] = BID_ROUNDING_TO_NEAREST, [2] = BID_ROUNDING_UP,
                                        [3] = BID_ROUNDING_DOWN,       [4] = BID_ROUNDING_TO_ZERO,
                                        [5] = BID_ROUNDING_TIES_AWAY};
    static const unsigned flags[] = {BID_UNDERFLOW_EXCEPTION, BID_OVERFLOW_EXCEPTION,
                                     BID_INVALID_EXCEPTION, BID_INEXACT_EXCEPTION,
                                     BID_ZERO_DIVIDE_EXCEPTION};
    unsigned long bits[3][2], result[2] = {0, 0};
    for (int i = 0; i < 3; i++) sscanf(operands[i], "%16lx%16lx", &bits[i][1], &bits[i][0]);
    _IDEC_round round = modes[mode];
    _IDEC_flags status = 0;
    APPLY(32)
    APPLY(64)
    APPLY(128)
    printf("%016lx%016lx %d\n", result[1], result[0], in_dfsr_layout(status, flags));
}

int main(void) {
    char peer[16];
    while (scanf("%15s %15s %d %d %79s %79s %79s", peer, operation, &width, &mode, operands[0],
                 operands[1], operands[2]) == 7) {
        if (strcmp(peer, "intel") == 0) ask_intel();
        else ask_decnumber();
    }
}

#include "status.h"
#include <float.h>

/* The flags of software decimal operations, which never touch FSR. <fenv.h> merges the two. */
int __dfp_flags;

static void divide_in_hardware(double dividend, double divisor) {
    volatile double operand = dividend;
    operand /= divisor;
}

void __raise_flags(int flags) {
    u64 status = __read_fsr();
    /* Writing FSR never traps, so an enabled flag needs an operation that earns it. */
    int trapping = flags & status >> FSR_TRAP_SHIFT;
    if (trapping & FE_INVALID) divide_in_hardware(0, 0);
    if (trapping & FE_DIVBYZERO) divide_in_hardware(1, 0);
    if (trapping & FE_OVERFLOW) divide_in_hardware(DBL_MAX, 0.75);
    if (trapping & FE_UNDERFLOW) divide_in_hardware(DBL_MIN, 3);
    if (trapping & FE_INEXACT) divide_in_hardware(1, 3);
    if (flags & ~status) __write_fsr(status | flags);
}

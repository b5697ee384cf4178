/* The binary rounding mode and the exception flags. */

#ifndef LIBC_STATUS_H
#define LIBC_STATUS_H

#include "../internal.h"
#include <fenv.h>

/* The first four are the codes of FSR.rd. */
enum rounding { TIES_TO_EVEN, TOWARD_ZERO, UPWARD, DOWNWARD, TIES_AWAY };

enum {
    FSR_ROUNDING_SHIFT = 30,
    /* From a flag's place in FSR.aexc, which is its FE_ value, to its place in FSR.tem. */
    FSR_TRAP_SHIFT = 18,
    /* FSR.cexc, and how far above it FSR.aexc lies. */
    FSR_CURRENT_FLAGS = 0x1f,
    FSR_ACCRUED_SHIFT = 5,
};

u64 __read_fsr(void);
void __write_fsr(u64);

/* The flags of software decimal operations, kept out of FSR for speed. <fenv.h> merges the two.
 * A flag whose trap is enabled is never here, so raising one that is here needs no further work. */
extern int __dfp_flags;
/* A copy of FSR.tem as FE_ flags, which is quicker to read. */
extern int __enabled_traps;

/* Raises FE_ flags in FSR. If the trap of one is enabled, takes that instead. */
void __raise_flags(int flags);
/* The same for __dfp_flags. */
void __raise_decimal_flags(int flags);

/* Which of an operation's flags traps under this FSR. Overflow and underflow hide inexact. */
static inline int trapped_flags(u64 status, int flags) {
    int enabled = flags & status >> FSR_TRAP_SHIFT;
    return enabled == FE_INEXACT ? enabled : enabled & ~FE_INEXACT;
}

/* Sends the SIGFPE that Linux sends for a trap at `address`. A trap cannot be ignored or blocked:
 * it then ends the program, once the caller has restored the signal mask that `blocked` holds. */
void __send_float_trap(int trapped, void *address, u64 *blocked);

static inline enum rounding current_rounding(void) {
    return __read_fsr() >> FSR_ROUNDING_SHIFT & 3;
}

/* Whether a truncated magnitude must grow by a unit. `odd` describes its last digit, `half` says
 * that at least half a unit was dropped, and `rest` that what was dropped is neither 0 nor a
 * half. */
static inline bool rounds_away(enum rounding mode, bool negative, bool odd, bool half, bool rest) {
    if (mode == TIES_TO_EVEN) return half && (rest || odd);
    if (mode == TIES_AWAY) return half;
    return mode == (negative ? DOWNWARD : UPWARD) && (half || rest);
}

#endif

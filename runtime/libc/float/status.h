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
};

u64 __read_fsr(void);
void __write_fsr(u64);

/* Raises FE_ flags, and takes the trap of any that is enabled. */
void __raise_flags(int flags);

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

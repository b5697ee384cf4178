/* The decimal rounding mode and flags. */
#include "number.h"

int __dfp_round = FE_DEC_TONEAREST, __dfp_errors;

void __dfp_raise(int flags) {
    if (flags != FE_INEXACT) __dfp_errors |= flags;
    if (flags & ~__dfp_flags) __raise_decimal_flags(flags);
}

#define FROM(rest) (0xf << (rest) & 0xf)
#define BY_PARITY(even, odd) ((even) | (odd) << 4)
#define BY_SIGN(positive, negative) ((positive) | (negative) << 8)

enum {
    NEVER = 0,
    IF_INEXACT = BY_PARITY(FROM(REST_BELOW_HALF), FROM(REST_BELOW_HALF)),
    FROM_HALF = BY_PARITY(FROM(REST_HALF), FROM(REST_HALF)),
    ABOVE_HALF = BY_PARITY(FROM(REST_ABOVE_HALF), FROM(REST_ABOVE_HALF)),
    TO_EVEN = BY_PARITY(FROM(REST_ABOVE_HALF), FROM(REST_HALF))
};

const uint16_t __dfp_rounding_rules[7] = {
    [FE_DEC_TONEAREST] = BY_SIGN(TO_EVEN, TO_EVEN),
    [FE_DEC_AWAYFROMZERO] = BY_SIGN(IF_INEXACT, IF_INEXACT),
    [FE_DEC_UPWARD] = BY_SIGN(IF_INEXACT, NEVER),
    [FE_DEC_DOWNWARD] = BY_SIGN(NEVER, IF_INEXACT),
    [FE_DEC_TOWARDZERO] = BY_SIGN(NEVER, NEVER),
    [FE_DEC_TONEARESTFROMZERO] = BY_SIGN(FROM_HALF, FROM_HALF),
    [FE_DEC_TONEARESTTOWARDZERO] = BY_SIGN(ABOVE_HALF, ABOVE_HALF),
};

PUBLIC int fe_dec_getround(void) { return __dfp_round; }

PUBLIC int fe_dec_setround(int mode) { return __dfp_set_rounding(mode); }

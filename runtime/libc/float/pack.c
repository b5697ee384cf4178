/* Rounding from the wide type to the interchange formats. As on SPARC hardware, a result is tiny if
 * it is so before rounding. */

#include "wide.h"
#include <errno.h>

struct encoding {
    u64 high, low;
};

/* The biased exponent and the significand overlap in one bit, so that the significand's leading
 * one, and a carry out of it, add to the exponent. */
static struct encoding combine(struct encoding significand, u64 biased, int precision) {
    u64 high = 0, low = biased - 1;
    shift_left(&high, &low, precision - 1);
    add_words(&high, &low, significand.high, significand.low);
    return (struct encoding){high, low};
}

static void report(int flags, enum reporting reporting) {
    if (reporting == WITH_ERRNO && flags != FE_INEXACT) errno = ERANGE;
    __raise_flags(flags);
}

/* The encoding of the magnitude, at the bottom of the two words. */
static struct encoding pack(const struct wide *x, int precision, int bias,
                            enum reporting reporting) {
    struct encoding bits = {x->high, x->low};
    if (x->kind == ZERO) return bits;
    if (x->kind != NONZERO) {
        if (is_signaling(*x)) __raise_flags(FE_INVALID);
        if (is_nan(*x)) bits.high |= QUIET_BIT;
        shift_right(&bits.high, &bits.low, 128 - precision);
        return combine(bits, 2 * bias + 1, precision);
    }

    int biased = x->exponent + bias, dropped = 128 - precision, flags = FE_INEXACT;
    if (biased < 1) {
        dropped += 1 - biased;
        biased = 1;
        flags |= FE_UNDERFLOW;
    } else if (biased > 2 * bias) {
        /* Anything larger rounds as the largest finite number and nearly a unit does. */
        bits = (struct encoding){~0UL, ~0UL};
        biased = 2 * bias;
        flags |= FE_OVERFLOW;
    }
    shift_right_sticky(&bits.high, &bits.low, dropped - 2);
    int last_bits = bits.low & 7;
    shift_right(&bits.high, &bits.low, 2);
    if (last_bits & 3) {
        if (rounds_away(current_rounding(), x->negative, last_bits & 4, last_bits & 2,
                        last_bits & 1)) {
            add_words(&bits.high, &bits.low, 0, 1);
            bool carried = (precision > 64 ? bits.high : bits.low) >> precision % 64;
            if (carried && biased == 2 * bias) flags |= FE_OVERFLOW;
        }
        report(flags, reporting);
    }
    return combine(bits, biased, precision);
}

float to_float(struct wide x, enum reporting reporting) {
    u32 bits = pack(&x, 24, 127, reporting).low | (u32)x.negative << 31;
    return (union float_bits){.bits = bits}.value;
}

double to_double(struct wide x, enum reporting reporting) {
    u64 bits = pack(&x, 53, 1023, reporting).low | (u64)x.negative << 63;
    return (union double_bits){.bits = bits}.value;
}

long double to_long_double(struct wide x, enum reporting reporting) {
    struct encoding bits = pack(&x, 113, 16383, reporting);
    union long_double_bits result;
    result.high = bits.high | (u64)x.negative << 63;
    result.low = bits.low;
    return result.value;
}

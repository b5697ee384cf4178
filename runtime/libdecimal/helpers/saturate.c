/* The last step in converting a decimal to a character, a short or a bit-field. */
#include "../core/number.h"

int64_t __dfp_saturate(int64_t whole, int64_t least, int64_t greatest) {
    if (whole >= least && whole <= greatest) return whole;
    raise_flags(FE_INVALID);
    return whole < least ? least : greatest;
}

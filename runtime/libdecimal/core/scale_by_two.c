/* Multiplication by a power of two, on which conversions to and from binary rest.
 *
 * A negative power is a power of five and a change of exponent, so nothing is divided. Low limbs
 * are dropped beyond a window of sixteen. A result that is exact, or a tie, in any format loses
 * only zeros that way. Any other is low by less than one part in 10^130, while no decimal128 number
 * lies within one part in 10^80 of a rounding boundary of binary128, or the reverse.
 */
#include "number.h"

enum { WINDOW_LIMBS = 16, TWOS_PER_STEP = 32, FIVES_PER_STEP = 13 };

void __dfp_scale_by_two(struct number *x, long exponent) {
    struct natural *n = &x->coefficient;
    while (exponent != 0) {
        if (exponent > 0) {
            long step = min(exponent, TWOS_PER_STEP);
            __nat_scale(n, 1ul << step, 0);
            exponent -= step;
        } else {
            long step = min(-exponent, FIVES_PER_STEP);
            __nat_scale(n, __dfp_powers_of_ten[step] >> step, 0);
            x->exponent -= step;
            exponent += step;
        }
        for (; n->length > WINDOW_LIMBS; n->length--) {
            x->sticky |= n->limbs[0] != 0;
            x->exponent += LIMB_DIGITS;
            for (long i = 1; i < n->length; i++) n->limbs[i - 1] = n->limbs[i];
        }
    }
}

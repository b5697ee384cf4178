#include "decimal128.h"

/* Brings two numbers to one exponent, where that of `a` is the greater. It is widened to at most 36
 * digits, and whatever of b lies below them only counts as sticky, which is returned. */
INLINE bool align(struct unpacked128 *a, struct unpacked128 *b) {
    long gap = a->exponent - b->exponent;
    if (is_zero_pair(a->coefficient)) {
        a->exponent = b->exponent;
        return false;
    }
    long scale = gap <= 2 ? gap : min(gap, 36 - pair_digits(a->coefficient));
    a->coefficient = scaled_up(a->coefficient, scale);
    a->exponent -= scale;
    gap -= scale;
    if (gap == 0) return false;
    bool sticky = false;
    if (gap > 18) {
        sticky = drop_word(&b->coefficient);
        gap = min(gap - 18, 18);
    }
    return (divide_pair(&b->coefficient, gap) | sticky) != 0;
}

/* `flip` is the sign bit for a subtraction. */
OUT_OF_LINE _Decimal128 sum(_Decimal128 x, _Decimal128 y, uint64_t flip) {
    struct unpacked128 a = unpack128(x), b = unpack128(y);
    if (RARELY(!is_moderate(max(a.exponent, b.exponent)))) {
        return __dfp_apply128(x, y, flip ? __dfp_subtract : __dfp_add);
    }
    b.sign ^= flip;
    if (a.exponent < b.exponent) {
        struct unpacked128 lower = a;
        a = b;
        b = lower;
    }
    bool sticky = a.exponent != b.exponent && align(&a, &b);
    if (USUALLY(a.sign == b.sign)) {
        a.coefficient = pair_sum(a.coefficient, b.coefficient);
    } else if (is_below(b.coefficient, a.coefficient)) {
        a.coefficient = pair_difference(a.coefficient, b.coefficient, sticky);
    } else {
        a.coefficient = pair_difference(b.coefficient, a.coefficient, 0);
        a.sign = RARELY(is_zero_pair(a.coefficient)) ? sign_of_cancellation() : b.sign;
    }
    return pack_pair(a.sign, a.exponent, a.coefficient, sticky);
}

_Decimal128 HELPER(addtd3)(_Decimal128 x, _Decimal128 y) { return sum(x, y, 0); }
_Decimal128 HELPER(subtd3)(_Decimal128 x, _Decimal128 y) { return sum(x, y, SIGN); }

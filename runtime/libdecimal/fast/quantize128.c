#include "decimal128.h"

_Decimal128 HELPER(quantizetd3)(_Decimal128 x, _Decimal128 y) {
    struct unpacked128 a = unpack128(x);
    long target = unpack128(y).exponent, gap = a.exponent - target;
    struct pair n = a.coefficient;
    if (RARELY((a.exponent | target) >= SPECIAL128)) return __dfp_apply128(x, y, __dfp_quantize);
    if (gap < 0) {
        bool is_far = gap < -18, sticky = is_far && drop_word(&n);
        n = shorten_pair(a.sign, n, is_far ? min(-gap - 18, 18) : -gap, sticky);
    } else if (gap > 0 && !is_zero_pair(n)) {
        if (RARELY(pair_digits(n) + gap > 34)) return __dfp_apply128(x, y, __dfp_quantize);
        n = scaled_up(n, gap);
    }
    return __dfp_pack128(a.sign, target, n);
}

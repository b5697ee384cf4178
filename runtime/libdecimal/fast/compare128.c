#include "decimal128.h"

OUT_OF_LINE int general(_Decimal128 x, _Decimal128 y, enum unordered unordered) {
    return __dfp_compare(&x, &y, unordered, &__dfp_decimal128);
}

/* Brings a coefficient down by `gap` in exponent, or at least above every other coefficient. */
INLINE struct pair scale_up(struct pair n, long gap) {
    if (is_zero_pair(n)) return n;
    return gap <= 2 || pair_digits(n) + gap <= 36 ? scaled_up(n, gap) : (struct pair){TEN_TO_18, 0};
}

OUT_OF_LINE int compare(_Decimal128 x, _Decimal128 y, enum unordered unordered) {
    struct unpacked128 a = unpack128(x), b = unpack128(y);
    if (RARELY((a.exponent | b.exponent) >= SPECIAL128)) return general(x, y, unordered);
    struct pair m = a.coefficient, n = b.coefficient;
    long direction = (int64_t)a.sign >> 63 | 1, gap = a.exponent - b.exponent;
    if (a.sign != b.sign) return is_zero_pair(m) && is_zero_pair(n) ? 0 : direction;
    if (gap > 0) m = scale_up(m, gap);
    else if (gap < 0) n = scale_up(n, -gap);
    return is_below(n, m) ? direction : is_below(m, n) ? -direction : 0;
}

#define DEFINE(name, unordered, ...)                                                               \
    int HELPER(name##td2)(_Decimal128 x, _Decimal128 y) { return compare(x, y, unordered); }

EACH_COMPARISON(DEFINE, )

int HELPER(unordtd2)(_Decimal128 x, _Decimal128 y) { return compare(x, y, UNORDERED) == UNORDERED; }

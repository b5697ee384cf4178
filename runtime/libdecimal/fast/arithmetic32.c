#include "decimal32.h"
#include "zeros.h"

/* Seven digits can be scaled by so many and still be added in a word. */
enum { WIDEST_GAP = 12 };

OUT_OF_LINE _Decimal32 general(_Decimal32 x, _Decimal32 y, binary_operation *operation) {
    __dfp_apply(&x, &y, operation, &__dfp_decimal32);
    return x;
}

INLINE bool are_finite(struct unpacked32 a, struct unpacked32 b) {
    return (a.exponent | b.exponent) < SPECIAL32;
}

/* Brings both to the smaller exponent, if they are finite and near enough. */
INLINE bool align(struct unpacked32 *a, struct unpacked32 *b) {
    long gap = a->exponent - b->exponent;
    if (RARELY(!are_finite(*a, *b) || (uint64_t)(gap + WIDEST_GAP) > 2 * WIDEST_GAP)) return false;
    if (gap > 0) {
        a->coefficient *= power_of_ten(gap);
        a->exponent = b->exponent;
    } else {
        b->coefficient *= power_of_ten(-gap);
    }
    return true;
}

/* `flip` is the sign bit for a subtraction. */
OUT_OF_LINE _Decimal32 sum(_Decimal32 x, _Decimal32 y, uint64_t flip) {
    struct unpacked32 a = unpack32(x), b = unpack32(y);
    if (RARELY(!align(&a, &b))) return general(x, y, flip ? __dfp_subtract : __dfp_add);
    if (USUALLY(a.sign == (b.sign ^ flip))) {
        a.coefficient += b.coefficient;
    } else if (a.coefficient > b.coefficient) {
        a.coefficient -= b.coefficient;
    } else {
        a.coefficient = b.coefficient - a.coefficient;
        a.sign = RARELY(a.coefficient == 0) ? sign_of_cancellation() : a.sign ^ SIGN;
    }
    return pack_word32(a.sign, a.exponent, a.coefficient);
}

_Decimal32 HELPER(addsd3)(_Decimal32 x, _Decimal32 y) { return sum(x, y, 0); }
_Decimal32 HELPER(subsd3)(_Decimal32 x, _Decimal32 y) { return sum(x, y, SIGN); }

_Decimal32 HELPER(mulsd3)(_Decimal32 x, _Decimal32 y) {
    struct unpacked32 a = unpack32(x), b = unpack32(y);
    if (RARELY(!are_finite(a, b))) return general(x, y, __dfp_multiply);
    long exponent = a.exponent + b.exponent - BIAS32;
    return pack_word32(a.sign ^ b.sign, exponent, a.coefficient * b.coefficient);
}

_Decimal32 HELPER(divsd3)(_Decimal32 x, _Decimal32 y) {
    struct unpacked32 a = unpack32(x), b = unpack32(y);
    if (RARELY(!are_finite(a, b) || b.coefficient == 0)) return general(x, y, __dfp_divide);
    /* A dividend of 15 digits gives a quotient of at least 8. */
    long preferred = a.exponent - b.exponent + BIAS32, scale = 15 - count_digits(a.coefficient | 1);
    uint64_t dividend = a.coefficient * power_of_ten(scale), quotient = dividend / b.coefficient;
    if (USUALLY(quotient * b.coefficient != dividend)) {
        return __dfp_round32(a.sign ^ b.sign, preferred - scale, quotient, true);
    }
    strip_zeros(&quotient, &scale);
    return pack_word32(a.sign ^ b.sign, preferred - scale, quotient);
}

_Decimal32 HELPER(quantizesd3)(_Decimal32 x, _Decimal32 y);

OUT_OF_LINE _Decimal32 raise_and_quantize(_Decimal32 x, _Decimal32 y) {
    __dfp_raise(FE_INEXACT);
    return HELPER(quantizesd3)(x, y);
}

_Decimal32 HELPER(quantizesd3)(_Decimal32 x, _Decimal32 y) {
    struct unpacked32 a = unpack32(x), b = unpack32(y);
    long gap = a.exponent - b.exponent;
    if (RARELY(!are_finite(a, b) || gap > 7)) return general(x, y, __dfp_quantize);
    if (gap >= 0) {
        a.coefficient *= power_of_ten(gap);
    } else if (!try_shorten(a.sign, &a.coefficient, -gap, __dfp_round, FE_INEXACT)) {
        return raise_and_quantize(x, y);
    }
    if (RARELY(a.coefficient >= TEN_TO_7)) return general(x, y, __dfp_quantize);
    return pack32(a.sign, b.exponent, a.coefficient);
}

OUT_OF_LINE int compare_generally(_Decimal32 x, _Decimal32 y, enum unordered unordered) {
    return __dfp_compare(&x, &y, unordered, &__dfp_decimal32);
}

OUT_OF_LINE int compare(_Decimal32 x, _Decimal32 y, enum unordered unordered) {
    struct unpacked32 a = unpack32(x), b = unpack32(y);
    if (RARELY(!align(&a, &b))) return compare_generally(x, y, unordered);
    long direction = (int64_t)a.sign >> 63 | 1;
    if (a.sign != b.sign) return (a.coefficient | b.coefficient) == 0 ? 0 : direction;
    if (a.coefficient == b.coefficient) return 0;
    return a.coefficient > b.coefficient ? direction : -direction;
}

#define DEFINE(name, unordered, ...)                                                               \
    int HELPER(name##sd2)(_Decimal32 x, _Decimal32 y) { return compare(x, y, unordered); }

EACH_COMPARISON(DEFINE, )

int HELPER(unordsd2)(_Decimal32 x, _Decimal32 y) { return compare(x, y, UNORDERED) == UNORDERED; }

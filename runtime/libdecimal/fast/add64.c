#include "amount.h"
#include "sum.h"

/* Widens a to 16 digits, and splits b at the last of them. A carry or a borrow then moves the
 * place of rounding by one digit. */
uint64_t __dfp_add_distant64(uint64_t a_sign, long a_exponent, uint64_t a, uint64_t b_sign,
                             long b_exponent, uint64_t b) {
    if (a < TEN_TO_15) {
        long room = 16 - count_digits(a);
        a *= power_of_ten(room);
        a_exponent -= room;
    }
    long gap = a_exponent - b_exponent;
    if (RARELY(gap > 17)) {
        gap = 17;
        b = b != 0;
    }
    uint64_t divisor = power_of_ten(gap), whole = b / divisor, remainder = b - whole * divisor;
    if (a_sign == b_sign) {
        a += whole;
        if (RARELY(a >= TEN_TO_16)) {
            remainder += a % 10 * divisor;
            a /= 10;
            divisor *= 10;
            a_exponent++;
        }
    } else {
        a -= whole;
        if (remainder != 0) {
            a--;
            remainder = divisor - remainder;
        }
        if (RARELY(a < TEN_TO_15)) {
            divisor = power_of_ten(gap - 1);
            a = a * 10 + remainder / divisor;
            remainder %= divisor;
            a_exponent--;
        }
    }
    return round_and_pack(a_sign, a_exponent, a, remainder, divisor);
}

OUT_OF_LINE uint64_t add_any(uint64_t x, uint64_t y) {
    long x_exponent = exponent_of(x), y_exponent = exponent_of(y), unused;
    if (RARELY(x_exponent > MAX_SUM_EXPONENT) || RARELY(y_exponent > MAX_SUM_EXPONENT)) {
        return __dfp_apply64(x, y, __dfp_add);
    }
    uint64_t upper = x_exponent < y_exponent ? y : x, lower = x ^ y ^ upper;
    return add_ordered(upper & SIGN, max(x_exponent, y_exponent), unpack(upper, &unused),
                       lower & SIGN, min(x_exponent, y_exponent), unpack(lower, &unused));
}

/* Amounts whose scales differ by no more than this have a sum below 2^53. */
enum { MAX_AMOUNT_GAP = 6 };

INLINE uint64_t add_amounts(uint64_t x, uint64_t y) {
    long scale = scale_of(x), gap = scale - scale_of(y);
    int64_t a = amount_coefficient(x), b = amount_coefficient(y);
    if (RARELY(gap != 0)) {
        if (RARELY((uint64_t)(gap + MAX_AMOUNT_GAP) > 2 * MAX_AMOUNT_GAP)) return add_any(x, y);
        if (gap > 0) {
            a *= power_of_ten(gap);
            scale -= gap;
        } else {
            b *= power_of_ten(-gap);
        }
    }
    int64_t sum = a + ((int64_t)(x ^ y) < 0 ? -b : b);
    uint64_t sign = (x ^ sum) & SIGN;
    if (RARELY(sum == 0) && (x ^ y) & SIGN) sign = sign_of_cancellation();
    return pack_amount(sign, scale, sum < 0 ? -sum : sum);
}

uint64_t HELPER(adddd3_bits)(uint64_t x, uint64_t y) {
    return USUALLY(are_amounts(x, y)) ? add_amounts(x, y) : add_any(x, y);
}

uint64_t HELPER(subdd3_bits)(uint64_t x, uint64_t y) {
    if (USUALLY(are_amounts(x, y))) return add_amounts(x, y ^ SIGN);
    return add_any(x, negate_unless_nan(y));
}

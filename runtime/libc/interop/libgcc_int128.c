/* GCC's __int128 arithmetic. The ABI passes that type as it does this structure, in two
 * registers. */

#include "../float/words.h"

typedef struct {
    u64 high, low;
} int128;

static bool is_negative(int128 value) { return value.high >> 63; }

static int128 negate_if(bool condition, int128 value) {
    return condition ? (int128){-value.high - (value.low != 0), -value.low} : value;
}

static int128 magnitude(int128 value) { return negate_if(is_negative(value), value); }

/* Leaves the remainder in the dividend. */
static int128 divide(int128 *dividend, int128 divisor) {
    int128 quotient = {0, 0};
    if ((dividend->high | divisor.high) == 0 || (divisor.high | divisor.low) == 0) {
        quotient.low = dividend->low / divisor.low;
        dividend->low %= divisor.low;
        return quotient;
    }
    int shift = leading_zeros(divisor.high, divisor.low);
    shift_left(&divisor.high, &divisor.low, shift);
    for (; shift >= 0; shift--) {
        shift_left(&quotient.high, &quotient.low, 1);
        if (!is_below(dividend->high, dividend->low, divisor.high, divisor.low)) {
            subtract_words(&dividend->high, &dividend->low, divisor.high, divisor.low);
            quotient.low |= 1;
        }
        shift_right(&divisor.high, &divisor.low, 1);
    }
    return quotient;
}

int128 __multi3(int128 a, int128 b) {
    return (int128){multiply_high(a.low, b.low) + a.high * b.low + a.low * b.high, a.low * b.low};
}

int128 __udivti3(int128 a, int128 b) { return divide(&a, b); }

int128 __umodti3(int128 a, int128 b) {
    divide(&a, b);
    return a;
}

int128 __divti3(int128 a, int128 b) {
    return negate_if(is_negative(a) != is_negative(b), __udivti3(magnitude(a), magnitude(b)));
}

int128 __modti3(int128 a, int128 b) {
    return negate_if(is_negative(a), __umodti3(magnitude(a), magnitude(b)));
}

int128 __ashlti3(int128 value, int count) {
    shift_left(&value.high, &value.low, count);
    return value;
}

int128 __lshrti3(int128 value, int count) {
    shift_right(&value.high, &value.low, count);
    return value;
}

int128 __ashrti3(int128 value, int count) {
    u64 sign = -(u64)is_negative(value);
    value = __lshrti3((int128){value.high ^ sign, value.low ^ sign}, count);
    return (int128){value.high ^ sign, value.low ^ sign};
}

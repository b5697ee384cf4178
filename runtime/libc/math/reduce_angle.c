/* Reduction of an angle of any size. pi/2 is worked out by Machin's formula to as many bits as
 * the argument calls for, and kept; long division by it then leaves the remainder.
 *
 * Numbers are in fixed point: limb 0 is the whole part, and each further one 32 bits of
 * fraction. */

#include "elementary.h"

enum {
    /* For the result's 128, and for those that cancel when the angle is near a multiple of pi/2. */
    GUARD_BITS = 320,
    MOST_LIMBS = (16384 + GUARD_BITS) / 32 + 2,
};

/* Returns whether the quotient is above zero. It may replace the dividend. */
static bool divide_limbs(u32 *quotient, const u32 *dividend, u64 divisor, int count) {
    u64 rest = 0, seen = 0;
    for (int index = 0; index < count; index++) {
        rest = rest << 32 | dividend[index];
        seen |= quotient[index] = rest / divisor;
        rest -= quotient[index] * divisor;
    }
    return seen != 0;
}

/* sum += sign * term, in two's complement. With the sum as its own term, this doubles it. */
static void accumulate(u32 *sum, const u32 *term, long sign, int count) {
    long carry = 0;
    while (count-- > 0) {
        carry += sum[count] + sign * term[count];
        sum[count] = carry;
        carry >>= 32;
    }
}

static void set_whole(u32 *number, u32 whole, int count) {
    for (int index = 0; index < count; index++) number[index] = index == 0 ? whole : 0;
}

/* sum += sign * factor * atan(1 / n) */
static void add_arc_cotangent(u32 *sum, long sign, u32 factor, u64 n, int count) {
    u32 power[MOST_LIMBS], term[MOST_LIMBS];
    set_whole(power, factor * n, count);
    for (u64 odd = 1; divide_limbs(power, power, n * n, count); odd += 2, sign = -sign) {
        divide_limbs(term, power, odd, count);
        accumulate(sum, term, sign, count);
    }
}

static const u32 *quarter_turn(int count) {
    static u32 limbs[MOST_LIMBS];
    static int known;
    if (known < count) {
        known = count;
        set_whole(limbs, 0, count);
        add_arc_cotangent(limbs, 1, 8, 5, count);
        add_arc_cotangent(limbs, -1, 2, 239, count);
    }
    return limbs;
}

static bool is_at_least(const u32 *a, const u32 *b, int count) {
    int index = 0;
    while (index < count - 1 && a[index] == b[index]) index++;
    return a[index] >= b[index];
}

static struct wide value_of(const u32 *limbs, int count) {
    struct wide sum = zero(false);
    for (int index = GUARD_BITS / 32; index >= 0; index--) {
        if (index < count) sum = add(sum, from_words(0, limbs[index], -32 * index, false));
    }
    return sum;
}

struct wide reduce_angle(struct wide x, int *quadrant) {
    *quadrant = 0;
    if (x.kind == ZERO || x.exponent < 0) return absolute(x);
    int count = (x.exponent + GUARD_BITS) / 32 + 2;
    const u32 *divisor = quarter_turn(count);
    u32 rest[MOST_LIMBS];
    set_whole(rest, 1, count);
    u64 high = x.high, low = x.low;
    shift_left(&high, &low, 1);
    for (int index = 1; index <= 4; index++, shift_left(&high, &low, 32)) rest[index] = high >> 32;

    /* One step more than the quotient needs says whether the next multiple is the nearer. */
    unsigned halves = 0;
    for (int step = 0; step <= x.exponent + 1; step++) {
        if (step > 0) accumulate(rest, rest, 1, count);
        bool fits = is_at_least(rest, divisor, count);
        if (fits) accumulate(rest, divisor, -1, count);
        halves = halves << 1 | fits;
    }
    *quadrant = (halves + 1) / 2 % 4;
    if (halves % 2 == 0) return scale(value_of(rest, count), -1);
    u32 shortfall[MOST_LIMBS];
    set_whole(shortfall, 0, count);
    accumulate(shortfall, divisor, 1, count);
    accumulate(shortfall, rest, -1, count);
    return negate(scale(value_of(shortfall, count), -1));
}

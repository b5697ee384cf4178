/* Maximum, minimum and positive difference (C23 7.12.12). The total order breaks ties. */
#include "../fast/decimal64.h"
#include "library.h"

enum {
    LEAST = 0,
    GREATEST = 1,
    BY_MAGNITUDE = 2,
    OVER_QUIET_NAN = 4, /* a number is preferred to a quiet NaN */
    OVER_ANY_NAN = 8
};

static bool is_passed_over(const struct number *x, int rule) {
    return is_nan(x) && (rule & OVER_ANY_NAN || (rule & OVER_QUIET_NAN && !is_signaling(x)));
}

static bool takes_second(const struct number *x, const struct number *y, int rule) {
    int order = rule & BY_MAGNITUDE ? __dfp_compare_magnitudes(x, y) : 0;
    if (order == 0) order = __dfp_total_order(x, y);
    return rule & GREATEST ? order < 0 : order > 0;
}

/* Chooses between two finite decimal64 numbers of different value, or returns false. */
static bool choose_unequal64(uint64_t *x, uint64_t y, int rule) {
    if (rule & BY_MAGNITUDE || (exponent_of(*x) | exponent_of(y)) >= SPECIAL) return false;
    int order = __dfp_compare64(*x, y, UNORDERED);
    if (order == 0) return false;
    long exponent;
    uint64_t chosen = (order < 0) == (rule & GREATEST) ? y : *x;
    uint64_t coefficient = unpack(chosen, &exponent);
    *x = pack(chosen & SIGN, exponent, coefficient);
    return true;
}

static void choose(void *x, const void *y, int rule, const struct format *format) {
    if (format->size == 8 && choose_unequal64(x, *(const uint64_t *)y, rule)) return;
    struct number a, b;
    __dfp_load(&a, x, format);
    __dfp_load(&b, y, format);
    bool second;
    if (is_nan(&a) != is_nan(&b) && is_passed_over(is_nan(&a) ? &a : &b, rule)) {
        if (is_signaling(&a) || is_signaling(&b)) raise_flags(FE_INVALID);
        second = is_nan(&a);
    } else {
        second = !__dfp_propagate_nan(&a, &b) && takes_second(&a, &b, rule);
    }
    __dfp_encode(x, second ? &b : &a, format);
}

static void positive_difference(struct number *x, struct number *y, const struct format *format) {
    if (__dfp_propagate_nan(x, y)) return;
    if (__dfp_compare_values(x, y) > 0) __dfp_subtract(x, y, format);
    else __dfp_set(x, false, 0, 0);
}

#define CHOICE(T, N, format, name, rule)                                                           \
    PUBLIC T name##N(T x, T y) {                                                                   \
        choose(&x, &y, rule, format);                                                              \
        return x;                                                                                  \
    }

#define FAMILY(name, side)                                                                         \
    EACH_WIDTH(CHOICE, name, side | OVER_QUIET_NAN)                                                \
    EACH_WIDTH(CHOICE, name##imum, side)                                                           \
    EACH_WIDTH(CHOICE, name##imum_mag, side | BY_MAGNITUDE)                                        \
    EACH_WIDTH(CHOICE, name##imum_num, side | OVER_ANY_NAN)                                        \
    EACH_WIDTH(CHOICE, name##imum_mag_num, side | BY_MAGNITUDE | OVER_ANY_NAN)

FAMILY(fmax, GREATEST)
FAMILY(fmin, LEAST)
EACH_WIDTH(BINARY, fdim, positive_difference)

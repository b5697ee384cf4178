/* Approximate arithmetic for the elementary functions.
 *
 * Each function first settles its special and exact cases. For the rest, it is computed on finite
 * numbers truncated to a working precision at least 21 digits beyond the format's. If that leaves
 * the result too near a rounding boundary to call, it is computed again with 118 digits.
 *
 * Truncation keeps 1 - tiny below 1, so a result that ends in such a sum rounds the right way in
 * every mode. Where it does not, a result that is all but exact is made by `__dfp_nudge`.
 */
#ifndef APPROXIMATE_H
#define APPROXIMATE_H

#include "../library/library.h"

/* A working precision is given as a format, of which only the precision counts. */
extern const struct format __dfp_finest;

typedef void approximation(struct number *x, const struct format *working);
typedef void approximation_of_two(struct number *x, const struct number *y,
                                  const struct format *working);

/* These leave an inexact result, ready to be stored in the format. */
void __dfp_evaluate(struct number *x, approximation *function, const struct format *format);
void __dfp_evaluate_two(struct number *x, const struct number *y, approximation_of_two *function,
                        const struct format *format);
/* For an odd function, which is given only the magnitude. */
void __dfp_evaluate_odd(struct number *x, approximation *function, const struct format *format);

/* Moves x, which is exact and not zero, a hair away from zero or toward it. */
void __dfp_nudge(struct number *x, bool outward);
/* The limit of a function at infinity if x is infinite, and otherwise a hair short of it. */
void __dfp_approach(struct number *x, long limit);
/* For a function that is all but x near zero: whether x is NaN, zero or tiny, and so the result. */
bool __dfp_settle_near_zero(struct number *x, bool outward, const struct format *format);

/* x = x op y. The two may be the same. */
approximation_of_two __dfp_plus, __dfp_minus, __dfp_times, __dfp_over;
void __dfp_plus_integer(struct number *x, long n, const struct format *working);
void __dfp_times_integer(struct number *x, long n, const struct format *working);
/* The divisor is from 1 to 2^32. */
void __dfp_over_integer(struct number *x, long n, const struct format *working);
/* x = y / x. */
approximation_of_two __dfp_under;
approximation __dfp_root;

/* Adds a term of a series, and returns whether it was large enough for the next to matter. */
bool __dfp_add_term(struct number *sum, const struct number *term, const struct format *working);
/* x + x^3 / 3 + x^5 / 5 + ..., which is atanh(x), or atan(x) with alternating signs. */
void __dfp_odd_series(struct number *x, bool alternating, const struct format *working);

enum { CONSTANT_LIMBS = 15 };

/* 0.limbs * 10^exponent, the most significant limb first. */
struct constant {
    bool negative;
    int exponent;
    uint32_t limbs[CONSTANT_LIMBS];
};

extern const struct constant __dfp_log_2, __dfp_log_10, __dfp_pi;

void __dfp_set_constant(struct number *x, const struct constant *constant,
                        const struct format *working);
void __dfp_times_constant(struct number *x, const struct constant *constant,
                          const struct format *working);
void __dfp_over_constant(struct number *x, const struct constant *constant,
                         const struct format *working);

/* Exact questions. */

/* The sign of |x| - coefficient * 10^exponent, where x is not a NaN. */
int __dfp_compare_with(const struct number *x, uint64_t coefficient, long exponent);
bool __dfp_is_integer(const struct number *x);
/* The last two digits of the magnitude of an integer. */
int __dfp_last_digits(const struct number *x);
/* An integer, saturated at 10^18 either way. */
long __dfp_to_long(const struct number *x);

static inline int compare_with_one(const struct number *x) { return __dfp_compare_with(x, 1, 0); }

static inline void set_pole(struct number *x, bool negative) {
    raise_flags(FE_DIVBYZERO);
    __dfp_set_infinite(x, negative);
}

/* What one function's file lends to the others. */

approximation __dfp_exp, __dfp_expm1, __dfp_log, __dfp_log1p, __dfp_sinpi;

/* Raises x, which is finite and not zero, to the power n, if few enough digits hold the power of
 * |n| exactly. The result has a sticky bit where n is negative and it does not terminate. */
bool __dfp_exact_power(struct number *x, long n);

#endif

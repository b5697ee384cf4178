/* What pow takes from the exponential and the logarithm. */

#ifndef LIBC_EXP_LOG_H
#define LIBC_EXP_LOG_H

#include "elementary.h"
#include "pair.h"

#define two_to_the_sum __math_two_to_the_sum
#define logarithm_of_significand __math_logarithm_of_significand
#define quick_exp __math_quick_exp
#define quick_log __math_quick_log

/* ln 2 in two parts, the first short enough to multiply by an exponent exactly. */
#define LN_2_HEAD 0x1.62e42feep-1
#define LN_2_TAIL 0x1.a39ef35793c76p-33

/* 2^(exact + rest), where the first part is kept apart so that none of its bits is lost. */
struct wide two_to_the_sum(struct wide exact, struct wide rest);

/* For a positive x = m * 2^exponent with m near 1, returns ln m. */
struct wide logarithm_of_significand(struct wide x, int *exponent);

/* e^x for |x| below 2^QUICK_EXP_BOUND. */
enum { QUICK_EXP_BOUND = 9 };
double quick_exp(struct pair x);

/* ln x of a positive normal x, to about 68 bits. */
struct pair quick_log(double x);

#endif

/* Numbers of about 106 bits as unevaluated sums of two doubles, after Dekker (1971), for the quick
 * forms. Operands must stay well inside the range of double. */

#ifndef LIBC_PAIR_H
#define LIBC_PAIR_H

#include "forms.h"

struct pair {
    double high, low;
};

#define pair_add __pair_add
#define pair_multiply __pair_multiply
#define pair_divide __pair_divide
#define pair_square_root __pair_square_root
#define pair_from_wide __pair_from_wide

struct pair pair_add(struct pair, struct pair), pair_multiply(struct pair, struct pair);
struct pair pair_divide(struct pair, struct pair), pair_square_root(struct pair);
struct pair pair_from_wide(struct wide);

double __hardware_sqrt(double);

static inline struct pair pair_of(double x) { return (struct pair){x, 0}; }
static inline struct pair pair_negate(struct pair x) { return (struct pair){-x.high, -x.low}; }

/* The exact sum, where a is zero or at least as large as b. */
static inline struct pair ordered_sum(double a, double b) {
    double sum = a + b;
    return (struct pair){sum, a - sum + b};
}

static inline struct pair exact_sum(double a, double b) {
    double sum = a + b, b_part = sum - a;
    return (struct pair){sum, (a - (sum - b_part)) + (b - b_part)};
}

/* The leading 26 bits. */
static inline double upper_half(double x) {
    double spread = x * (0x1p27 + 1);
    return spread - (spread - x);
}

static inline struct pair exact_product(double a, double b) {
    double a_high = upper_half(a), a_low = a - a_high, b_high = upper_half(b), b_low = b - b_high;
    double product = a * b;
    return (struct pair){
        product, a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low};
}

/* Near enough for choosing a table entry, in any rounding mode. */
static inline long nearest_long(double x) { return x + (x < 0 ? -0.5 : 0.5); }

/* The quick forms' tables start empty, and each entry is worked out by the wide functions when it
 * is first needed. */
struct entry {
    struct pair value;
    bool known;
};

static inline struct pair look_up(struct entry *table, long index, struct wide compute(long)) {
    if (!table[index].known) table[index] = (struct entry){pair_from_wide(compute(index)), true};
    return table[index].value;
}

#endif

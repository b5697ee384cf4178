/* One software floating type under long double arithmetic, strtod, printf and <math.h>.
 *
 * It has 128 significant bits, 15 more than long double, and an exponent that cannot overflow in
 * practice. An inexact operation truncates and sets the lowest bit. So rounding the result of one
 * operation to a narrower type gives the correctly rounded result, and a longer calculation has 15
 * bits to lose. */

#ifndef LIBC_WIDE_H
#define LIBC_WIDE_H

#include "status.h"
#include "words.h"

enum wide_kind { ZERO, NONZERO, INFINITE, NOT_A_NUMBER };

/* A NONZERO value is high:low * 2^(exponent - 127), with the top bit set. A NaN's fraction follows
 * that bit. */
struct wide {
    u64 high, low;
    int exponent;
    byte kind;
    bool negative;
};

union float_bits {
    float value;
    u32 bits;
};

union double_bits {
    double value;
    u64 bits;
};

union long_double_bits {
    long double value;
    struct {
        u64 high, low;
    };
};

#define TOP_BIT (1UL << 63)
#define QUIET_BIT (1UL << 62)

/* The short names are for the library's sources; the linker sees reserved ones. */
#define from_float __wide_from_float
#define from_double __wide_from_double
#define from_long_double __wide_from_long_double
#define from_words __wide_from_words
#define to_float __wide_to_float
#define to_double __wide_to_double
#define to_long_double __wide_to_long_double
#define to_integer __wide_to_integer
#define add __wide_add
#define subtract __wide_subtract
#define multiply __wide_multiply
#define multiply_exactly __wide_multiply_exactly
#define divide __wide_divide
#define square_root __wide_square_root
#define compare __wide_compare
#define round_to_integer __wide_round_to_integer
#define choose_nan __wide_choose_nan
#define invalid_operation __wide_invalid_operation

struct wide from_float(float), from_double(double), from_long_double(long double);

/* The value high:low * 2^scale. */
struct wide from_words(u64 high, u64 low, int scale, bool negative);

/* These round in the current mode and raise flags. Under WITH_ERRNO, overflow and underflow also
 * set errno to ERANGE. */
enum reporting { FLAGS_ONLY, WITH_ERRNO };
float to_float(struct wide, enum reporting);
double to_double(struct wide, enum reporting);
long double to_long_double(struct wide, enum reporting);

/* Rounds to an integer. Outside the range it raises invalid and gives the end on its side. */
u64 to_integer(struct wide, enum rounding, long least, u64 most);

/* These follow IEEE 754 for zeros, infinities and NaNs, and raise invalid and divide-by-zero. */
struct wide add(struct wide, struct wide), subtract(struct wide, struct wide);
struct wide multiply(struct wide, struct wide), divide(struct wide, struct wide);
struct wide square_root(struct wide);

/* The product of two NONZERO significands, most significant word first. */
void multiply_exactly(u64 product[4], const struct wide *, const struct wide *);

/* The values are those of the ABI's _Qp_cmp. No flag is raised. */
enum order { EQUAL, LESS, GREATER, UNORDERED };
enum order compare(struct wide, struct wide);

/* Raises no flag. */
struct wide round_to_integer(struct wide, enum rounding);

/* The result of an operation of which at least one operand is a NaN. */
struct wide choose_nan(struct wide, struct wide);

/* Raises invalid and returns SPARC's default NaN. */
struct wide invalid_operation(void);

static inline bool is_finite(struct wide x) { return x.kind <= NONZERO; }
static inline bool is_nan(struct wide x) { return x.kind == NOT_A_NUMBER; }
static inline bool is_signaling(struct wide x) { return is_nan(x) && !(x.high & QUIET_BIT); }

static inline struct wide zero(bool negative) { return (struct wide){0, 0, 0, ZERO, negative}; }

static inline struct wide infinity(bool negative) {
    return (struct wide){TOP_BIT, 0, 0, INFINITE, negative};
}

static inline struct wide with_sign(struct wide x, bool negative) {
    x.negative = negative;
    return x;
}

static inline struct wide negate(struct wide x) { return with_sign(x, !x.negative); }
static inline struct wide absolute(struct wide x) { return with_sign(x, false); }

/* x * 2^power */
static inline struct wide scale(struct wide x, int power) {
    x.exponent += power;
    return x;
}

static inline struct wide from_integer(long value) {
    return from_words(0, value < 0 ? -(u64)value : (u64)value, 0, value < 0);
}

/* The whole part of a finite magnitude below 2^64. */
static inline u64 whole_part(struct wide x) {
    return x.kind == ZERO || x.exponent < 0 ? 0 : x.high >> (63 - x.exponent);
}

#endif

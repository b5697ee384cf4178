/* Decimal arithmetic, written once for every format and encoding.
 *
 * An operand is decoded into a `struct number`. An operation works on numbers and leaves in its
 * first operand either the exact result at the preferred exponent, or more digits than the format
 * holds and a sticky bit; it may change the other operands. `__dfp_store` rounds once and encodes.
 */
#ifndef NUMBER_H
#define NUMBER_H

#include <bits/decimal_io.h>
#include <fenv.h>

#include "natural.h"

/* A function of the C library is weak, so that a program with a `roundd64` of its own still links
 * when it needs another function from the same archive member. */
#define PUBLIC __attribute__((weak))

struct format {
    int size; /* in bytes */
    int precision;
    int min_exponent, max_exponent; /* of the last digit */
};

extern const struct format __dfp_decimal32, __dfp_decimal64, __dfp_decimal128;

/* A finite number is coefficient * 10^exponent. The coefficient of a NaN is its payload. */
struct number {
    enum __dfp_kind kind;
    bool negative;
    bool sticky; /* the magnitude is greater, by less than a unit in the last place */
    long exponent;
    struct natural coefficient;
};

static inline bool is_finite(const struct number *x) { return x->kind == __DFP_FINITE; }
static inline bool is_infinite(const struct number *x) { return x->kind == __DFP_INFINITE; }
static inline bool is_nan(const struct number *x) { return x->kind >= __DFP_QUIET_NAN; }
static inline bool is_signaling(const struct number *x) { return x->kind == __DFP_SIGNALING_NAN; }

static inline bool is_zero(const struct number *x) {
    return is_finite(x) && x->coefficient.length == 0;
}

static inline long digits_of(const struct number *x) { return __nat_digits(&x->coefficient); }

/* The exponent of the leading digit. */
static inline long magnitude_of(const struct number *x) { return x->exponent + digits_of(x) - 1; }

static inline long min(long a, long b) { return a < b ? a : b; }
static inline long max(long a, long b) { return a > b ? a : b; }

/* The environment. */

/* The C library owns these: see its float/status.h. */
extern int __dfp_flags, __enabled_traps;
void __raise_decimal_flags(int flags);

/* What has been raised since a library function cleared this, apart from inexact on its own. */
extern int __dfp_errors;

/* For each mode, bit (8 * negative + 4 * odd + rest) says whether the magnitude goes up. */
extern const uint16_t __dfp_rounding_rules[7];

/* `negative` and `odd` are 0 or 1. */
static inline uint64_t rounds_up(long mode, uint64_t negative, uint64_t odd, uint64_t rest) {
    return (uint64_t)__dfp_rounding_rules[mode] >> (8 * negative + 4 * odd + rest) & 1;
}

void __dfp_raise(int flags);

/* Whether raising these flags would change nothing, as is usual for inexact. */
static inline bool are_redundant(int flags) {
    return flags == 0 || __builtin_expect(flags == FE_INEXACT && __dfp_flags & FE_INEXACT, 1);
}

/* An operation raises all its flags at once, since they decide together which trap is taken. */
static inline void raise_flags(int flags) {
    if (!are_redundant(flags)) __dfp_raise(flags);
}

/* Making numbers. */

void __dfp_set(struct number *x, bool negative, uint64_t coefficient, long exponent);
void __dfp_set_integer(struct number *x, int64_t value);
void __dfp_set_infinite(struct number *x, bool negative);
void __dfp_set_largest(struct number *x, bool negative, const struct format *format);
/* Raises invalid and gives the default NaN. */
void __dfp_set_invalid(struct number *x);
void __dfp_copy(struct number *x, const struct number *source);
/* If either is a NaN, puts the result NaN in x and returns true. They may be the same. */
bool __dfp_propagate_nan(struct number *x, const struct number *y);

/* Changing the exponent of a finite number. */

void __dfp_pad(struct number *x, long digits);
/* Rounds off one digit or more, and returns whether that was inexact. It raises nothing. */
bool __dfp_shorten(struct number *x, long digits, int mode);
/* Rounds to at most so many digits, in the same way. */
bool __dfp_round_to_digits(struct number *x, long digits, int mode);
/* Moves an exact number as near to the exponent as `precision` digits allow. */
void __dfp_prefer_exponent(struct number *x, long exponent, long precision);
/* Rounds to the format in the current mode, and raises the flags that follow. */
void __dfp_fit(struct number *x, const struct format *format);

/* Encodings. The encoders take a number that fits. */

void __dfp_decode_dpd(struct number *x, const void *bits, const struct format *format);
void __dfp_encode_dpd(void *bits, const struct number *x, const struct format *format);
void __dfp_decode_bid(struct number *x, const void *bits, const struct format *format);
void __dfp_encode_bid(void *bits, const struct number *x, const struct format *format);

#ifdef __DECIMAL_BID_FORMAT__
#define __dfp_load __dfp_decode_bid
#define __dfp_encode __dfp_encode_bid
#else
#define __dfp_load __dfp_decode_dpd
#define __dfp_encode __dfp_encode_dpd
#endif

void __dfp_store(void *bits, struct number *x, const struct format *format);
/* The same for a result of wider operands, whose NaN keeps the low digits of its payload. */
void __dfp_store_narrowed(void *bits, struct number *x, const struct format *format);

/* Operations. */

typedef void unary_operation(struct number *x, const struct format *format);
typedef void binary_operation(struct number *x, struct number *y, const struct format *format);

binary_operation __dfp_add, __dfp_subtract, __dfp_multiply, __dfp_divide, __dfp_quantize;
unary_operation __dfp_square_root;

enum fused_form { FUSED_ADD = 0, FUSED_SUBTRACT = 1, FUSED_NEGATE = 2 };

/* x * y + z, varied by a sum of `fused_form` bits. */
void __dfp_fused(struct number *x, struct number *y, struct number *z, int form,
                 const struct format *format);

/* These load their operands, operate, and store the result over the first. */
void __dfp_apply(void *x, const void *y, binary_operation *operation, const struct format *format);
void __dfp_apply_fused(void *x, const void *y, const void *z, int form,
                       const struct format *format);

/* Each gives -1, 0 or 1 for operands that are not NaNs. */
int __dfp_compare_magnitudes(const struct number *x, const struct number *y);
int __dfp_compare_values(const struct number *x, const struct number *y);

/* What a comparison returns for a NaN. Only the first is quiet: the others raise invalid. */
enum unordered { UNORDERED = 2, UNORDERED_AS_GREATER = 1, UNORDERED_AS_LESS = -1 };

int __dfp_compare(const void *x, const void *y, enum unordered unordered,
                  const struct format *format);

/* Conversions. */

/* Returns whether the value changed. It raises nothing. */
bool __dfp_round_to_integral(struct number *x, int mode);
/* Whether x is finite and its magnitude, which must be integral, fits a word. */
bool __dfp_to_word(const struct number *x, uint64_t *magnitude);
/* Rounds to an integer from `least` to `greatest`. Beyond them it saturates and raises invalid. */
uint64_t __dfp_to_integer(const void *bits, int mode, int64_t least, uint64_t greatest,
                          const struct format *format);
void __dfp_convert(void *result, const struct format *to, const void *x, const struct format *from);

/* Multiplies a finite number by 2^exponent, keeping at least 135 digits and a sticky bit. */
void __dfp_scale_by_two(struct number *x, long exponent);
/* Between a decimal format and the binary format of `size` bytes. */
void __dfp_from_binary(void *result, const struct format *to, const void *x, int size);
void __dfp_to_binary(void *result, int size, const void *x, const struct format *from);

#endif

/* Natural numbers of up to 288 digits, in base 10^9.
 *
 * A product of two limbs fits one register, which matters on a processor without a high multiply,
 * and a shift by decimal digits needs no long division. Callers keep within the capacity.
 */
#ifndef NATURAL_H
#define NATURAL_H

#include <stdbool.h>
#include <stdint.h>

enum { LIMB_DIGITS = 9, LIMB_BASE = 1000000000, NATURAL_LIMBS = 32 };

/* The least significant limb comes first and the last is not zero, so zero has no limbs. */
struct natural {
    long length;
    uint32_t limbs[NATURAL_LIMBS];
};

struct uint128 {
    uint64_t high, low;
};

/* What a division left over, against half of the divisor. */
enum rest { REST_ZERO, REST_BELOW_HALF, REST_HALF, REST_ABOVE_HALF };

extern const uint64_t __dfp_powers_of_ten[20];

void __nat_set(struct natural *n, uint64_t value);
void __nat_copy(struct natural *n, const struct natural *source);
long __nat_digits(const struct natural *n);
int __nat_compare(const struct natural *a, const struct natural *b);
void __nat_add(struct natural *a, const struct natural *b);
/* difference = a - b, where a >= b. The difference may be either operand. */
void __nat_subtract(struct natural *difference, const struct natural *a, const struct natural *b);
/* n = n * factor + addend, where the factor is from 1 to 2^32 and the addend is below 2^32. */
void __nat_scale(struct natural *n, uint64_t factor, uint64_t addend);
/* Divides by a number from 1 to 2^32 and returns the remainder. */
uint64_t __nat_divide_small(struct natural *n, uint64_t divisor);
void __nat_shift_left(struct natural *n, long digits);
enum rest __nat_shift_right(struct natural *n, long digits);
/* The number must not be zero. */
long __nat_trailing_zeros(const struct natural *n);

/* a = a * b. The two may be the same. */
void __nat_multiply(struct natural *a, const struct natural *b);
/* Leaves the remainder in `a`. The divisor is not zero. */
void __nat_divide(struct natural *quotient, struct natural *a, const struct natural *divisor);

void __nat_from_binary(struct natural *n, uint64_t high, uint64_t low);
/* The number modulo 2^128. */
struct uint128 __nat_to_binary(const struct natural *n);

static inline void drop_leading_zeros(struct natural *n) {
    while (n->length > 0 && n->limbs[n->length - 1] == 0) n->length--;
}

static inline bool is_odd(const struct natural *n) {
    return n->length > 0 && (n->limbs[0] & 1);
}

static inline enum rest rest_of(uint64_t remainder, uint64_t divisor) {
    return (remainder != 0) + (2 * remainder >= divisor) + (2 * remainder > divisor);
}

/* The rest, once it is known whether anything stood below the digits that gave it. */
static inline enum rest with_sticky(enum rest rest, bool sticky) {
    return rest | sticky;
}

#endif

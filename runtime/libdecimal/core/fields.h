/* What the two encodings share (IEEE 754-2019, 3.5.2): a sign, a combination field whose first
 * five bits mark infinities and NaNs, and a trailing significand. */
#ifndef FIELDS_H
#define FIELDS_H

#include "number.h"

enum { INFINITY_MARK = 0x1e, NAN_MARK = 0x1f };

struct fields {
    uint64_t combination;
    struct uint128 trailing;
};

/* The bits of the combination field after its first five. */
static inline int continuation_bits(const struct format *format) { return format->size / 2 + 4; }

/* The bits of the trailing significand that share a word with the combination field. */
static inline int upper_trailing_bits(const struct format *format) {
    return (format->size == 4 ? 26 : 58) - continuation_bits(format);
}

static inline uint64_t low_bits(uint64_t value, int count) { return value & ((1ul << count) - 1); }

/* Splits an encoding, and starts x with its sign and kind and a coefficient of zero. */
void __dfp_read_fields(struct fields *fields, struct number *x, const void *bits,
                       const struct format *format);
/* Joins an encoding. The combination field counts only where x is finite. */
void __dfp_write_fields(void *bits, const struct fields *fields, const struct number *x,
                        const struct format *format);

#endif

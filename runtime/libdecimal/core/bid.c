/* The binary encoding. The coefficient is one integer, whose top bits are in the combination
 * field; one that is too large for the format is read as zero. */
#include "fields.h"

static uint64_t *upper_word(struct fields *fields, const struct format *format) {
    return format->size == 16 ? &fields->trailing.high : &fields->trailing.low;
}

void __dfp_decode_bid(struct number *x, const void *bits, const struct format *format) {
    struct fields fields;
    __dfp_read_fields(&fields, x, bits, format);
    if (is_infinite(x)) return;

    if (is_finite(x)) {
        int exponent_bits = continuation_bits(format) + 2;
        uint64_t combination = fields.combination;
        bool large = combination >> (exponent_bits + 1) == 3;
        long biased = low_bits(combination >> (large ? 1 : 3), exponent_bits);
        uint64_t top = large ? 8 | (combination & 1) : combination & 7;
        x->exponent = biased + format->min_exponent;
        *upper_word(&fields, format) |= top << upper_trailing_bits(format);
    }
    __nat_from_binary(&x->coefficient, fields.trailing.high, fields.trailing.low);
    if (digits_of(x) > format->precision - is_nan(x)) x->coefficient.length = 0;
}

void __dfp_encode_bid(void *bits, const struct number *x, const struct format *format) {
    struct fields fields;
    fields.trailing = __nat_to_binary(&x->coefficient);
    uint64_t *upper = upper_word(&fields, format);
    uint64_t top = *upper >> upper_trailing_bits(format);
    *upper = low_bits(*upper, upper_trailing_bits(format));

    uint64_t biased = x->exponent - format->min_exponent;
    uint64_t large = 3ul << (continuation_bits(format) + 3);
    fields.combination = top >= 8 ? large | biased << 1 | (top & 1) : biased << 3 | top;
    __dfp_write_fields(bits, &fields, x, format);
}

/* The decimal encoding. Three declets make one limb, and in every format the last limb has two
 * declets and the leading digit, which the combination field holds. */
#include "declets.h"
#include "fields.h"

const uint16_t __dfp_declet_values[1024] = {
#include <declet_values.inc>
};

const uint16_t __dfp_declets[1000] = {
#include <declets.inc>
};

static long limbs_of(const struct format *format) { return format->size >> 2; }

void __dfp_decode_dpd(struct number *x, const void *bits, const struct format *format) {
    struct fields fields;
    __dfp_read_fields(&fields, x, bits, format);
    if (is_infinite(x)) return;

    uint64_t high = fields.trailing.high, low = fields.trailing.low;
    long length = x->coefficient.length = limbs_of(format);
    for (long i = 0; i < length; i++) {
        x->coefficient.limbs[i] = from_declets(low);
        low = low >> 30 | high << 34;
        high >>= 30;
    }
    if (is_finite(x)) {
        int continuation = continuation_bits(format);
        uint64_t mark = fields.combination >> continuation;
        bool large = mark >= 0x18;
        uint64_t upper = large ? mark >> 1 & 3 : mark >> 3;
        long biased = upper << continuation | low_bits(fields.combination, continuation);
        x->exponent = biased + format->min_exponent;
        x->coefficient.limbs[length - 1] += (large ? 8 | (mark & 1) : mark & 7) * 1000000;
    }
    drop_leading_zeros(&x->coefficient);
}

void __dfp_encode_dpd(void *bits, const struct number *x, const struct format *format) {
    uint64_t high = 0, low = 0, leading = 0;
    for (long i = x->coefficient.length - 1; i >= 0; i--) {
        uint64_t declets = to_declets(x->coefficient.limbs[i]);
        if (i == limbs_of(format) - 1) {
            /* The declet of a single digit is that digit. */
            leading = declets >> 20;
            declets = low_bits(declets, 20);
        }
        high = high << 30 | low >> 34;
        low = low << 30 | declets;
    }
    int continuation = continuation_bits(format);
    uint64_t biased = x->exponent - format->min_exponent, upper = biased >> continuation;
    uint64_t mark = leading >= 8 ? 0x18 | upper << 1 | (leading & 1) : upper << 3 | leading;
    struct fields fields = {mark << continuation | low_bits(biased, continuation), {high, low}};
    __dfp_write_fields(bits, &fields, x, format);
}

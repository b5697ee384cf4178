#include "fields.h"

void __dfp_read_fields(struct fields *fields, struct number *x, const void *bits,
                       const struct format *format) {
    int continuation = continuation_bits(format), shift = upper_trailing_bits(format);
    const uint64_t *words = bits;
    uint64_t first = format->size == 4 ? *(const uint32_t *)bits : words[0];
    uint64_t head = first >> shift, upper = low_bits(first, shift);
    fields->combination = low_bits(head, continuation + 5);
    fields->trailing.high = format->size == 16 ? upper : 0;
    fields->trailing.low = format->size == 16 ? words[1] : upper;

    __dfp_set(x, head >> (continuation + 5), 0, 0);
    uint64_t mark = fields->combination >> continuation;
    if (mark == INFINITY_MARK) x->kind = __DFP_INFINITE;
    if (mark == NAN_MARK) {
        x->kind = head >> (continuation - 1) & 1 ? __DFP_SIGNALING_NAN : __DFP_QUIET_NAN;
    }
}

void __dfp_write_fields(void *bits, const struct fields *fields, const struct number *x,
                        const struct format *format) {
    int continuation = continuation_bits(format);
    uint64_t head = fields->combination;
    if (is_infinite(x)) head = INFINITY_MARK << continuation;
    if (is_nan(x)) head = (NAN_MARK << 1 | is_signaling(x)) << (continuation - 1);
    head |= (uint64_t)x->negative << (continuation + 5);
    head <<= upper_trailing_bits(format);

    uint64_t *words = bits;
    if (format->size == 4) {
        *(uint32_t *)bits = head | fields->trailing.low;
    } else if (format->size == 8) {
        words[0] = head | fields->trailing.low;
    } else {
        words[0] = head | fields->trailing.high;
        words[1] = fields->trailing.low;
    }
}

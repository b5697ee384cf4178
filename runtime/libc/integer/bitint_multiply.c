#include "bitint.h"

void __mulbitint3(uint64_t *result, int precision, const uint64_t *u, int u_precision,
                  const uint64_t *v, int v_precision) {
    uint32_t a[digit_count(u_precision)], b[digit_count(v_precision)];
    long a_length = load_magnitude(a, u, u_precision), b_length = load_magnitude(b, v, v_precision);
    long length = digit_count(precision);
    uint32_t product[length];
    for (long at = 0; at < length; at++) product[at] = 0;
    for (long row = 0; row < a_length && row < length; row++) {
        long end = row + b_length < length ? row + b_length : length;
        uint64_t factor = a[row], carry = 0;
        for (long at = row; at < end; at++, carry >>= 32) {
            product[at] = carry += product[at] + factor * b[at - row];
        }
        if (end < length) product[end] = carry;
    }
    bool negative = is_negative(u, u_precision) != is_negative(v, v_precision);
    store_magnitude(result, precision, product, length, negative);
}

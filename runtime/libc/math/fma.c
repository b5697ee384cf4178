/* The product is split exactly into a head and a tail. The three terms are then added in an order
 * that leaves at most one operand of the last addition inexact, and that one much the smaller,
 * which is what the wide type needs to round correctly. */

#include "forms.h"

struct wide fused(struct wide x, struct wide y, struct wide z) {
    if (x.kind != NONZERO || y.kind != NONZERO || z.kind != NONZERO) return add(multiply(x, y), z);
    u64 product[4];
    multiply_exactly(product, &x, &y);
    bool negative = x.negative != y.negative;
    int power = x.exponent + y.exponent - 126;
    /* The head takes 112 bits of 256. The last 30 bits are zero, so the tail has 114. */
    struct wide head = from_words(product[0], product[1] & ~0xffffUL, power, negative);
    struct wide tail = from_words(product[1] << 48 | product[2] >> 16,
                                  product[2] << 48 | product[3] >> 16, power - 112, negative);
    if (z.exponent > head.exponent + 4) return add(z, add(head, tail));
    if (z.exponent < head.exponent - 4) return add(head, add(tail, z));
    struct wide sum = add(head, z);
    return tail.kind == ZERO ? sum : add(sum, tail);
}

#define FUSED_FORM(type, suffix, type_name, name)                                                 \
    PUBLIC type name##suffix(type x, type y, type z) {                                            \
        struct wide exact = fused(from_##type_name(x), from_##type_name(y), from_##type_name(z)); \
        return to_##type_name(exact, FLAGS_ONLY);                                                 \
    }

FOR_EACH_TYPE(FUSED_FORM, fma)

#include "pair.h"

struct pair pair_add(struct pair a, struct pair b) {
    struct pair sum = exact_sum(a.high, b.high);
    return exact_sum(sum.high, sum.low + (a.low + b.low));
}

struct pair pair_multiply(struct pair a, struct pair b) {
    struct pair product = exact_product(a.high, b.high);
    return ordered_sum(product.high, product.low + (a.high * b.low + a.low * b.high));
}

/* Division and square root correct the hardware's result by what it leaves over. */
struct pair pair_divide(struct pair a, struct pair b) {
    double quotient = a.high / b.high;
    struct pair back = exact_product(quotient, b.high);
    double left_over = a.high - back.high - back.low + a.low - quotient * b.low;
    return ordered_sum(quotient, left_over / b.high);
}

struct pair pair_square_root(struct pair a) {
    double root = __hardware_sqrt(a.high);
    struct pair back = exact_product(root, root);
    return ordered_sum(root, (a.high - back.high - back.low + a.low) / (2 * root));
}

struct pair pair_from_wide(struct wide x) {
    double high = to_double(x, FLAGS_ONLY);
    return (struct pair){high, to_double(subtract(x, from_double(high)), FLAGS_ONLY)};
}

/* The first term is added last, so that the rounding errors of the others count for less. */

#include "elementary.h"

struct wide factorial_series(struct wide first, struct wide ratio, int order, int step) {
    if (ratio.kind == ZERO) return first;
    struct wide term = first, rest = zero(false);
    do {
        long factors = 1;
        for (int count = 0; count < step; count++) factors *= ++order;
        term = divide(multiply(term, ratio), from_integer(factors));
        rest = add(rest, term);
    } while (!is_negligible(term, first));
    return add(first, rest);
}

struct wide odd_power_series(struct wide x, struct wide ratio) {
    if (x.kind == ZERO) return x;
    struct wide power = x, rest = zero(false);
    long denominator = 1;
    do {
        power = multiply(power, ratio);
        rest = add(rest, divide(power, from_integer(denominator += 2)));
    } while (!is_negligible(power, x));
    return add(x, rest);
}

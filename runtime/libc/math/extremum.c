#include "forms.h"

/* A quiet NaN stands for missing data, and -0 is below +0. */
static struct wide extremum(struct wide x, struct wide y, enum order wanted) {
    if (is_signaling(x) || is_signaling(y)) return choose_nan(x, y);
    enum order order = compare(x, y);
    if (order == UNORDERED) return is_nan(x) ? y : x;
    if (order == EQUAL) order = x.negative ? LESS : GREATER;
    return order == wanted ? x : y;
}

static struct wide maximum(struct wide x, struct wide y) { return extremum(x, y, GREATER); }
static struct wide minimum(struct wide x, struct wide y) { return extremum(x, y, LESS); }

static struct wide positive_difference(struct wide x, struct wide y) {
    enum order order = compare(x, y);
    return order == LESS || order == EQUAL ? zero(false) : subtract(x, y);
}

QUICK_BINARY(fmax, maximum)
QUICK_BINARY(fmin, minimum)
BINARY(fdim, positive_difference)

static inline bool are_distinct(double x, double y) { return x == x && y == y && x != y; }

PUBLIC double fmax(double x, double y) {
    return !are_distinct(x, y) ? fmax_slowly(x, y) : x > y ? x : y;
}

PUBLIC double fmin(double x, double y) {
    return !are_distinct(x, y) ? fmin_slowly(x, y) : x < y ? x : y;
}

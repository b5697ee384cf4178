/* C23's further maxima and minima (7.12.12), and the two by magnitude that came before them. */

#include "forms.h"

enum { LEAST = 0, GREATEST = 1, BY_MAGNITUDE = 2, OVER_QUIET_NAN = 4, OVER_ANY_NAN = 8 };

static struct wide choose(struct wide x, struct wide y, int rule) {
    if (is_nan(x) || is_nan(y)) {
        bool signals = is_signaling(x) || is_signaling(y);
        bool prefers_number = rule & OVER_ANY_NAN || (rule & OVER_QUIET_NAN && !signals);
        if (!prefers_number || (is_nan(x) && is_nan(y))) return choose_nan(x, y);
        if (signals) __raise_flags(FE_INVALID);
        return is_nan(x) ? y : x;
    }
    enum order order = rule & BY_MAGNITUDE ? compare(absolute(x), absolute(y)) : EQUAL;
    if (order == EQUAL) order = compare(x, y);
    if (order == EQUAL) order = x.negative ? LESS : GREATER;
    return order == (rule & GREATEST ? GREATER : LESS) ? x : y;
}

#define CHOICE(type, suffix, type_name, name, rule)                                                \
    PUBLIC type name##suffix(type x, type y) {                                                     \
        return to_##type_name(choose(from_##type_name(x), from_##type_name(y), rule), FLAGS_ONLY); \
    }

#define FAMILY(name, side)                                                        \
    FOR_EACH_TYPE(CHOICE, name##imum, side)                                       \
    FOR_EACH_TYPE(CHOICE, name##imum_mag, side | BY_MAGNITUDE)                    \
    FOR_EACH_TYPE(CHOICE, name##imum_num, side | OVER_ANY_NAN)                    \
    FOR_EACH_TYPE(CHOICE, name##imum_mag_num, side | BY_MAGNITUDE | OVER_ANY_NAN) \
    FOR_EACH_TYPE(CHOICE, name##mag, side | BY_MAGNITUDE | OVER_QUIET_NAN)

FAMILY(fmax, GREATEST)
FAMILY(fmin, LEAST)

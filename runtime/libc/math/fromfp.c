/* Rounding to an integer of a given width (C23 7.12.9.10), and llogb. */

#include "forms.h"
#include <limits.h>

static struct wide within_width(struct wide x, int direction, unsigned width, bool is_signed,
                                bool signals_inexact) {
    static const enum rounding modes[] = {
        [FP_INT_UPWARD] = UPWARD, [FP_INT_DOWNWARD] = DOWNWARD, [FP_INT_TOWARDZERO] = TOWARD_ZERO,
        [FP_INT_TONEARESTFROMZERO] = TIES_AWAY, [FP_INT_TONEAREST] = TIES_TO_EVEN};
    if (!is_finite(x) || width == 0) return domain_error();
    struct wide whole = round_to_integer(x, modes[(unsigned)direction % LENGTH(modes)]);
    if (whole.kind == NONZERO) {
        long bits = width - is_signed;
        bool is_least = whole.negative && whole.high == TOP_BIT && whole.low == 0;
        if ((whole.negative && !is_signed) || whole.exponent >= bits + is_least) {
            return domain_error();
        }
    }
    if (signals_inexact && compare(whole, x) != EQUAL) __raise_flags(FE_INEXACT);
    return whole;
}

#define FORM(type, suffix, type_name, name, ...)                                              \
    PUBLIC type name##suffix(type x, int direction, unsigned width) {                         \
        struct wide whole = within_width(from_##type_name(x), direction, width, __VA_ARGS__); \
        return to_##type_name(whole, FLAGS_ONLY);                                             \
    }

FOR_EACH_TYPE(FORM, fromfp, true, false)
FOR_EACH_TYPE(FORM, fromfpx, true, true)
FOR_EACH_TYPE(FORM, ufromfp, false, false)
FOR_EACH_TYPE(FORM, ufromfpx, false, true)

static long long_exponent(struct wide x) {
    if (x.kind == NONZERO) return x.exponent;
    domain_error();
    return x.kind == ZERO ? FP_LLOGB0 : is_nan(x) ? FP_LLOGBNAN : LONG_MAX;
}

#define LLOGB(type, suffix, type_name, name) \
    PUBLIC long name##suffix(type x) { return long_exponent(from_##type_name(x)); }

FOR_EACH_TYPE(LLOGB, llogb)

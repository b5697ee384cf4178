#include "../integer/binary.h"
#include "complex_forms.h"

/* A number from 2^LEAST_EXPONENT to 2 is exact with so many binary places. */
enum { LEAST_EXPONENT = -120, PLACES = 127 - LEAST_EXPONENT, WIDTH = 512 };
typedef _BitInt(WIDTH) fixed;

static fixed fixed_square(struct wide x) {
    fixed value = ((fixed)x.high << 64 | x.low) << (x.exponent - LEAST_EXPONENT);
    return value * value;
}

/* |z|^2 - 1, where the greater part is from 1/2 to 2. Near the unit circle nearly every bit can
 * cancel, unless the lesser part is tiny. */
static struct wide norm_less_one(struct wide greater, struct wide lesser) {
    if (lesser.kind == ZERO || lesser.exponent < LEAST_EXPONENT) {
        return add(multiply(subtract(greater, ONE), add(greater, ONE)), square(lesser));
    }
    fixed excess = fixed_square(greater) + fixed_square(lesser) - ((fixed)1 << 2 * PLACES);
    return scale(from_limbs((u64 *)&excess, -WIDTH), -2 * PLACES);
}

static struct wide logarithm_of_size(struct point z) {
    if (has_infinity(z)) return infinity(false);
    if (has_nan(z)) return choose_nan(z.x, z.y);
    if (is_origin(z)) return divide(negate(ONE), zero(false));
    struct point sizes = point(absolute(z.x), absolute(z.y));
    if (compare(sizes.x, sizes.y) == LESS) sizes = swapped(sizes);
    if (sizes.x.exponent < -1 || sizes.x.exponent > 0) return scale(logarithm(norm(z)), -1);
    struct wide excess = norm_less_one(sizes.x, sizes.y);
    return excess.kind == ZERO ? zero(false) : scale(logarithm_of_one_plus(excess), -1);
}

struct point complex_logarithm(struct point z) {
    return point(logarithm_of_size(z), angle_of(z.y, z.x));
}

COMPLEX(clog, complex_logarithm)

#include "complex_forms.h"

/* The greater part is sqrt((|x| + |z|) / 2), and twice the product of the parts is y. */
struct point complex_root(struct point z) {
    if (z.y.kind == INFINITE) return point(infinity(false), z.y);
    if (is_origin(z)) return point(zero(false), z.y);
    struct wide size = z.x.kind == INFINITE ? absolute(z.x) : square_root(norm(z));
    struct wide greater = square_root(scale(add(absolute(z.x), size), -1));
    struct wide lesser = scale(divide(absolute(z.y), greater), -1);
    if (z.x.negative) return point(lesser, with_sign(greater, z.y.negative));
    return point(greater, with_sign(lesser, z.y.negative));
}

COMPLEX(csqrt, complex_root)

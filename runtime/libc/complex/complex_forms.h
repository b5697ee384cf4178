/* Every function of <complex.h> is written once, on pairs of the wide type, as those of <math.h>
 * are. Nothing overflows there, and the formulas are arranged so that little cancels. The special
 * cases are those of C23 G.6. */

#ifndef LIBC_COMPLEX_FORMS_H
#define LIBC_COMPLEX_FORMS_H

#include "../math/elementary.h"
#include <complex.h>

/* x + iy */
struct point {
    struct wide x, y;
};

#define complex_exponential __math_complex_exponential
#define complex_logarithm __math_complex_logarithm
#define complex_root __math_complex_root

struct point complex_exponential(struct point), complex_logarithm(struct point);
struct point complex_root(struct point);

static inline struct point point(struct wide x, struct wide y) { return (struct point){x, y}; }

/* An odd function of the circular kind is its hyperbolic one with the parts exchanged. */
static inline struct point swapped(struct point z) { return point(z.y, z.x); }

static inline bool has_infinity(struct point z) {
    return z.x.kind == INFINITE || z.y.kind == INFINITE;
}

static inline bool has_nan(struct point z) { return is_nan(z.x) || is_nan(z.y); }
static inline bool is_origin(struct point z) { return z.x.kind == ZERO && z.y.kind == ZERO; }
static inline struct wide norm(struct point z) { return add(square(z.x), square(z.y)); }

/* A product in which a zero is exact, so that it wins over an infinity or a NaN. */
static inline struct wide times(struct wide a, struct wide b) {
    return a.kind == ZERO || b.kind == ZERO ? zero(a.negative != b.negative) : multiply(a, b);
}

#define WIDENED(type_name, z) point(from_##type_name(__real__ z), from_##type_name(__imag__ z))
#define ROUNDED(type_name, z) \
    __builtin_complex(to_##type_name(z.x, FLAGS_ONLY), to_##type_name(z.y, FLAGS_ONLY))

#define COMPLEX_FORM(type, suffix, type_name, name, operation)  \
    PUBLIC type complex name##suffix(type complex z) {          \
        struct point result = operation(WIDENED(type_name, z)); \
        return ROUNDED(type_name, result);                      \
    }

#define COMPLEX(name, operation) FOR_EACH_TYPE(COMPLEX_FORM, name, operation)

#endif

#include "number.h"

void __dfp_fused(struct number *x, struct number *y, struct number *z, int form,
                 const struct format *format) {
    /* A signalling addend outranks a quiet factor, but not a signalling one. */
    bool signaled = is_signaling(x) || is_signaling(y);
    bool nan_factor = is_nan(x) || is_nan(y);
    __dfp_multiply(x, y, format);
    if (signaled) return;
    /* 0 * Inf has raised invalid, and its NaN gives way to one that is an operand. */
    if (!nan_factor && is_nan(z)) __dfp_copy(x, z);

    if (form & FUSED_SUBTRACT) __dfp_subtract(x, z, format);
    else __dfp_add(x, z, format);
    if (form & FUSED_NEGATE && !is_nan(x)) x->negative = !x->negative;
}

void __dfp_apply_fused(void *x, const void *y, const void *z, int form,
                       const struct format *format) {
    struct number a, b, c;
    __dfp_load(&a, x, format);
    __dfp_load(&b, y, format);
    __dfp_load(&c, z, format);
    __dfp_fused(&a, &b, &c, form, format);
    __dfp_store(x, &a, format);
}

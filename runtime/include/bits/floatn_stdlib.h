/* Text for the interchange and extended types (C23 H.12), by the standard types' functions. */

#ifndef _BITS_FLOATN_STDLIB_H
#define _BITS_FLOATN_STDLIB_H

#define __FLOATN_TEXT(T, suffix, to, from)                                                         \
    T strto##suffix(const char *, char **) __asm__("strto" to);                                    \
    int strfrom##suffix(char *, size_t, const char *, T) __asm__("strfrom" from);

__FLOATN_TEXT(_Float32, f32, "f", "f")
__FLOATN_TEXT(_Float64, f64, "d", "d")
__FLOATN_TEXT(_Float128, f128, "ld", "l")
__FLOATN_TEXT(_Float32x, f32x, "d", "d")
__FLOATN_TEXT(_Float64x, f64x, "ld", "l")

#endif

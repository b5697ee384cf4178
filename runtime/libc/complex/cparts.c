/* The functions that only take a number apart or put it together. */

#include "complex_forms.h"

#define FORMS(type, suffix, ...)                                                           \
    PUBLIC type creal##suffix(type complex z) { return __real__ z; }                       \
    PUBLIC type cimag##suffix(type complex z) { return __imag__ z; }                       \
    PUBLIC type complex conj##suffix(type complex z) { return ~z; }                        \
    PUBLIC type complex cproj##suffix(type complex z) {                                    \
        if (!isinf(__real__ z) && !isinf(__imag__ z)) return z;                            \
        return __builtin_complex((type)INFINITY, __builtin_copysign##suffix(0, __imag__ z)); \
    }

FOR_EACH_TYPE(FORMS)

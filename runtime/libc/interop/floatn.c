/* Our headers declare `sqrtf128` and its kin as other names of the standard functions. glibc's do
 * not, so these are the symbols that GCC's objects refer to. */

#define __STDC_WANT_IEC_60559_TYPES_EXT__
#include <complex.h>
#include <math.h>

/* As in jump.h, but in a section that the linker leaves out if it is not used. */
#define JUMP(name, target)                                                                         \
    __asm__(".section .text.optional." name ", \"ax\"; .align 4\n"                                 \
            ".weak " name "; .type " name ", #function\n"                                          \
            name ": mov %o7, %g1; call " target "; mov %g1, %o7; .size " name ", . - " name);

#define EACH_WIDTH(stem, end, for_float, for_double, for_long_double)                              \
    JUMP(stem "f32" end, stem for_float end) JUMP(stem "f64" end, stem for_double end)             \
    JUMP(stem "f32x" end, stem for_double end) JUMP(stem "f128" end, stem for_long_double end)     \
    JUMP(stem "f64x" end, stem for_long_double end)

#define MATH(result, name, parameters) EACH_WIDTH(#name, "", "f", "", "l")

__FLOATN_MATH(MATH, )
__COMPLEX_MATH(MATH, )
MATH(, sincos, )
EACH_WIDTH("lgamma", "_r", "f", "", "l")
EACH_WIDTH("strto", "", "f", "d", "ld")
EACH_WIDTH("wcsto", "", "f", "d", "ld")
EACH_WIDTH("strfrom", "", "f", "d", "l")

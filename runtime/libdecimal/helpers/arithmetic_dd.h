/* The body of a decimal64 arithmetic helper, for the assembler. C cannot write one, because it
 * returns its result in both %f0 and %o0. */
#include "names.h"

#define SCRATCH (2047 - 16)

#define BEGIN(name)                                                                                \
        .text;                                                                                     \
        .align  4;                                                                                 \
        .global name;                                                                              \
        .type   name, @function;                                                                   \
name:   save    %sp, -192, %sp

#define DEFINE_ARITHMETIC(name, twin)                                                              \
        BEGIN(name);                                                                               \
        std     %f0, [%fp + SCRATCH];                                                              \
        std     %f2, [%fp + SCRATCH + 8];                                                          \
        ldx     [%fp + SCRATCH], %o0;                                                              \
        call    twin;                                                                              \
         ldx    [%fp + SCRATCH + 8], %o1;                                                          \
        stx     %o0, [%fp + SCRATCH];                                                              \
        ldd     [%fp + SCRATCH], %f0;                                                              \
        ret;                                                                                       \
         restore %o0, 0, %o0;                                                                      \
        .size   name, . - name

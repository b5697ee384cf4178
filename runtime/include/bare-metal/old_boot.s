/* Included once by an assembly test. It takes the place of the C library's start, so the start-up
 * code goes straight on to main, with %l7 pointing at 64 bytes of scratch memory. A main that
 * returns passes if it returns 0. */

#include "nmacros.h"

        .section ".text"
        .align  4
        .global __start_bare_program
        .type   __start_bare_program, #function
__start_bare_program:
        sethi   %hi(.Lboot_scratch), %l7
        call    main
         or     %l7, %lo(.Lboot_scratch), %l7
        tst     %o0
        tne     T_BAD_TRAP
        EXIT_GOOD
        .size   __start_bare_program, . - __start_bare_program

        .section ".bss"
        .align  64
.Lboot_scratch:
        .skip   64

        .section ".text"

/* The entry point. The kernel leaves argc, the arguments and the environment above a register save
 * area. DFSR is left alone, so that the program runs on a processor that has none. */

#define STACK_BIAS 2047
#define SAVE_AREA 128
#define ARGUMENT_SLOTS 48

        .section ".text"
        .align  4
        .global _start
        .type   _start, #function
_start:
        mov     %g0, %fp
        mov     %g0, %i7
        add     %sp, STACK_BIAS + SAVE_AREA, %o0
        call    __start_program
         sub    %sp, ARGUMENT_SLOTS, %sp
        .size   _start, . - _start

#include "call_main.inc"

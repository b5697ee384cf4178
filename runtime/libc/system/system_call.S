/* long __system_call(number, ...). The kernel reports failure in the carry flag. */

        .section ".text"
        .align  4
        .global __system_call
        .type   __system_call, #function
__system_call:
        mov     %o0, %g1
        mov     %o1, %o0
        mov     %o2, %o1
        mov     %o3, %o2
        mov     %o4, %o3
        mov     %o5, %o4
        ldx     [%sp + 2047 + 176], %o5 /* The seventh argument comes on the stack. */
        ta      0x6d
        bcs,pn  %xcc, 1f
         sethi  %hi(__errno), %g1
        retl
         nop
1:      st      %o0, [%g1 + %lo(__errno)]
        retl
         mov    -1, %o0
        .size   __system_call, . - __system_call

/* Defined here, so that the decimal library can be linked with glibc without our start-up code. */
        .section ".bss"
        .align  4
        .global __errno
        .type   __errno, #object
        .size   __errno, 4
__errno:
        .skip   4

/* Access to FSR, which can only be moved through memory. These leaves use the argument slot that
 * their caller reserves. */

#define SLOT (2047 + 128)

        .section ".text"
        .align  4
        .global __read_fsr
        .type   __read_fsr, #function
__read_fsr:
        stx     %fsr, [%sp + SLOT]
        retl
         ldx    [%sp + SLOT], %o0
        .size   __read_fsr, . - __read_fsr

        .global __write_fsr
        .type   __write_fsr, #function
__write_fsr:
        stx     %o0, [%sp + SLOT]
        ldx     [%sp + SLOT], %fsr
        retl
         nop
        .size   __write_fsr, . - __write_fsr

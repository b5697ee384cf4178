/* Where a signal handler returns to. The kernel is given this address less 8, as it would be
 * found in %o7 after a call. */

#define SYS_RT_SIGRETURN 101

        .section ".text"
        .align  4
        .global __signal_return
        .type   __signal_return, #function
__signal_return:
        mov     SYS_RT_SIGRETURN, %g1
        ta      0x6d
        .size   __signal_return, . - __signal_return

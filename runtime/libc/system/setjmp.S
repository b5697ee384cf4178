/* setjmp and longjmp are leaves, so the window that they see is their caller's. Saving all of its
 * registers, rather than trusting the copy on the stack, lets a compiler keep values in them across
 * setjmp as it does across any call. */

#define SYS_RT_SIGPROCMASK 103
#define SIG_BLOCK 1
#define SIG_SETMASK 4

/* The fields of jmp_buf after the sixteen registers. */
#define STACK 128
#define RETURN 136
#define HAS_MASK 144
#define MASK 152

        .section ".text"
        .align  4
        .weak   setjmp, _setjmp, sigsetjmp, __sigsetjmp
        .type   setjmp, #function
setjmp:
_setjmp:
        mov     0, %o1
sigsetjmp:
__sigsetjmp:
        stx     %l0, [%o0]
        stx     %l1, [%o0 + 8]
        stx     %l2, [%o0 + 16]
        stx     %l3, [%o0 + 24]
        stx     %l4, [%o0 + 32]
        stx     %l5, [%o0 + 40]
        stx     %l6, [%o0 + 48]
        stx     %l7, [%o0 + 56]
        stx     %i0, [%o0 + 64]
        stx     %i1, [%o0 + 72]
        stx     %i2, [%o0 + 80]
        stx     %i3, [%o0 + 88]
        stx     %i4, [%o0 + 96]
        stx     %i5, [%o0 + 104]
        stx     %i6, [%o0 + 112]
        stx     %i7, [%o0 + 120]
        stx     %sp, [%o0 + STACK]
        stx     %o7, [%o0 + RETURN]
        brz,pt  %o1, 1f
         stx    %o1, [%o0 + HAS_MASK]
        add     %o0, MASK, %o2
        mov     SIG_BLOCK, %o0
        mov     0, %o1
        mov     8, %o3
        mov     SYS_RT_SIGPROCMASK, %g1
        ta      0x6d
1:      retl
         mov    0, %o0
        .size   setjmp, . - setjmp

        .weak   longjmp, _longjmp, siglongjmp
        .type   longjmp, #function
longjmp:
_longjmp:
siglongjmp:
        mov     %o0, %o4
        ldx     [%o4 + HAS_MASK], %g1
        brz,pt  %g1, 1f
         mov    %o1, %o5
        mov     SIG_SETMASK, %o0
        add     %o4, MASK, %o1
        mov     0, %o2
        mov     8, %o3
        mov     SYS_RT_SIGPROCMASK, %g1
        ta      0x6d
        /* With every older window on the stack, this one can become the target's. */
1:      flushw
        ldx     [%o4], %l0
        ldx     [%o4 + 8], %l1
        ldx     [%o4 + 16], %l2
        ldx     [%o4 + 24], %l3
        ldx     [%o4 + 32], %l4
        ldx     [%o4 + 40], %l5
        ldx     [%o4 + 48], %l6
        ldx     [%o4 + 56], %l7
        ldx     [%o4 + 64], %i0
        ldx     [%o4 + 72], %i1
        ldx     [%o4 + 80], %i2
        ldx     [%o4 + 88], %i3
        ldx     [%o4 + 96], %i4
        ldx     [%o4 + 104], %i5
        ldx     [%o4 + 112], %i6
        ldx     [%o4 + 120], %i7
        ldx     [%o4 + STACK], %sp
        ldx     [%o4 + RETURN], %o7
        movrz   %o5, 1, %o5
        retl
         mov    %o5, %o0
        .size   longjmp, . - longjmp

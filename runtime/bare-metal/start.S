/* The entry point and trap table of a core with no operating system. It expects to be privileged,
 * with addresses untranslated, and sets all else that it needs. */

#include <bare-metal/defines.h>

#define STACK_BIAS 2047
#define FRAME 176
#define WINDOWS 8
#define PRIVILEGED_WITH_FLOATS 0x14
#define FLOATS_ENABLED 4
#define PRIMARY_NO_FAULT 0x82

/* Goes on to the entry for a trap, which has 32 bytes unless `slots` gives it more. The traps that
 * are passed over fail the test. */
.macro  entry type, slots=1
        .rept   \type - .Lnext_trap
        .align  32
        ba,a    unexpected_trap
        .endr
        .align  32
        .set    .Lnext_trap, \type + \slots
.endm

.macro  traps
        .set    .Lnext_trap, 0
        entry   0x80, 3
        .irp    n, 0, 1, 2, 3, 4, 5, 6, 7
        stx     %l\n, [%sp + STACK_BIAS + 8 * \n]
        .endr
        .irp    n, 0, 1, 2, 3, 4, 5, 6, 7
        stx     %i\n, [%sp + STACK_BIAS + 64 + 8 * \n]
        .endr
        saved
        retry

        entry   0xc0, 3
        .irp    n, 0, 1, 2, 3, 4, 5, 6, 7
        ldx     [%sp + STACK_BIAS + 8 * \n], %l\n
        .endr
        .irp    n, 0, 1, 2, 3, 4, 5, 6, 7
        ldx     [%sp + STACK_BIAS + 64 + 8 * \n], %i\n
        .endr
        restored
        retry

        entry   0x100 + T_GOOD_TRAP
        ba,a    good_trap
        entry   0x100 + T_BAD_TRAP
        ba,a    bad_trap
        /* Linux's trap that flushes the windows. */
        entry   0x103
        flushw
        done
        /* sigsetjmp's system call. There are no signals, so it has nothing to do. */
        entry   0x16d
        done
        entry   0x200
.endm

        .section ".text"
        .align  32768
__trap_table:
        traps
__nested_trap_table:
        traps

/* Being privileged, the first instruction also tells the simulator to run without Linux. */
        .global _start
        .type   _start, #function
_start:
        wrpr    %g0, 0, %tl
        wrpr    %g0, 0, %gl
        wrpr    %g0, 0, %cwp
        wrpr    %g0, WINDOWS - 2, %cansave
        wrpr    %g0, 0, %canrestore
        wrpr    %g0, 0, %otherwin
        wrpr    %g0, WINDOWS - 1, %cleanwin
        wrpr    %g0, 0, %wstate
        set     __trap_table, %g1
        wrpr    %g1, 0, %tba
        wrpr    %g0, PRIVILEGED_WITH_FLOATS, %pstate
        wr      %g0, FLOATS_ENABLED, %fprs
        wr      %g0, PRIMARY_NO_FAULT, %asi
        set     _end + FREE_MEMORY_BYTES, %g1
        andn    %g1, 15, %g1
        sub     %g1, FRAME + STACK_BIAS, %sp
        stx     %g0, [%sp + STACK_BIAS]
        ldx     [%sp + STACK_BIAS], %fsr
        mov     %g0, %fp
        mov     %g0, %i7
        call    __start_bare_program
         mov    %g0, %g4
        .size   _start, . - _start

#include "../libc/call_main.inc"

unexpected_trap:
        mov     1, %o0
        ta      T_BAD_TRAP

/* A bench ends the test when it sees either of these addresses. */
        .global good_trap, bad_trap
good_trap:
        ba,a    good_trap
bad_trap:
        ba,a    bad_trap

/* Raising exceptions in software, and taking the traps of those that are enabled. */

#include "../system/system.h"
#include "status.h"
#include <signal.h>

int __dfp_flags, __enabled_traps;

static int signal_code(int flags) {
    if (flags & FE_INVALID) return FPE_FLTINV;
    if (flags & FE_OVERFLOW) return FPE_FLTOVF;
    if (flags & FE_UNDERFLOW) return FPE_FLTUND;
    return flags & FE_DIVBYZERO ? FPE_FLTDIV : FPE_FLTRES;
}

/* A binary instruction that traps would be simpler, but QEMU 7.2 aborts on one. */
void __send_float_trap(int trapped, void *address, u64 *blocked) {
    u64 bit = 1 << (SIGFPE - 1);
    struct kernel_action action;
    __system_call(SYS_RT_SIGACTION, SIGFPE, NULL, &action, NULL, sizeof action.mask);
    if (*blocked & bit || action.handler == SIG_IGN) {
        action.handler = SIG_DFL;
        __system_call(SYS_RT_SIGACTION, SIGFPE, &action, NULL, NULL, sizeof action.mask);
        *blocked &= ~bit;
    }
    siginfo_t info = {.si_signo = SIGFPE, .si_code = signal_code(trapped), .si_addr = address};
    long process = __system_call(SYS_GETPID), thread = __system_call(SYS_GETTID);
    __system_call(SYS_RT_TGSIGQUEUEINFO, process, thread, SIGFPE, &info);
}

static __attribute__((noinline)) void take_trap(u64 status, int trapped, void *address) {
    __write_fsr((status & ~FSR_CURRENT_FLAGS) | trapped >> FSR_ACCRUED_SHIFT);
    u64 blocked;
    __system_call(SYS_RT_SIGPROCMASK, SIG_BLOCK, NULL, &blocked, sizeof blocked);
    __send_float_trap(trapped, address, &blocked);
    __system_call(SYS_RT_SIGPROCMASK, SIG_SETMASK, &blocked, NULL, sizeof blocked);
}

void __raise_flags(int flags) {
    u64 status = __read_fsr();
    /* Like an instruction, the operation is tried again when a handler returns. */
    for (int trapped; (trapped = trapped_flags(status, flags)); status = __read_fsr()) {
        take_trap(status, trapped, __builtin_return_address(0));
    }
    if (flags & ~status) __write_fsr(status | flags);
}

void __raise_decimal_flags(int flags) {
    if (trapped_flags(__read_fsr(), flags)) __raise_flags(flags);
    else __dfp_flags |= flags;
}

/* Takes the place of Linux for the C library: output to the console, a heap, and an end. */

#include "../libc/system/system.h"
#include <bare-metal/defines.h>
#include <stdarg.h>

/* The heap stops this far below the stack. */
enum { STACK_RESERVE = 1 << 20 };

extern byte _end[];
int __errno;

static _Noreturn void finish(int status) {
    register long operand __asm__("o0") = status;
    if (status == 0) __asm__ volatile("ta %0" : : "i"(T_GOOD_TRAP) : "memory");
    for (;;) __asm__ volatile("ta %0" : : "i"(T_BAD_TRAP), "r"(operand) : "memory");
}

/* A bench's memory starts with any contents, and malloc relies on zeros. */
static long move_break(u64 wanted) {
    static u64 end;
    if (!end) end = ((u64)_end + 15) & -16;
    if (wanted + STACK_RESERVE > (u64)__builtin_frame_address(0)) return end;
    for (; end < wanted; end += 8) *(volatile u64 *)end = 0;
    return wanted >= (u64)_end ? wanted : end;
}

static long print(const byte *text, long length) {
    for (long at = 0; at < length; at++) *(volatile byte *)CONSOLE_ADDRESS = text[at];
    return length;
}

long __system_call(enum system_call number, ...) {
    va_list list;
    va_start(list, number);
    long first = va_arg(list, long), second = va_arg(list, long), third = va_arg(list, long);
    va_end(list);
    bool is_console = (unsigned)first <= 2;
    switch (number) {
    case SYS_WRITE: return is_console ? print((byte *)second, third) : fail(EBADF);
    case SYS_READ: return is_console ? 0 : fail(EBADF);
    /* The console is a terminal, so each line is printed as soon as it is complete. */
    case SYS_IOCTL: return is_console && (u32)second == TCGETS ? 0 : fail(ENOTTY);
    case SYS_BRK: return move_break(first);
    case SYS_TKILL: finish(128 + second);
    case SYS_EXIT_GROUP: finish(first & 255);
    default: return fail(ENOSYS);
    }
}

/* What the reports of all the checks share: output, backtraces, and ending the program. */

#ifndef SANITIZER_REPORT_H
#define SANITIZER_REPORT_H

#include "../libc/system/system.h"

#define RARELY(condition) __builtin_expect(!!(condition), 0)

/* Where the program entered the runtime. */
struct origin {
    /* The library routine that it called, if it was not a compiled check. */
    const char *routine;
    void *call;
};

#define ENTERED(routine) ((struct origin){routine, __builtin_return_address(0)})

enum { TRACE_DEPTH = 32 };

/* A backtrace holds the low words of the addresses of calls, and ends early with a zero. `frame`
 * is the frame address of the function that `call` called. */
static inline void trace_from(u32 *trace, int depth, void *call, void *frame) {
    enum { SAVED_FP = 14, SAVED_I7 = 15, STACK_BIAS = 2047 };
    __asm__ __volatile__("flushw" : : : "memory");
    u64 *window = frame;
    u32 *end = trace + depth;
    *trace++ = (u64)call;
    while (trace < end && (*trace++ = window[SAVED_I7])) {
        window = (u64 *)(window[SAVED_FP] + STACK_BIAS);
    }
}

/* Writes to standard error, and leaves errno and the floating-point flags alone. */
void __sanitizer_print(const char *format, ...);
void __sanitizer_trace(u32 trace[TRACE_DEPTH], struct origin);
void __sanitizer_print_trace(const char *routine, const u32 *trace, int depth);
/* The first call that has a source line, as " FILE:LINE in FUNCTION". */
void __sanitizer_print_place(const u32 trace[TRACE_DEPTH]);
/* Flushes the program's output, and exits with status 1. */
_Noreturn void __sanitizer_stop(void);

#endif

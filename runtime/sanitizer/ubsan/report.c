#include "../report.h"
#include <errno.h>
#include <fenv.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The program's calls, which driver/sanitizers.ts lists. A name is an offset from the table. */
struct call {
    u32 address, function, file, line;
};

extern const struct {
    u32 count;
    struct call calls[];
} __sanitizer_calls __attribute__((weak));

/* A frame that inlining took from a call, as backend/codegen/emit/inlined-calls.ts lists it. */
struct inlined {
    u64 address;
    u32 line;
    /* The inlined function, and then the file that calls it at `line`. */
    char names[];
};

extern const struct inlined __start_sanitizer_inlined[] __attribute__((weak));
extern const struct inlined __stop_sanitizer_inlined[] __attribute__((weak));

void __sanitizer_print(const char *format, ...) {
    char text[1024];
    int saved_errno = errno;
    fenv_t environment;
    feholdexcept(&environment);
    fesetround(FE_TONEAREST);
    va_list arguments;
    va_start(arguments, format);
    size_t length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    __system_call(SYS_WRITE, 2, text, length < sizeof text ? length : sizeof text - 1);
    fesetenv(&environment);
    errno = saved_errno;
}

NOINLINE void __sanitizer_trace(u32 trace[TRACE_DEPTH], struct origin origin) {
    enum { OWN_FRAMES = 8 };
    u32 all[OWN_FRAMES + TRACE_DEPTH] = {0};
    trace_from(all, LENGTH(all), __builtin_return_address(0), __builtin_frame_address(0));
    int first = 0;
    while (first < OWN_FRAMES && all[first] != (u32)(u64)origin.call) first++;
    memcpy(trace, all + first, TRACE_DEPTH * sizeof *trace);
}

static const struct call *find_call(u32 address) {
    if (!&__sanitizer_calls) return NULL;
    const struct call *calls = __sanitizer_calls.calls;
    for (u32 low = 0, high = __sanitizer_calls.count; low < high;) {
        u32 middle = (low + high) / 2;
        if (calls[middle].address == address) return &calls[middle];
        if (calls[middle].address < address) low = middle + 1;
        else high = middle;
    }
    return NULL;
}

static const char *name_at(u32 offset) { return (const char *)&__sanitizer_calls + offset; }

static const char *after(const char *text) { return text + strlen(text) + 1; }

/* The call's next inlined frame outwards from `last`, or with a null `last` its innermost. */
static const struct inlined *find_inlined(u32 address, const struct inlined *last) {
    const struct inlined *each = last ? last : __start_sanitizer_inlined;
    while (each < __stop_sanitizer_inlined) {
        if (each != last && (u32)each->address == address) return each;
        each = (const struct inlined *)(((u64)after(after(each->names)) + 7) & -8);
    }
    return NULL;
}

void __sanitizer_print_trace(const char *routine, const u32 *trace, int depth) {
    int number = 0;
    if (routine) __sanitizer_print("    #%d in %s\n", number++, routine);
    for (const u32 *end = trace + depth; trace < end && *trace; trace++) {
        const struct call *call = find_call(*trace);
        __sanitizer_print("    #%d", number++);
        if (!call) {
            __sanitizer_print(" %#x\n", *trace);
            continue;
        }
        const char *file = name_at(call->file);
        u32 line = call->line;
        for (const struct inlined *frame = NULL; (frame = find_inlined(*trace, frame));) {
            __sanitizer_print(" in %s %s:%u\n    #%d", frame->names, file, line, number++);
            file = after(frame->names);
            line = frame->line;
        }
        __sanitizer_print(" in %s", name_at(call->function));
        __sanitizer_print(line ? " %s:%u\n" : "\n", file, line);
        if (strcmp(name_at(call->function), "main") == 0) break;
    }
}

void __sanitizer_print_place(const u32 trace[TRACE_DEPTH]) {
    for (int index = 0; index < TRACE_DEPTH && trace[index]; index++) {
        const struct call *call = find_call(trace[index]);
        if (!call || !call->line) continue;
        const struct inlined *frame = find_inlined(trace[index], NULL);
        const char *function = frame ? frame->names : name_at(call->function);
        __sanitizer_print(" %s:%u in %s", name_at(call->file), call->line, function);
        return;
    }
}

_Noreturn void __sanitizer_stop(void) {
    void (*close_streams)(void) = __close_streams_at_exit;
    /* A stream's own buffer may be what is wrong, and be reported in its turn. */
    __close_streams_at_exit = NULL;
    if (close_streams) close_streams();
    _Exit(1);
}

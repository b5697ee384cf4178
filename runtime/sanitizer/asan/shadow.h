/* Each aligned eight bytes of memory have one byte of shadow: 0 if the program may use them all,
 * 1 to 7 if it may use that many of the first, and -1 if it may use none. */

#ifndef SANITIZER_SHADOW_H
#define SANITIZER_SHADOW_H

#include "../report.h"

enum { GRANULE = 8, POISON = -1 };
enum access { READ, WRITE };

/* The shadow of address 0, which compiled checks read. */
extern signed char *__asan_shadow;
/* Addresses from here on have no shadow. */
extern u64 __sanitizer_shadow_end;

static inline signed char *shadow_of(const void *address) {
    return __asan_shadow + (u64)address / GRANULE;
}

/* A variable, as frontend/lower/sanitize/variables.ts lists it. */
struct variable {
    /* A local variable has its offset from the frame's header. */
    u64 address, size;
    const char *name, *file;
    u32 line, redzone;
};

extern const struct variable __start_asan_globals[] __attribute__((weak));
extern const struct variable __stop_asan_globals[] __attribute__((weak));

void __sanitizer_start(void);
/* Zeros from the kernel, or null. */
void *__sanitizer_map(size_t);
void __sanitizer_poison_after(const struct variable *, u64 base);
/* How many of the `size` bytes come before the first that is poisoned. */
size_t __sanitizer_room(const void *, size_t size);
void __sanitizer_check(const void *, size_t size, enum access, struct origin);

_Noreturn void __sanitizer_bad_access(const void *, size_t size, enum access, struct origin);
_Noreturn void __sanitizer_bad_free(const void *, struct origin);
_Noreturn void __sanitizer_overlap(const void *, size_t, const void *, size_t, struct origin);
_Noreturn void __sanitizer_stack_overflow(size_t, struct origin);

#endif

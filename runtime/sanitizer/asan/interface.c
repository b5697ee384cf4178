/* Only the end of a granule can be poisoned, so a range that ends inside one poisons less than it
 * asks for, and one that starts inside one unpoisons more. */

#include "shadow.h"
#include <sanitizer/asan_interface.h>

static inline long usable(signed char mark) { return mark < 0 ? 0 : mark ? mark : GRANULE; }

void __asan_poison_memory_region(const volatile void *address, size_t size) {
    for (u64 at = (u64)address, end = at + size; at < end; at = (at | (GRANULE - 1)) + 1) {
        signed char *shadow = shadow_of((void *)at);
        long kept = at % GRANULE, before = usable(*shadow);
        if (kept < before && at - kept + before <= end) *shadow = kept ? kept : POISON;
    }
}

void __asan_unpoison_memory_region(const volatile void *address, size_t size) {
    for (u64 at = (u64)address & -GRANULE, end = (u64)address + size; size && at < end;) {
        signed char *shadow = shadow_of((void *)at);
        if (end - at >= GRANULE) *shadow = 0;
        else if (usable(*shadow) < (long)(end - at)) *shadow = end - at;
        at += GRANULE;
    }
}

#include "shadow.h"
#include <errno.h>
#include <sys/mman.h>

signed char *__asan_shadow;
u64 __sanitizer_shadow_end;

void *__sanitizer_map(size_t size) {
    /* Linux's MAP_NORESERVE, and the bit that QEMU 7 takes for it. */
    enum { NO_RESERVE = 0x40 | 0x4000, FLAGS = MAP_PRIVATE | MAP_ANONYMOUS | NO_RESERVE };
    int saved_errno = errno;
    long address = __system_call(SYS_MMAP, NULL, size, PROT_READ | PROT_WRITE, FLAGS, -1L, 0L);
    errno = saved_errno;
    return address == -1 ? NULL : (void *)address;
}

void __sanitizer_poison_after(const struct variable *variable, u64 base) {
    byte *after = (byte *)(base + variable->address + variable->size);
    signed char *shadow = shadow_of(after), *end = shadow_of(after + variable->redzone);
    if (variable->size % GRANULE) *shadow++ = variable->size % GRANULE;
    while (shadow < end) *shadow++ = POISON;
}

/* The simulator has the program at the bottom, the stack at the top, and all else between. QEMU
 * puts the stack far above, and mapped memory above that. */
void __sanitizer_start(void) {
    if (__sanitizer_shadow_end) return;
    u64 slack = 1 << 20, reach = 1UL << 32, code = (u64)__sanitizer_start;
    u64 start = code < reach ? 0 : (code - reach / 16) & -slack;
    u64 end = (u64)__environ > (u64)__program_name ? (u64)__environ : (u64)__program_name;
    end = (end + 2 * slack) & -slack;
    if (end - start > reach) end *= 2;
    signed char *shadow = __sanitizer_map((end - start) / GRANULE);
    if (!shadow) {
        __sanitizer_print("AddressSanitizer: there is no room for its shadow memory\n");
        __sanitizer_stop();
    }
    __asan_shadow = shadow - start / GRANULE;
    __sanitizer_shadow_end = end;
    for (const struct variable *each = __start_asan_globals; each < __stop_asan_globals; each++) {
        __sanitizer_poison_after(each, 0);
    }
}

__attribute__((used, section(".preinit_array"))) static void (*start)(void) = __sanitizer_start;

size_t __sanitizer_room(const void *address, size_t size) {
    u64 start = (u64)address, limit = __sanitizer_shadow_end;
    if (RARELY(start >= limit)) return 0;
    if (RARELY(size >= limit - start)) size = limit - start - 1;
    const signed char *shadow = shadow_of(address), *last = shadow_of((byte *)address + size);
    while (shadow < last && !*shadow) {
        if ((u64)++shadow % 8) continue;
        while (last - shadow >= 8 && !*(const u64 *)shadow) shadow += 8;
    }
    if (!*shadow) return size;
    u64 bad = (shadow - __asan_shadow) * GRANULE + (*shadow > 0 ? *shadow : 0);
    return bad <= start ? 0 : bad - start < size ? bad - start : size;
}

void __sanitizer_check(const void *address, size_t size, enum access access, struct origin origin) {
    u64 start = (u64)address;
    /* Redzones are wider than this, so a short range is good if both its ends are. */
    if (size - 1 < 32 && start < __sanitizer_shadow_end - 32) {
        u64 last = start + size - 1;
        long end = *shadow_of((void *)last);
        if (!*shadow_of(address) && (!end || (long)(last % GRANULE) < end)) return;
    }
    if (__sanitizer_room(address, size) < size) {
        __sanitizer_bad_access(address, size, access, origin);
    }
}

void __asan_check(const void *address, size_t size, enum access access) {
    __sanitizer_check(address, size, access, ENTERED(NULL));
}

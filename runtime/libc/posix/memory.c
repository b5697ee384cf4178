#include "../system/system.h"
#include <sys/mman.h>

PUBLIC int msync(void *at, size_t size, int how) { return __system_call(SYS_MSYNC, at, size, how); }
PUBLIC int mlock(const void *at, size_t size) { return __system_call(SYS_MLOCK, at, size); }
PUBLIC int munlock(const void *at, size_t size) { return __system_call(SYS_MUNLOCK, at, size); }

PUBLIC int madvise(void *address, size_t size, int advice) {
    return __system_call(SYS_MADVISE, address, size, advice);
}

/* Linux's MADV_DONTNEED discards the contents, which POSIX's may not. */
PUBLIC int posix_madvise(void *address, size_t size, int advice) {
    if (advice == POSIX_MADV_DONTNEED) return 0;
    return error_of(__system_call(SYS_MADVISE, address, size, advice));
}

PUBLIC void *mremap(void *address, size_t old_size, size_t size, int flags, ...) {
    if (flags & ~MREMAP_MAYMOVE) return (void *)fail(EINVAL);
    return (void *)__system_call(SYS_MREMAP, address, old_size, size, flags);
}

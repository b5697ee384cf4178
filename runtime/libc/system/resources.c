#include "system.h"
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/times.h>
#include <unistd.h>

PUBLIC void *mmap(void *hint, size_t size, int protection, int flags, int descriptor, off_t start) {
    return (void *)__system_call(SYS_MMAP, hint, size, protection, flags, descriptor, start);
}

PUBLIC int munmap(void *address, size_t size) { return __system_call(SYS_MUNMAP, address, size); }

PUBLIC int mprotect(void *address, size_t size, int protection) {
    return __system_call(SYS_MPROTECT, address, size, protection);
}

PUBLIC int getpagesize(void) { return PAGE_BYTES; }
PUBLIC clock_t times(struct tms *used) { return __system_call(SYS_TIMES, used); }

PUBLIC int getrusage(int whose, struct rusage *used) {
    return __system_call(SYS_GETRUSAGE, whose, used);
}

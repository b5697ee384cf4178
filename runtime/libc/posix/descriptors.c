/* The less common calls on open files. */

#include "../system/system.h"
#include <stdarg.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

/* An integer and a pointer each fill a slot of eight bytes, which is there even if unused. */
#define CALL_WITH_OPERAND(call)               \
    va_list arguments;                        \
    va_start(arguments, request);             \
    long operand = va_arg(arguments, long);   \
    va_end(arguments);                        \
    return __system_call(call, descriptor, request, operand)

PUBLIC int fcntl(int descriptor, int request, ...) { CALL_WITH_OPERAND(SYS_FCNTL); }
PUBLIC int ioctl(int descriptor, unsigned long request, ...) { CALL_WITH_OPERAND(SYS_IOCTL); }

PUBLIC int pipe(int ends[2]) { return __system_call(SYS_PIPE2, ends, 0); }
PUBLIC int pipe2(int ends[2], int flags) { return __system_call(SYS_PIPE2, ends, flags); }
PUBLIC int dup3(int old, int copy, int flags) { return __system_call(SYS_DUP3, old, copy, flags); }
PUBLIC int flock(int descriptor, int lock) { return __system_call(SYS_FLOCK, descriptor, lock); }
PUBLIC int fdatasync(int descriptor) { return __system_call(SYS_FDATASYNC, descriptor); }
PUBLIC int fchdir(int descriptor) { return __system_call(SYS_FCHDIR, descriptor); }
PUBLIC int fchmod(int file, mode_t mode) { return __system_call(SYS_FCHMOD, file, mode); }
PUBLIC void sync(void) { __system_call(SYS_SYNC); }

PUBLIC int fchown(int descriptor, uid_t owner, gid_t group) {
    return __system_call(SYS_FCHOWN, descriptor, owner, group);
}

PUBLIC ssize_t readv(int descriptor, const struct iovec *parts, int count) {
    return __system_call(SYS_READV, descriptor, parts, count);
}

PUBLIC ssize_t writev(int descriptor, const struct iovec *parts, int count) {
    return __system_call(SYS_WRITEV, descriptor, parts, count);
}

PUBLIC int lockf(int descriptor, int request, off_t length) {
    if (request < F_ULOCK || request > F_TEST) return fail(EINVAL);
    struct flock lock = {request == F_ULOCK ? F_UNLCK : F_WRLCK, SEEK_CUR, 0, length};
    int command = request == F_TEST ? F_GETLK : request == F_LOCK ? F_SETLKW : F_SETLK;
    if (__system_call(SYS_FCNTL, descriptor, command, &lock) < 0) return -1;
    return request == F_TEST && lock.l_type != F_UNLCK ? fail(EACCES) : 0;
}

/* The advice is checked, and then not taken. */
PUBLIC int posix_fadvise(int descriptor, off_t offset, off_t length, int advice) {
    (void)offset;
    if (__system_call(SYS_LSEEK, descriptor, 0L, SEEK_CUR) < 0) return errno;
    return length < 0 || advice < 0 || advice > POSIX_FADV_NOREUSE ? EINVAL : 0;
}

PUBLIC int posix_fallocate(int descriptor, off_t offset, off_t length) {
    struct stat status;
    off_t end;
    if (offset < 0 || length <= 0) return EINVAL;
    if (__builtin_add_overflow(offset, length, &end)) return EFBIG;
    if (__system_call(SYS_PWRITE, descriptor, "", 0L, 0L) < 0) return errno;
    if (fstat(descriptor, &status) < 0) return errno;
    return status.st_size < end ? error_of(__system_call(SYS_FTRUNCATE, descriptor, end)) : 0;
}

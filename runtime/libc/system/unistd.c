/* The POSIX calls. The rest of the library does not use these names, which belong to the
 * program. */

#include "system.h"
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

PUBLIC int open(const char *path, int flags, ...) {
    va_list arguments;
    va_start(arguments, flags);
    mode_t mode = flags & O_CREAT ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    return __system_call(SYS_OPEN, path, flags, mode);
}

PUBLIC int creat(const char *path, mode_t mode) {
    return __system_call(SYS_OPEN, path, O_WRONLY | O_CREAT | O_TRUNC, mode);
}

PUBLIC ssize_t read(int descriptor, void *data, size_t size) {
    return __system_call(SYS_READ, descriptor, data, size);
}

PUBLIC ssize_t write(int descriptor, const void *data, size_t size) {
    return __system_call(SYS_WRITE, descriptor, data, size);
}

PUBLIC ssize_t pread(int descriptor, void *data, size_t size, off_t offset) {
    return __system_call(SYS_PREAD, descriptor, data, size, offset);
}

PUBLIC ssize_t pwrite(int descriptor, const void *data, size_t size, off_t offset) {
    return __system_call(SYS_PWRITE, descriptor, data, size, offset);
}

PUBLIC off_t lseek(int descriptor, off_t offset, int origin) {
    return __system_call(SYS_LSEEK, descriptor, offset, origin);
}

PUBLIC int ftruncate(int descriptor, off_t length) {
    return __system_call(SYS_FTRUNCATE, descriptor, length);
}

PUBLIC int close(int descriptor) { return __system_call(SYS_CLOSE, descriptor); }
PUBLIC int dup(int descriptor) { return __system_call(SYS_DUP, descriptor); }
PUBLIC int dup2(int descriptor, int copy) { return __system_call(SYS_DUP2, descriptor, copy); }
PUBLIC int isatty(int descriptor) { return is_terminal(descriptor); }
PUBLIC int access(const char *path, int mode) { return __system_call(SYS_ACCESS, path, mode); }
PUBLIC int unlink(const char *path) { return __system_call(SYS_UNLINK, path); }
PUBLIC int rmdir(const char *path) { return __system_call(SYS_RMDIR, path); }
PUBLIC pid_t getpid(void) { return __system_call(SYS_GETPID); }
PUBLIC uid_t getuid(void) { return __system_call(SYS_GETUID); }
PUBLIC int fsync(int descriptor) { return __system_call(SYS_FSYNC, descriptor); }
PUBLIC unsigned alarm(unsigned seconds) { return __system_call(SYS_ALARM, seconds); }
PUBLIC int pause(void) { return __system_call(SYS_PAUSE); }
PUBLIC void _exit(int status) { _Exit(status); }

PUBLIC int nanosleep(const struct timespec *duration, struct timespec *left) {
    return __system_call(SYS_NANOSLEEP, duration, left);
}

PUBLIC unsigned sleep(unsigned seconds) {
    struct timespec duration = {seconds, 0};
    return __system_call(SYS_NANOSLEEP, &duration, &duration) < 0 ? duration.tv_sec : 0;
}

PUBLIC int usleep(unsigned microseconds) {
    struct timespec duration = {microseconds / 1000000, microseconds % 1000000 * 1000L};
    return __system_call(SYS_NANOSLEEP, &duration, NULL);
}

/* The calls that take a path from a folder, and the less common ones that take it from here. */

#include "../system/status.h"
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/time.h>
#include <unistd.h>
#include <utime.h>

PUBLIC int openat(int folder, const char *path, int flags, ...) {
    va_list arguments;
    va_start(arguments, flags);
    mode_t mode = flags & O_CREAT ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    return __system_call(SYS_OPENAT, folder, path, flags, mode);
}

PUBLIC int fstatat(int folder, const char *path, struct stat *result, int flags) {
    struct status status;
    if (__system_call(SYS_FSTATAT, folder, path, &status, flags) < 0) return -1;
    return convert_status(result, &status);
}

PUBLIC int mkdirat(int folder, const char *path, mode_t mode) {
    return __system_call(SYS_MKDIRAT, folder, path, mode);
}

PUBLIC int unlinkat(int folder, const char *path, int flags) {
    return __system_call(SYS_UNLINKAT, folder, path, flags);
}

PUBLIC int renameat(int from_folder, const char *from, int to_folder, const char *to) {
    return __system_call(SYS_RENAMEAT, from_folder, from, to_folder, to);
}

/* The real and the effective user are the same. */
PUBLIC int faccessat(int folder, const char *path, int mode, int flags) {
    return flags & ~AT_EACCESS ? fail(EINVAL) : __system_call(SYS_FACCESSAT, folder, path, mode);
}

PUBLIC int fchmodat(int folder, const char *path, mode_t mode, int flags) {
    if (flags) return fail(flags == AT_SYMLINK_NOFOLLOW ? ENOTSUP : EINVAL);
    return __system_call(SYS_FCHMODAT, folder, path, mode);
}

PUBLIC int fchownat(int folder, const char *path, uid_t owner, gid_t group, int flags) {
    return __system_call(SYS_FCHOWNAT, folder, path, owner, group, flags);
}

PUBLIC int chown(const char *path, uid_t owner, gid_t group) {
    return __system_call(SYS_FCHOWNAT, AT_FDCWD, path, owner, group, 0);
}

PUBLIC int lchown(const char *path, uid_t owner, gid_t group) {
    return __system_call(SYS_FCHOWNAT, AT_FDCWD, path, owner, group, AT_SYMLINK_NOFOLLOW);
}

PUBLIC int linkat(int from_folder, const char *from, int to_folder, const char *to, int flags) {
    return __system_call(SYS_LINKAT, from_folder, from, to_folder, to, flags);
}

PUBLIC int link(const char *from, const char *to) {
    return __system_call(SYS_LINKAT, AT_FDCWD, from, AT_FDCWD, to, 0);
}

PUBLIC int symlinkat(const char *target, int folder, const char *path) {
    return __system_call(SYS_SYMLINKAT, target, folder, path);
}

PUBLIC int symlink(const char *target, const char *path) {
    return __system_call(SYS_SYMLINKAT, target, AT_FDCWD, path);
}

PUBLIC ssize_t readlinkat(int folder, const char *path, char *target, size_t size) {
    return __system_call(SYS_READLINKAT, folder, path, target, size);
}

PUBLIC ssize_t readlink(const char *path, char *target, size_t size) {
    return __system_call(SYS_READLINKAT, AT_FDCWD, path, target, size);
}

PUBLIC int mkfifo(const char *path, mode_t mode) {
    return __system_call(SYS_MKNODAT, AT_FDCWD, path, mode | S_IFIFO, 0);
}

PUBLIC int truncate(const char *path, off_t end) { return __system_call(SYS_TRUNCATE, path, end); }
PUBLIC mode_t umask(mode_t mask) { return __system_call(SYS_UMASK, mask); }

PUBLIC int utimensat(int folder, const char *path, const struct timespec times[2], int flags) {
    return __system_call(SYS_UTIMENSAT, folder, path, times, flags);
}

PUBLIC int futimens(int descriptor, const struct timespec times[2]) {
    return __system_call(SYS_UTIMENSAT, descriptor, NULL, times, 0);
}

PUBLIC int utimes(const char *path, const struct timeval given[2]) {
    struct timespec times[2];
    for (int index = 0; given && index < 2; index++) {
        times[index] = (struct timespec){given[index].tv_sec, given[index].tv_usec * 1000L};
    }
    return __system_call(SYS_UTIMENSAT, AT_FDCWD, path, given ? times : NULL, 0);
}

PUBLIC int utime(const char *path, const struct utimbuf *given) {
    struct timespec times[2] = {{given ? given->actime : 0}, {given ? given->modtime : 0}};
    return __system_call(SYS_UTIMENSAT, AT_FDCWD, path, given ? times : NULL, 0);
}

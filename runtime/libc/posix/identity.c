#include "../system/system.h"
#include <stdarg.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

PUBLIC uid_t geteuid(void) { return __system_call(SYS_GETEUID); }
PUBLIC gid_t getgid(void) { return __system_call(SYS_GETGID); }
PUBLIC gid_t getegid(void) { return __system_call(SYS_GETEGID); }
PUBLIC pid_t getppid(void) { return __system_call(SYS_GETPPID); }
PUBLIC pid_t gettid(void) { return __system_call(SYS_GETTID); }
PUBLIC int setuid(uid_t user) { return user == __system_call(SYS_GETUID) ? 0 : fail(EPERM); }
PUBLIC int setgid(gid_t group) { return group == __system_call(SYS_GETGID) ? 0 : fail(EPERM); }
PUBLIC int uname(struct utsname *names) { return __system_call(SYS_UNAME, names); }

PUBLIC int gethostname(char *name, size_t size) {
    struct utsname names;
    if (__system_call(SYS_UNAME, &names) < 0) return -1;
    strncpy(name, names.nodename, size);
    return strlen(names.nodename) < size ? 0 : fail(ENAMETOOLONG);
}

PUBLIC long syscall(long number, ...) {
    long x[6];
    va_list arguments;
    va_start(arguments, number);
    for (size_t index = 0; index < LENGTH(x); index++) x[index] = va_arg(arguments, long);
    va_end(arguments);
    return __system_call(number, x[0], x[1], x[2], x[3], x[4], x[5]);
}

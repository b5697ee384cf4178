#include "../system/system.h"
#include <fcntl.h>
#include <limits.h>
#include <sys/resource.h>
#include <unistd.h>

PUBLIC int getrlimit(int resource, struct rlimit *limit) {
    return __system_call(SYS_PRLIMIT, 0, resource, NULL, limit);
}

PUBLIC int setrlimit(int resource, const struct rlimit *limit) {
    return __system_call(SYS_PRLIMIT, 0, resource, limit, NULL);
}

static long limit_of_path(long found, int name) {
    if (found < 0) return -1;
    if (name == _PC_NAME_MAX) return NAME_MAX;
    return name == _PC_PATH_MAX ? PATH_MAX : name == _PC_PIPE_BUF ? PIPE_BUF : fail(EINVAL);
}

PUBLIC long pathconf(const char *path, int name) {
    return limit_of_path(__system_call(SYS_ACCESS, path, F_OK), name);
}

PUBLIC long fpathconf(int descriptor, int name) {
    return limit_of_path(__system_call(SYS_FCNTL, descriptor, F_GETFD), name);
}

PUBLIC int getdtablesize(void) { return sysconf(_SC_OPEN_MAX); }

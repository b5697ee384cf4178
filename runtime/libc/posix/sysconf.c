#include "../system/system.h"
#include <limits.h>
#include <sys/resource.h>
#include <unistd.h>

PUBLIC long sysconf(int name) {
    enum { TOTAL_MEMORY = 4, ENTRY_BYTES = 1024 };
    long answer[14];
    switch (name) {
    case _SC_ARG_MAX: return 1 << 17;
    case _SC_CLK_TCK: return 100;
    case _SC_VERSION: return _POSIX_VERSION;
    case _SC_PAGESIZE: return PAGE_BYTES;
    case _SC_LINE_MAX: return LINE_MAX;
    case _SC_IOV_MAX: return IOV_MAX;
    case _SC_HOST_NAME_MAX: return HOST_NAME_MAX;
    case _SC_GETGR_R_SIZE_MAX:
    case _SC_GETPW_R_SIZE_MAX: return ENTRY_BYTES;
    case _SC_NPROCESSORS_CONF:
    case _SC_NPROCESSORS_ONLN: return 1;
    case _SC_OPEN_MAX: return __system_call(SYS_PRLIMIT, 0, RLIMIT_NOFILE, NULL, answer) ?: *answer;
    case _SC_PHYS_PAGES:
        return __system_call(SYS_SYSINFO, answer) ?: answer[TOTAL_MEMORY] / PAGE_BYTES;
    default: return fail(EINVAL);
    }
}

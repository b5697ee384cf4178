/* The Linux system calls of sparc64 that the library uses. */

#ifndef LIBC_SYSTEM_H
#define LIBC_SYSTEM_H

#include "../internal.h"

enum system_call {
    SYS_READ = 3,
    SYS_WRITE = 4,
    SYS_OPEN = 5,
    SYS_CLOSE = 6,
    SYS_UNLINK = 10,
    SYS_CHDIR = 12,
    SYS_CHMOD = 15,
    SYS_BRK = 17,
    SYS_LSEEK = 19,
    SYS_GETPID = 20,
    SYS_GETUID = 24,
    SYS_ALARM = 27,
    SYS_PAUSE = 29,
    SYS_ACCESS = 33,
    SYS_KILL = 37,
    SYS_DUP = 41,
    SYS_TIMES = 43,
    SYS_IOCTL = 54,
    SYS_UMASK = 60,
    SYS_FSTAT = 63,
    SYS_PREAD = 67,
    SYS_PWRITE = 68,
    SYS_MMAP = 71,
    SYS_MUNMAP = 73,
    SYS_MPROTECT = 74,
    SYS_DUP2 = 90,
    SYS_FCNTL = 92,
    SYS_FSYNC = 95,
    SYS_RT_SIGACTION = 102,
    SYS_RT_SIGPROCMASK = 103,
    SYS_GETRUSAGE = 117,
    SYS_GETCWD = 119,
    SYS_RENAME = 128,
    SYS_FTRUNCATE = 130,
    SYS_LSTAT = 132,
    SYS_MKDIR = 136,
    SYS_RMDIR = 137,
    SYS_STAT = 139,
    SYS_GETTID = 143,
    SYS_GETDENTS = 154,
    SYS_TKILL = 187,
    SYS_EXIT_GROUP = 188,
    SYS_NANOSLEEP = 249,
    SYS_CLOCK_GETTIME = 257,
    SYS_CLOCK_GETRES = 258,
    SYS_RT_TGSIGQUEUEINFO = 326,
};

struct kernel_action {
    void (*handler)(int);
    u64 flags;
    void (*restorer)(void);
    u64 mask;
};

/* Takes up to six integer or pointer arguments. On failure it sets errno and returns -1. */
long __system_call(enum system_call, ...);

static inline bool is_terminal(int descriptor) {
    enum { TCGETS = 0x40245408 };
    long settings[8];
    return __system_call(SYS_IOCTL, descriptor, TCGETS, settings) == 0;
}

/* What raise does. To the thread, not the process: QEMU would hand a blocked SIGFPE to a thread of
 * its own. */
static inline int send_signal(int number) {
    return __system_call(SYS_TKILL, __system_call(SYS_GETTID), number);
}

extern char **__environ;
extern const char *__program_name;

/* Set on first use, so that exit links neither atexit nor the streams by itself. */
extern void (*__run_exit_handlers)(void);
extern void (*__close_streams_at_exit)(void);

#endif

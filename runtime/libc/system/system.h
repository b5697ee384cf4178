/* The Linux system calls of sparc64 that the library uses. */

#ifndef LIBC_SYSTEM_H
#define LIBC_SYSTEM_H

#include "../internal.h"
#include <errno.h>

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
    SYS_SIGALTSTACK = 28,
    SYS_PAUSE = 29,
    SYS_ACCESS = 33,
    SYS_SYNC = 36,
    SYS_KILL = 37,
    SYS_DUP = 41,
    SYS_TIMES = 43,
    SYS_GETGID = 47,
    SYS_GETEUID = 49,
    SYS_GETEGID = 50,
    SYS_IOCTL = 54,
    SYS_UMASK = 60,
    SYS_FSTAT = 63,
    SYS_MSYNC = 65,
    SYS_PREAD = 67,
    SYS_PWRITE = 68,
    SYS_MMAP = 71,
    SYS_MUNMAP = 73,
    SYS_MPROTECT = 74,
    SYS_MADVISE = 75,
    SYS_SETITIMER = 83,
    SYS_GETITIMER = 86,
    SYS_DUP2 = 90,
    SYS_FCNTL = 92,
    SYS_FSYNC = 95,
    SYS_RT_SIGACTION = 102,
    SYS_RT_SIGPROCMASK = 103,
    SYS_RT_SIGPENDING = 104,
    SYS_RT_SIGSUSPEND = 107,
    SYS_GETRUSAGE = 117,
    SYS_GETCWD = 119,
    SYS_READV = 120,
    SYS_WRITEV = 121,
    SYS_FCHOWN = 123,
    SYS_FCHMOD = 124,
    SYS_RENAME = 128,
    SYS_TRUNCATE = 129,
    SYS_FTRUNCATE = 130,
    SYS_FLOCK = 131,
    SYS_LSTAT = 132,
    SYS_MKDIR = 136,
    SYS_RMDIR = 137,
    SYS_STAT = 139,
    SYS_GETTID = 143,
    SYS_GETDENTS = 154,
    SYS_FCHDIR = 176,
    SYS_TKILL = 187,
    SYS_EXIT_GROUP = 188,
    SYS_UNAME = 189,
    SYS_GETPPID = 197,
    SYS_SYSINFO = 214,
    SYS_MLOCK = 237,
    SYS_MUNLOCK = 238,
    SYS_NANOSLEEP = 249,
    SYS_MREMAP = 250,
    SYS_FDATASYNC = 253,
    SYS_CLOCK_GETTIME = 257,
    SYS_CLOCK_GETRES = 258,
    SYS_CLOCK_NANOSLEEP = 259,
    SYS_OPENAT = 284,
    SYS_MKDIRAT = 285,
    SYS_MKNODAT = 286,
    SYS_FCHOWNAT = 287,
    SYS_FSTATAT = 289,
    SYS_UNLINKAT = 290,
    SYS_RENAMEAT = 291,
    SYS_LINKAT = 292,
    SYS_SYMLINKAT = 293,
    SYS_READLINKAT = 294,
    SYS_FCHMODAT = 295,
    SYS_FACCESSAT = 296,
    SYS_PPOLL = 298,
    SYS_UTIMENSAT = 310,
    SYS_DUP3 = 320,
    SYS_PIPE2 = 321,
    SYS_RT_TGSIGQUEUEINFO = 326,
    SYS_PRLIMIT = 331,
    SYS_GETRANDOM = 347,
};

struct kernel_action {
    void (*handler)(int);
    u64 flags;
    void (*restorer)(void);
    u64 mask;
};

/* Takes up to six integer or pointer arguments. On failure it sets errno and returns -1. */
long __system_call(enum system_call, ...);

static inline long fail(int cause) {
    errno = cause;
    return -1;
}

/* For the functions that return an error's number, and not -1. */
static inline int error_of(long result) { return result < 0 ? errno : 0; }

enum { PAGE_BYTES = 8192, TCGETS = 0x40245408 };

static inline bool is_terminal(int descriptor) {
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

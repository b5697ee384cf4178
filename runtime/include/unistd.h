#ifndef _UNISTD_H
#define _UNISTD_H

#include <bits/access.h>
#include <bits/seek.h>
#include <bits/size.h>

typedef long ssize_t, off_t;
typedef int pid_t;
typedef unsigned uid_t, gid_t;

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2

#define _SC_ARG_MAX 0
#define _SC_CLK_TCK 2
#define _SC_OPEN_MAX 4
#define _SC_VERSION 29
#define _SC_PAGESIZE 30
#define _SC_PAGE_SIZE 30
#define _SC_LINE_MAX 43
#define _SC_IOV_MAX 60
#define _SC_GETGR_R_SIZE_MAX 69
#define _SC_GETPW_R_SIZE_MAX 70
#define _SC_NPROCESSORS_CONF 83
#define _SC_NPROCESSORS_ONLN 84
#define _SC_PHYS_PAGES 85
#define _SC_HOST_NAME_MAX 180
#define _PC_NAME_MAX 3
#define _PC_PATH_MAX 4
#define _PC_PIPE_BUF 5

/* Programs take the first as the sign of a Unix. _POSIX_THREADS and _POSIX_SPAWN are not met. */
#define _POSIX_VERSION 200809L
#define _POSIX_FSYNC 200809L
#define _POSIX_MAPPED_FILES 200809L
#define _POSIX_MONOTONIC_CLOCK 200809L
#define _POSIX_SYNCHRONIZED_IO 200809L
#define _POSIX_THREAD_SAFE_FUNCTIONS 200809L

ssize_t read(int, void *, size_t);
ssize_t write(int, const void *, size_t);
ssize_t pread(int, void *, size_t, off_t);
ssize_t pwrite(int, const void *, size_t, off_t);
off_t lseek(int, off_t, int);
int close(int);
int dup(int);
int dup2(int, int);
int isatty(int);
int access(const char *, int);
int unlink(const char *);
int rmdir(const char *);
int chdir(const char *);
char *getcwd(char *, size_t);
int fsync(int);
pid_t getpid(void);
pid_t getppid(void);
uid_t getuid(void);
uid_t geteuid(void);
gid_t getgid(void);
gid_t getegid(void);
int setuid(uid_t);
int setgid(gid_t);
char *getlogin(void);
char *ttyname(int);
int pipe(int[2]);
int link(const char *, const char *);
int chown(const char *, uid_t, gid_t);
long pathconf(const char *, int);
long fpathconf(int, int);
pid_t fork(void);
pid_t setsid(void);
int execl(const char *, const char *, ...);
int execle(const char *, const char *, ...);
int execlp(const char *, const char *, ...);
int execv(const char *, char *const *);
int execve(const char *, char *const *, char *const *);
int execvp(const char *, char *const *);
unsigned alarm(unsigned);
int pause(void);
long sysconf(int);
unsigned sleep(unsigned);
_Noreturn void _exit(int);

#ifdef __USE_POSIX
extern char *optarg;
extern int optind, opterr, optopt;

int getopt(int, char *const *, const char *);
int ftruncate(int, off_t);
int fdatasync(int);
#endif

#if defined __USE_XOPEN || defined __USE_POSIX2001
typedef long intptr_t;
typedef unsigned useconds_t;

ssize_t readlink(const char *, char *, size_t);
int symlink(const char *, const char *);
int truncate(const char *, off_t);
int fchdir(int);
int fchown(int, uid_t, gid_t);
int lchown(const char *, uid_t, gid_t);
int gethostname(char *, size_t);
#endif

#ifdef __USE_POSIX2008
int faccessat(int, const char *, int, int);
int fchownat(int, const char *, uid_t, gid_t, int);
int linkat(int, const char *, int, const char *, int);
int symlinkat(const char *, int, const char *);
int unlinkat(int, const char *, int);
ssize_t readlinkat(int, const char *, char *, size_t);
#endif

#ifdef __USE_XOPEN
int getpagesize(void);
int usleep(unsigned);
pid_t vfork(void);
void sync(void);

#define F_ULOCK 0
#define F_LOCK 1
#define F_TLOCK 2
#define F_TEST 3

int lockf(int, int, off_t);
#endif

#ifdef __USE_MISC
int getentropy(void *, size_t);
int getdtablesize(void);
int daemon(int, int);
long syscall(long, ...);
#endif

#ifdef __USE_GNU
extern char **environ;

int pipe2(int[2], int);
int dup3(int, int, int);
pid_t gettid(void);

#define TEMP_FAILURE_RETRY(call) \
    (__extension__({ \
        long __result; \
        do __result = (long)(call); while (__result == -1 && errno == EINTR); \
        __result; \
    }))
#endif

#endif

/* The flags, modes and errors of the system calls. Each expected value is from Linux's manual
 * pages, and only what differs is printed. ON_LINUX marks what QEMU does not pass on to Linux. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <linux/futex.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/random.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <time.h>
#include <unistd.h>

static void compare(const char *call, long result, long expected)
{
    if (result == -1)
        result = -errno;
    if (result != expected)
        printf("%s gave %ld, not %ld\n", call, result, expected);
}

static int is_qemu;

#define GIVES(call, value) compare(#call, (long)(call), value)
#define WORKS(call) compare(#call, (long)(call), 0)
#define FAILS(call, error) compare(#call, (long)(call), -error)
#define ON_LINUX if (!is_qemu)

static struct stat status;
static char buffer[64];

#define MODE(path) (stat(path, &status) ?: status.st_mode & 0777)

static void descriptors(void)
{
    int file = open("data", O_RDWR | O_CREAT | O_TRUNC | O_CLOEXEC, 0600), copy = dup(file);
    write(file, "hello", 5);
    WORKS(fcntl(file, F_SETFL, O_APPEND | O_NONBLOCK | O_WRONLY));
    GIVES(fcntl(copy, F_GETFL) & 0xffff, O_RDWR | O_APPEND | O_NONBLOCK);
    lseek(file, 0, SEEK_SET);
    write(copy, "x", 1);
    GIVES(lseek(file, 0, SEEK_CUR), 6);
    int appending = open("data", O_WRONLY | O_APPEND);
    WORKS(fcntl(appending, F_SETFL, 0));
    write(appending, "J", 1);
    GIVES(pread(file, buffer, sizeof buffer, 0), 6);
    WORKS(strcmp(buffer, "Jellox"));

    GIVES(fcntl(file, F_GETFD), FD_CLOEXEC);
    GIVES(fcntl(copy, F_GETFD), 0);
    GIVES(fcntl(copy, F_SETFD, FD_CLOEXEC) ?: fcntl(copy, F_GETFD), FD_CLOEXEC);
    GIVES(fcntl(dup2(copy, copy), F_GETFD), FD_CLOEXEC);
    GIVES(fcntl(file, F_DUPFD_CLOEXEC, 50), 50);
    GIVES(fcntl(50, F_GETFD), FD_CLOEXEC);
    GIVES(fcntl(dup2(file, 50), F_GETFD), 0);
    FAILS(fcntl(file, F_DUPFD, -1), EINVAL);
    FAILS(fcntl(file, -1), EINVAL);
    FAILS(dup3(file, file, 0), EINVAL);
    FAILS(dup3(file, 51, 1), EINVAL);
    FAILS(dup2(99, 99), EBADF);

    struct flock lock = {.l_type = F_RDLCK};
    WORKS(fcntl(file, F_SETLK, &lock));
    FAILS(fcntl(appending, F_SETLK, &lock), EBADF);
    GIVES(fcntl(file, F_GETLK, &lock) ?: lock.l_type, F_UNLCK);
    FAILS(flock(99, LOCK_SH), EBADF);
    FAILS(flock(file, LOCK_SH | LOCK_EX), EINVAL);
    WORKS(flock(file, LOCK_EX) ?: flock(copy, LOCK_EX));
    FAILS(flock(appending, LOCK_SH | LOCK_NB), EWOULDBLOCK);
    WORKS(flock(file, LOCK_SH) ?: flock(appending, LOCK_SH));

    FAILS(read(appending, buffer, 0), EBADF);
    FAILS(write(open("data", O_RDONLY), buffer, 0), EBADF);
    FAILS(read(open("data", O_PATH), buffer, 1), EBADF);
    FAILS(writev(file, ((struct iovec[]){{buffer, 1}, {buffer, -1}}), 2), EINVAL);
    ON_LINUX FAILS(readv(99, NULL, 0), EBADF);
    FAILS(pread(file, buffer, 1, -1), EINVAL);
    FAILS(lseek(99, 0, 9), EBADF);
    GIVES(lseek(file, 2, SEEK_DATA), 2);
    GIVES(lseek(file, 2, SEEK_HOLE), 6);
    FAILS(lseek(file, 6, SEEK_DATA), ENXIO);
    FAILS(ftruncate(open("data", O_RDONLY), 0), EINVAL);
    FAILS(syscall(SYS_getdents64, file, buffer, sizeof buffer), ENOTDIR);
}

static void paths(void)
{
    umask(027);
    WORKS(mkdir("folder", 0775));
    GIVES(MODE("folder"), 0750);
    GIVES(umask(0), 027);
    int file = creat("first", 0666);
    GIVES(MODE("first"), 0666);
    close(creat("first", 0777));
    GIVES(MODE("first"), 0666);
    WORKS(rename("first", "file") ?: fchmod(file, 0700));
    GIVES(MODE("file"), 0700);
    WORKS(access("file", X_OK));
    GIVES(chmod("file", 0640) ?: MODE("file"), 0640);
    FAILS(access("file", 8), EINVAL);
    struct stat other;
    GIVES(fstat(file, &other) ?: other.st_ino == status.st_ino, 1);
    GIVES(stat("data", &other) ?: other.st_ino == status.st_ino, 0);

    FAILS(stat("file/", &status), ENOTDIR);
    FAILS(stat("file/.", &status), ENOTDIR);
    FAILS(stat("file/a/b", &status), ENOTDIR);
    FAILS(stat("file/../file", &status), ENOTDIR);
    FAILS(stat("missing/../file", &status), ENOENT);
    WORKS(stat("folder/../file", &status));
    FAILS(openat(file, "a", O_RDONLY), ENOTDIR);
    FAILS(unlink("file/"), ENOTDIR);
    FAILS(creat("new/", 0600), EISDIR);
    FAILS(open("folder", O_RDONLY | O_TRUNC), EISDIR);
    FAILS(rename("file", "new/"), ENOTDIR);
    FAILS(rename("folder/.", "new"), EBUSY);
    FAILS(rmdir("folder/."), EINVAL);
    FAILS(mkdir("missing/.", 0700), ENOENT);
    FAILS(unlinkat(AT_FDCWD, "file", 1), EINVAL);
    FAILS(truncate("missing", -1), EINVAL);
    FAILS(readlink("missing", buffer, 9), ENOENT);
    FAILS(readlink("missing", buffer, 0), EINVAL);
    FAILS(fstatat(AT_FDCWD, "file", &status, 1), EINVAL);
    GIVES(fstatat(AT_FDCWD, "data", &status, AT_EMPTY_PATH) ?: status.st_size, 6);
    GIVES(fstatat(AT_FDCWD, "", &status, AT_EMPTY_PATH) ?: S_ISDIR(status.st_mode), 1);
    FAILS(creat(memset((char[300]){0}, 'n', 256), 0600), ENAMETOOLONG);
    /* Only a real folder is given these links. */
    if (lstat("dangling", &status) == 0) {
        FAILS(open("link", O_RDONLY | O_NOFOLLOW), ELOOP);
        FAILS(open("dangling", O_WRONLY | O_CREAT | O_EXCL, 0600), EEXIST);
    }
}

enum { page = 8192, both = PROT_READ | PROT_WRITE, anonymous = MAP_PRIVATE | MAP_ANONYMOUS };

static void memory(void)
{
    int reading = open("data", O_RDONLY);
    FAILS(mmap(0, page, both, MAP_ANONYMOUS, -1, 0), EINVAL);
    FAILS(mmap(0, page, PROT_READ, MAP_PRIVATE, 99, 0), EBADF);
    FAILS(mmap(0, page, PROT_READ, MAP_PRIVATE, open("data", O_WRONLY), 0), EACCES);
    FAILS(mmap(0, page, PROT_READ, MAP_PRIVATE, open("folder", O_RDONLY), 0), ENODEV);
    FAILS(mmap(0, page, both, MAP_SHARED, reading, 0), EACCES);
    char *shared = mmap(0, 1, PROT_READ, MAP_SHARED, reading, 0);
    GIVES(shared[5], 'x');
    FAILS(mprotect(shared, page, both), EACCES);

    char *map = mmap(0, 2 * page, both, anonymous, -1, 0);
    map[0] = map[page] = 1;
    GIVES(madvise(map, 1, MADV_DONTNEED) ?: 2 * map[0] + map[page], 1);
    FAILS(madvise(map + 1, page, MADV_NORMAL), EINVAL);
    ON_LINUX FAILS(madvise(map, page, 999), EINVAL);
    FAILS(msync(map, page, MS_SYNC | MS_ASYNC), EINVAL);
    FAILS(mprotect(map, page, 0x1000), EINVAL);
    ON_LINUX FAILS(syscall(SYS_mremap, map, page, page, 0x100), EINVAL);
    mprotect(map, 2 * page, PROT_READ);
    map = mremap(map, 2 * page, 99 * page, MREMAP_MAYMOVE);
    FAILS(read(reading, map, 1), EFAULT);
    munmap(map, 99 * page);
    ON_LINUX FAILS(msync(map, page, MS_SYNC), ENOMEM);
}

static siginfo_t last;
static volatile int deliveries;

static void record(int number, siginfo_t *info, void *context)
{
    last = *info;
    deliveries++;
}

static void signals(void)
{
    struct sigaction action = {.sa_sigaction = record, .sa_flags = SA_SIGINFO};
    sigaction(SIGUSR1, &action, NULL);
    sigaction(SIGRTMIN + 2, &action, NULL);
    GIVES(raise(SIGUSR1) ?: last.si_code, SI_TKILL);
    GIVES(kill(getpid(), SIGUSR1) ?: last.si_pid, getpid());
    sigqueue(getpid(), SIGUSR1, (union sigval){.sival_ptr = buffer});
    GIVES(last.si_code == SI_QUEUE && last.si_ptr == buffer, 1);
    FAILS(syscall(SYS_tkill, 0, 0), EINVAL);
    FAILS(tgkill(0x7fffffff, gettid(), 0), ESRCH);

    sigset_t all, none, set;
    sigfillset(&all);
    sigemptyset(&none);
    FAILS(syscall(SYS_rt_sigprocmask, SIG_BLOCK, &all, NULL, 4), EINVAL);
    sigprocmask(SIG_BLOCK, &all, NULL);
    GIVES(sigprocmask(SIG_BLOCK, NULL, &set) ?: sigismember(&set, SIGKILL), 0);
    raise(SIGUSR2);
    signal(SIGUSR2, SIG_IGN);
    GIVES(sigpending(&set) ?: sigismember(&set, SIGUSR2), 0);
    raise(SIGUSR1);
    FAILS(ppoll(NULL, 0, &(struct timespec){1}, &none), EINTR);
    WORKS(ppoll(NULL, 0, &(struct timespec){0}, &none));
    deliveries = 0;
    for (int i = 0; i < 4; i++)
        raise(i % 2 ? SIGUSR1 : SIGRTMIN + 2);
    GIVES(deliveries, 0);
    GIVES(sigprocmask(SIG_SETMASK, &none, NULL) ?: deliveries, 3);
}

static void clocks(void)
{
    struct timespec now, brief = {0, 1000};
    FAILS(clock_gettime(1234, &now), EINVAL);
    FAILS(clock_getres(1234, &now), EINVAL);
    GIVES(clock_nanosleep(1234, 0, &brief, NULL), EINVAL);
    GIVES(clock_nanosleep(CLOCK_MONOTONIC_RAW, 0, &brief, NULL), ENOTSUP);
    clockid_t own;
    WORKS(clock_getcpuclockid(getpid(), &own) ?: clock_gettime(own, &now));

    struct itimerval timer = {.it_value = {0, 1000000}};
    FAILS(setitimer(ITIMER_REAL, &timer, NULL), EINVAL);
    alarm(1000);
    GIVES(getitimer(ITIMER_REAL, &timer) ?: timer.it_value.tv_sec > 900, 1);
    alarm(0);
    struct rusage usage;
    FAILS(getrusage(5, &usage), EINVAL);
    WORKS(getrusage(RUSAGE_CHILDREN, &usage) ?: usage.ru_utime.tv_usec);

    int word = 0;
    FAILS(syscall(SYS_futex, &word, FUTEX_WAIT_PRIVATE, 0, &brief), ETIMEDOUT);
    FAILS(syscall(SYS_futex, &word, 99, 0, NULL), ENOSYS);
}

static void limits(void)
{
    struct rlimit limit;
    FAILS(getrlimit(99, &limit), EINVAL);
    FAILS(prlimit(0x7fffffff, RLIMIT_NOFILE, NULL, &limit), ESRCH);
    WORKS(getrlimit(RLIMIT_NOFILE, &limit) ?: setrlimit(RLIMIT_NOFILE, &limit));
    FAILS(dup2(0, limit.rlim_cur), EBADF);
    GIVES(limit.rlim_cur == RLIM_INFINITY, 0);
    FAILS(getrandom(buffer, 1, 0x100), EINVAL);
}

int main(int argc, char **argv)
{
    is_qemu = argc > 1;
    descriptors();
    paths();
    memory();
    signals();
    clocks();
    limits();
    puts("done");
}

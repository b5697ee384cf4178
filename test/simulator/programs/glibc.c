/* Uses the parts of glibc that lean on the machine and the kernel. QEMU is the reference. */
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fenv.h>
#include <math.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <unistd.h>

static void strings(void)
{
    enum { size = 300000 };
    char *from = malloc(size), *to = calloc(size, 1);
    for (int i = 0; i < size; i++)
        from[i] = i * 7 | 1;
    unsigned sum = 0;
    for (int shift = 0; shift < 9; shift++) {
        memcpy(to + shift, from + 3, 5000 + shift);
        memset(to + 700, shift, 1000 + shift);
        for (int i = 0; i < 6000; i++)
            sum = sum * 31 + to[i];
    }
    to = realloc(to, 2 * size);
    printf("%x %zu %d\n", sum, strlen(to), strcmp(to + 9, from + 4) > 0);
    free(from);
    free(to);
    printf("%d\n", ((char *)calloc(size, 1))[1000]);
}

static void floats(int one)
{
    volatile double three = 3 * one;
    printf("%.17g %Lg\n", sin(one), one / 3.0L);
    feclearexcept(FE_ALL_EXCEPT);
    fesetround(FE_UPWARD);
    volatile double third = 1 / three;
    fesetround(FE_TONEAREST);
    printf("%a %x\n", third, fetestexcept(FE_ALL_EXCEPT));
}

static jmp_buf landing;

static int descend(int depth)
{
    if (depth == 0)
        longjmp(landing, 7);
    return descend(depth - 1) + puts("unreachable");
}

static sigjmp_buf recovery;

static void handle(int number)
{
    printf("signal %d\n", number);
    if (number == SIGSEGV)
        siglongjmp(recovery, 1);
}

static void jumps(void)
{
    int value = setjmp(landing);
    if (value == 0)
        descend(10000);
    printf("landed with %d\n", value);

    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGUSR1);
    signal(SIGUSR1, handle);
    sigprocmask(SIG_BLOCK, &set, NULL);
    raise(SIGUSR1);
    puts("blocked");
    sigprocmask(SIG_UNBLOCK, &set, NULL);
    signal(SIGSEGV, handle);
    if (sigsetjmp(recovery, 1) == 0)
        *(volatile int *)0 = 1;
}

static void files(void)
{
    char line[20];
    struct stat status;
    FILE *file = fopen("one", "w+");
    fputs("first\nsecond\n", file);
    fseek(file, 6, SEEK_SET);
    fputs(fgets(line, sizeof line, file), stdout);
    printf("%d ", ftruncate(fileno(file), 9));
    printf("%d\n", fsync(fileno(file)));
    fclose(file);
    fclose(fopen("one", "a"));
    rename("one", "two");
    printf("%d", stat("two", &status));
    printf(" %ld %d\n", status.st_size, S_ISREG(status.st_mode));
    printf("%s", (char *)mmap(NULL, 13, PROT_READ, MAP_PRIVATE, open("two", O_RDONLY), 0));
    remove("two");
    printf("%s\n", fopen("two", "r") ? "found" : strerror(errno));
    printf("%s\n", write(1, (void *)16, 4) < 0 ? strerror(errno) : "written");
    fputs(fgets(line, sizeof line, stdin), stdout);
}

#define SHOW(call) (errno = 0, show(#call, (long)(call)))

static void show(const char *call, long result)
{
    printf("%s = %ld %s\n", call, result, result < 0 ? strerror(errno) : "");
}

static void folders(void)
{
    char top[4096], path[4096];
    struct stat status;
    SHOW(getcwd(top, sizeof top) == top);
    SHOW(getcwd(path, 1) ? 0 : -1);
    SHOW(mkdir("folder", 0755));
    SHOW(mkdir("folder", 0755));
    SHOW(mkdir("folder/inner", 0755));
    SHOW(creat("missing/file", 0644));
    SHOW(close(creat("folder/file", 0644)));
    SHOW(truncate("folder/inner/../file", 5));
    SHOW(open("folder/file/", O_RDONLY));
    SHOW(open("folder", O_WRONLY));
    SHOW(access("folder/file", X_OK));
    struct dirent **entries;
    for (int i = 0, count = scandir("folder", &entries, NULL, alphasort); i < count; i++)
        printf("%s %d\n", entries[i]->d_name, entries[i]->d_type);
    SHOW(fstatat(dirfd(opendir("folder")), "file", &status, 0) ?: status.st_size);
    SHOW(chdir("folder/file"));
    SHOW(chdir("folder/inner"));
    SHOW(strrchr(getcwd(path, sizeof path), '/')[1]);
    SHOW(strrchr(realpath("../file", path), '/')[1]);
    SHOW(rename("../file", "moved"));
    SHOW(chdir(top));
    SHOW(rmdir("folder/inner"));
    SHOW(remove("folder/inner/moved"));
    SHOW(remove("folder/inner"));
}

static void remapping(void)
{
    char *map = mmap(NULL, 20000, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    map[19999] = 7;
    map = mremap(map, 20000, 1 << 20, MREMAP_MAYMOVE);
    SHOW(map[19999] + map[(1 << 20) - 1]);
}

static volatile int rings;
static void ring(int number) { rings++; }

static void report_code(int number, siginfo_t *information, void *context)
{
    SHOW(information->si_code);
    siglongjmp(recovery, 1);
}

static void alarms(void)
{
    const struct itimerval soon = {.it_value.tv_usec = 5000}, often = {{0, 5000}, {0, 5000}};
    signal(SIGALRM, ring);
    setitimer(ITIMER_REAL, &soon, NULL);
    while (rings == 0) {
    }
    setitimer(ITIMER_REAL, &often, NULL);
    SHOW(pause());
    SHOW(sleep(100) > 90);
    alarm(100);
    SHOW(alarm(0));

    sigset_t none, set;
    sigemptyset(&none);
    sigfillset(&set);
    sigprocmask(SIG_BLOCK, &set, NULL);
    raise(SIGUSR1);
    SHOW(sigpending(&set) ?: sigismember(&set, SIGUSR1));
    SHOW(sigsuspend(&none));
    SHOW(sigprocmask(SIG_SETMASK, &none, &set) ?: sigismember(&set, SIGUSR1));

    sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = report_code, .sa_flags = SA_SIGINFO}, 0);
    char *pages = mmap(NULL, 4 * 8192, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    SHOW(mprotect(pages + 8192, 8192, PROT_READ));
    SHOW(munmap(pages + 2 * 8192, 8192));
    char *const places[] = {NULL, "constant", pages, pages + 8192, pages + 2 * 8192};
    for (volatile int i = 0; i < 5; i++)
        if (sigsetjmp(recovery, 1) == 0)
            *(volatile char *)places[i] = 1;
}

int main(int argc, char **argv)
{
    int twice(int x) { return x * argc; }
    int (*volatile trampoline)(int) = twice;
    printf("%s %d\n", argv[1], trampoline(21));
    strings();
    floats(argc - 1);
    jumps();
    files();
    folders();
    remapping();
    alarms();
    return 3;
}

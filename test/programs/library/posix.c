#define _GNU_SOURCE
#include <arpa/inet.h>
#include <assert.h>
#include <byteswap.h>
#include <dirent.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/times.h>
#include <time.h>
#include <unistd.h>

static int same(const char *a, const char *b) { return a && strcmp(a, b) == 0; }

static void files(void) {
    int file = open("notes", O_RDWR | O_CREAT | O_TRUNC, S_IRUSR | S_IWUSR);
    long page = sysconf(_SC_PAGESIZE);
    struct stat status;
    char text[100] = "";
    assert(pwrite(file, "far", 3, page) == 3);
    assert(fstat(file, &status) == 0 && status.st_size == page + 3 && status.st_nlink == 1);
    assert(stat("notes", &status) == 0 && S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
    assert(lstat("absent", &status) == -1 && errno == ENOENT);
    char *mapped = mmap(NULL, 3, PROT_READ, MAP_PRIVATE, file, page);
    assert(mapped != MAP_FAILED && memcmp(mapped, "far", 3) == 0);
    assert(mprotect(mapped, 3, PROT_READ | PROT_WRITE) == 0 && page == getpagesize());
    mapped[0] = 'c';
    assert(memcmp(mapped, "car", 3) == 0 && munmap(mapped, 3) == 0);
    assert(mmap(NULL, 3, PROT_READ, MAP_PRIVATE, file, 1) == MAP_FAILED && errno == EINVAL);

    int saved = dup(STDERR_FILENO);
    dup2(file, STDERR_FILENO);
    errno = ENOENT;
    warn("file %d", 3);
    warnx("plain");
    dup2(saved, STDERR_FILENO);
    assert(pread(file, text, 99, 0) == 99 && unlink("notes") == 0);
    assert(strstr(text, ": file 3: No such file or directory\n") && strstr(text, ": plain\n"));
}

/* More files than one read of the directory returns. */
static void directories(void) {
    enum { COUNT = 60 };
    char name[128], *start = getcwd(NULL, 0);
    assert(mkdir("ledger", 0755) == 0 && mkdir("ledger", 0755) == -1 && errno == EEXIST);
    assert(chdir("ledger") == 0 && !getcwd(name, 2) && errno == ERANGE);
    for (int index = 0; index < COUNT; index++) {
        sprintf(name, "%0100d", index);
        int file = creat(name, 0644);
        assert(ftruncate(file, index) == 0 && fsync(file) == 0 && close(file) == 0);
    }
    assert(!opendir(name) && errno == ENOTDIR && !opendir("absent") && errno == ENOENT);
    DIR *folder = opendir(".");
    struct stat own;
    assert(fstat(dirfd(folder), &own) == 0 && S_ISDIR(own.st_mode));
    int entries = 0;
    while (readdir(folder)) entries++;
    assert(entries == COUNT + 2);
    rewinddir(folder);
    for (struct dirent *entry; (entry = readdir(folder));) {
        struct stat status;
        assert(stat(entry->d_name, &status) == 0);
        if (S_ISDIR(status.st_mode)) continue;
        assert(status.st_size == atoi(entry->d_name) && unlink(entry->d_name) == 0);
    }
    assert(closedir(folder) == 0 && chdir(start) == 0 && rmdir("ledger") == 0);
}

static void times_of_day(void) {
    struct timeval a = {5, 100}, b = {2, 999900}, result;
    timersub(&a, &b, &result);
    assert(result.tv_sec == 2 && result.tv_usec == 200 && timercmp(&result, &b, <));
    timersub(&b, &a, &result);
    assert(result.tv_sec == -3 && result.tv_usec == 999800);
    timeradd(&a, &b, &result);
    assert(result.tv_sec == 8 && result.tv_usec == 0);
    char text[26];
    assert(same(asctime_r(gmtime(&(time_t){86400}), text), "Fri Jan  2 00:00:00 1970\n"));
    assert(same(ctime_r(&a.tv_sec, text), ctime(&a.tv_sec)));
    assert(alarm(100) == 0 && alarm(0) > 90);
}

static void environment(void) {
    assert(setenv("RATE", "19", 0) == 0 && setenv("RATE", "7", 0) == 0);
    assert(same(getenv("RATE"), "19"));
    assert(setenv("RATE", "7", 1) == 0 && putenv("RATES=2") == 0 && same(getenv("RATE"), "7"));
    assert(unsetenv("RATE") == 0 && !getenv("RATE") && same(getenv("RATES"), "2"));
    assert(setenv("A=B", "", 1) == -1 && errno == EINVAL);
}

static void strings(void) {
    static const char *paths[][3] = {
        {"/usr/lib", "/usr", "lib"}, {"a//b//", "a", "b"}, {"usr", ".", "usr"},
        {"/usr/", "/", "usr"},       {"/", "/", "/"},      {"", ".", "."},
    };
    for (int row = 0; row < 6; row++) {
        assert(same(dirname(strdup(paths[row][0])), paths[row][1]));
        assert(same(basename(strdup(paths[row][0])), paths[row][2]));
    }
    const char *text = "one\0tOne";
    assert(memrchr(text, 'e', 8) == text + 7 && memmem(text, 8, "\0t", 2) == text + 3);
    assert(!memmem(text, 4, "\0t", 2) && strchrnul(text, 'z') == text + 3);
    assert(strcasestr(text + 4, "oN") == text + 5 && !strcasestr(text, "t"));
    char padded[5] = "?????";
    assert(stpncpy(padded, text, 5) == padded + 3 && memcmp(padded, "one\0", 5) == 0);
    int first, second;
    assert(sscanf("1 2 3", "%2$d %*d %1$d", &first, &second) == 2 && first == 3 && second == 1);
}

int main(void) {
    files();
    directories();
    times_of_day();
    environment();
    strings();
    assert(BYTE_ORDER == BIG_ENDIAN && htole16(0x0102) == 0x0201 && ntohl(5) == 5);
    assert(bswap_32(0x01020304) == 0x04030201 && roundup(MAX(3, 9), 4) == 12);

    srand48(1);
    assert(lrand48() == 89400484 && mrand48() == 1952030186 && (int)(drand48() * 1e6) == 834817);
    assert(rand_r(&(unsigned){1}) == 476707713);
    volatile size_t huge = 1UL << 40;
    assert(!reallocarray(NULL, huge, huge) && errno == ENOMEM);

    struct rusage usage = {.ru_utime.tv_usec = -1};
    struct tms ticks = {.tms_utime = -1};
    assert(getrusage(RUSAGE_SELF, &usage) == 0 && usage.ru_utime.tv_usec >= 0);
    assert(times(&ticks) != -1 && ticks.tms_utime >= 0);
    errx(0, "done");
}

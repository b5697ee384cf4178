#define _GNU_SOURCE
#include <arpa/inet.h>
#include <assert.h>
#include <byteswap.h>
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
#include <sys/times.h>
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
    assert(mapped != MAP_FAILED && memcmp(mapped, "far", 3) == 0 && munmap(mapped, 3) == 0);

    int saved = dup(STDERR_FILENO);
    dup2(file, STDERR_FILENO);
    errno = ENOENT;
    warn("file %d", 3);
    warnx("plain");
    dup2(saved, STDERR_FILENO);
    assert(pread(file, text, 99, 0) == 99 && unlink("notes") == 0);
    assert(strstr(text, ": file 3: No such file or directory\n") && strstr(text, ": plain\n"));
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
}

int main(void) {
    files();
    environment();
    strings();
    assert(BYTE_ORDER == BIG_ENDIAN && htole16(0x0102) == 0x0201 && ntohl(5) == 5);
    assert(bswap_32(0x01020304) == 0x04030201 && roundup(MAX(3, 9), 4) == 12);

    srand48(1);
    assert(lrand48() == 89400484 && mrand48() == 1952030186 && (int)(drand48() * 1e6) == 834817);
    volatile size_t huge = 1UL << 40;
    assert(!reallocarray(NULL, huge, huge) && errno == ENOMEM);

    struct rusage usage = {.ru_utime.tv_usec = -1};
    struct tms ticks = {.tms_utime = -1};
    assert(getrusage(RUSAGE_SELF, &usage) == 0 && usage.ru_utime.tv_usec >= 0);
    assert(times(&ticks) != -1 && ticks.tms_utime >= 0);
    errx(0, "done");
}

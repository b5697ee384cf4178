#define _GNU_SOURCE
#include <assert.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/random.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>
#include <utime.h>

#define FAILS(call, cause) assert((call) == -1 && errno == (cause))

static char text[PATH_MAX], large[100000];

static void pipes(void) {
    int ends[2], count;
    assert(pipe2(ends, O_NONBLOCK) == 0);
    struct pollfd files[] = {{ends[0], POLLIN}, {ends[1], POLLOUT}, {-1, POLLIN}, {99, POLLIN}};
    FAILS(read(ends[0], text, 1), EAGAIN);
    assert(poll(files, 1, 1) == 0 && poll(files, 4, -1) == 2);
    assert(!files[0].revents && files[1].revents == POLLOUT && files[3].revents == POLLNVAL);
    assert(writev(ends[1], (struct iovec[]){{"ab", 2}, {"c", 1}}, 2) == 3);
    assert(ioctl(ends[0], FIONREAD, &count) == 0 && count == 3);

    fd_set reading;
    FD_ZERO(&reading);
    FD_SET(ends[0], &reading);
    assert(select(ends[0] + 1, &reading, NULL, NULL, NULL) == 1 && FD_ISSET(ends[0], &reading));
    assert(read(ends[0], text, 9) == 3 && memcmp(text, "abc", 3) == 0);
    assert(select(ends[0] + 1, &reading, NULL, NULL, &(struct timeval){0, 1000}) == 0);
    assert(!FD_ISSET(ends[0], &reading));

    count = write(ends[1], large, sizeof large);
    assert(count > 0 && count < sizeof large);
    FAILS(write(ends[1], large, 1), EAGAIN);
    FAILS(lseek(ends[0], 0, SEEK_SET), ESPIPE);
    close(ends[1]);
    assert(read(ends[0], large, sizeof large) == count && read(ends[0], text, 1) == 0);
    assert(poll(files, 1, 0) == 1 && files[0].revents == POLLHUP);

    assert(pipe(ends) == 0 && close(ends[0]) == 0);
    signal(SIGPIPE, SIG_IGN);
    FAILS(write(ends[1], "x", 1), EPIPE);
}

static void devices(void) {
    struct stat status;
    long words[2] = {1, 1};
    FILE *nothing = fopen("/dev/null", "w+");
    assert(fputs("lost", nothing) >= 0 && fflush(nothing) == 0 && getc(nothing) == EOF);
    assert(stat("/dev/null", &status) == 0 && S_ISCHR(status.st_mode) && !isatty(fileno(nothing)));
    assert(read(open("/dev/zero", O_RDONLY), words, 16) == 16 && !words[0] && !words[1]);
    assert(read(open("/dev/urandom", O_RDONLY), words, 16) == 16 && words[0] != words[1]);
    assert(getentropy(words, 8) == 0 && words[0] != words[1] && arc4random_uniform(3) < 3);
    FAILS(write(open("/dev/full", O_WRONLY), "x", 1), ENOSPC);
}

static void shared_mapping(void) {
    long page = sysconf(_SC_PAGESIZE);
    int file = open("mapped", O_RDWR | O_CREAT, 0600);
    assert(posix_fallocate(file, 0, page) == 0 && lseek(file, 0, SEEK_END) == page);
    char *bytes = mmap(NULL, page, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    strcpy(bytes + 3, "stored");
    assert(pread(file, text, 7, 3) == 7 && strcmp(text, "stored") == 0);
    assert(pwrite(file, "ok", 2, 7) == 2 && strcmp(bytes + 3, "storok") == 0);
    close(file);
    bytes[page - 1] = '!';
    assert(munmap(bytes, page) == 0);
    assert(pread(open("mapped", O_RDONLY), text, 2, page - 1) == 1 && *text == '!');
}

static void attributes(void) {
    struct stat status;
    struct termios settings;
    struct rlimit limit;
    struct utsname names;
    struct flock lock = {.l_type = F_WRLCK};
    int file = openat(AT_FDCWD, "file", O_RDWR | O_CREAT, 0600);
    assert(fchmod(file, 0640) == 0 && fchown(file, geteuid(), -1) == 0);
    assert(truncate("file", 5) == 0 && utime("file", &(struct utimbuf){1, 86400}) == 0);
    assert(fstatat(AT_FDCWD, "file", &status, 0) == 0 && status.st_size == 5);
    assert((status.st_mode & ALLPERMS) == 0640 && status.st_mtime == 86400);
    assert(fcntl(file, F_SETLK, &lock) == 0 && flock(file, LOCK_EX) == 0);
    assert(lockf(file, F_TLOCK, 0) == 0 && fdatasync(file) == 0);
    FAILS(readlink("file", text, 9), EINVAL);
    FAILS(symlink("x", "file"), EEXIST);
    FAILS(tcgetattr(file, &settings), ENOTTY);
    FAILS(listen(file, 1), ENOTSOCK);
    FAILS(wait(NULL), ECHILD);
    assert(getrlimit(RLIMIT_NOFILE, &limit) == 0 && limit.rlim_cur == sysconf(_SC_OPEN_MAX));
    assert(uname(&names) == 0 && gethostname(text, 99) == 0 && !strcmp(text, names.nodename));
}

static int visits;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    assert(kind == (S_ISDIR(status->st_mode) ? FTW_DP : FTW_F) && !strchr(path + place->base, '/'));
    visits++;
    return remove(path);
}

static void folders(void) {
    char top[] = "treeXXXXXX", name[] = "a/XXXXXX.txt", here[PATH_MAX];
    struct dirent **entries;
    glob_t found;
    assert(mkdtemp(top) && chdir(top) == 0 && getcwd(here, sizeof here));
    assert(mkdir("a", 0700) == 0 && mkdirat(AT_FDCWD, "b", 0700) == 0);
    assert(creat("b/2.c", 0600) > 0 && creat("a/1.c", 0600) > 0 && creat("a/.3.c", 0600) > 0);
    assert(mkstemps(name, 4) > 0 && access(name, F_OK) == 0 && strstr(name, ".txt"));

    assert(glob("*/*.c", 0, NULL, &found) == 0 && found.gl_pathc == 2);
    assert(glob("[b-z]", GLOB_APPEND | GLOB_MARK, NULL, &found) == 0 && !found.gl_pathv[3]);
    assert(!strcmp(found.gl_pathv[0], "a/1.c") && !strcmp(found.gl_pathv[2], "b/"));
    globfree(&found);
    assert(glob("c*", 0, NULL, &found) == GLOB_NOMATCH);
    assert(scandir("b", &entries, NULL, alphasort) == 3 && !strcmp(entries[2]->d_name, "2.c"));

    assert(!strcmp(realpath("a/.././b//2.c", text), strcat(here, "/b/2.c")));
    assert(!realpath("a/none", NULL) && errno == ENOENT);
    assert(!realpath("a/1.c/", NULL) && errno == ENOTDIR && !strcmp(realpath("/..", text), "/"));
    assert(chdir("..") == 0 && nftw(top, remove_entry, 4, FTW_DEPTH | FTW_PHYS) == 0);
    assert(visits == 7);
}

int main(void) {
    pipes();
    devices();
    shared_mapping();
    attributes();
    folders();
}

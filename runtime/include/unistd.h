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
#define _SC_CLK_TCK 2
#define _SC_PAGESIZE 30
#define _SC_PAGE_SIZE _SC_PAGESIZE
#define _SC_NPROCESSORS_ONLN 84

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
uid_t getuid(void);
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
#endif

#if defined __USE_XOPEN || defined __USE_POSIX2001
typedef long intptr_t;
typedef unsigned useconds_t;
#endif

#ifdef __USE_XOPEN
int getpagesize(void);
int usleep(unsigned);
#endif

#ifdef __USE_GNU
extern char **environ;
#endif

#endif

#ifndef _UNISTD_H
#define _UNISTD_H

#include <bits/seek.h>
#include <sys/types.h>

typedef long intptr_t;

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2
#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4
#define _SC_CLK_TCK 2
#define _SC_PAGESIZE 30
#define _SC_PAGE_SIZE _SC_PAGESIZE
#define _SC_NPROCESSORS_ONLN 84

extern char **environ;
extern char *optarg;
extern int optind, opterr, optopt;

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
pid_t getpid(void);
long sysconf(int);
unsigned sleep(unsigned);
int usleep(unsigned);
int getopt(int, char *const *, const char *);
_Noreturn void _exit(int);

#endif

#ifndef _SYS_STAT_H
#define _SYS_STAT_H

#include <bits/status.h>
#include <features.h>

typedef unsigned long dev_t, ino_t;
typedef unsigned nlink_t, uid_t, gid_t;

#if defined __USE_GNU || defined _XOPEN_SOURCE
typedef long blksize_t, blkcnt_t;
#endif

#define S_ISFIFO(mode) (((mode) & S_IFMT) == S_IFIFO)
#define S_ISCHR(mode) (((mode) & S_IFMT) == S_IFCHR)
#define S_ISDIR(mode) (((mode) & S_IFMT) == S_IFDIR)
#define S_ISBLK(mode) (((mode) & S_IFMT) == S_IFBLK)
#define S_ISREG(mode) (((mode) & S_IFMT) == S_IFREG)
#define S_ISLNK(mode) (((mode) & S_IFMT) == S_IFLNK)
#define S_ISSOCK(mode) (((mode) & S_IFMT) == S_IFSOCK)

int stat(const char *, struct stat *);
int lstat(const char *, struct stat *);
int fstat(int, struct stat *);
int mkdir(const char *, mode_t);
int chmod(const char *, mode_t);
int fchmod(int, mode_t);
int mkfifo(const char *, mode_t);
mode_t umask(mode_t);

#ifdef __USE_POSIX2008
#define UTIME_NOW 0x3fffffff
#define UTIME_OMIT 0x3ffffffe

int fstatat(int, const char *, struct stat *, int);
int mkdirat(int, const char *, mode_t);
int fchmodat(int, const char *, mode_t, int);
int utimensat(int, const char *, const struct timespec[2], int);
int futimens(int, const struct timespec[2]);
#endif

#ifdef __USE_MISC
#define S_IREAD 0400
#define S_IWRITE 0200
#define S_IEXEC 0100
#define ACCESSPERMS 0777
#define ALLPERMS 07777
#define DEFFILEMODE 0666
#endif

#endif

#ifndef _FCNTL_H
#define _FCNTL_H

#include <bits/seek.h>
#include <bits/status.h>
#include <features.h>

#ifdef __USE_MISC
#include <bits/access.h>
#endif

#ifdef __USE_GNU
#include <bits/size.h>
#endif

typedef int pid_t;

#define O_RDONLY 0
#define O_WRONLY 1
#define O_RDWR 2
#define O_ACCMODE 3
#define O_APPEND 0x8
#define O_CREAT 0x200
#define O_TRUNC 0x400
#define O_EXCL 0x800
#define O_DSYNC 0x2000
#define O_NONBLOCK 0x4000
#define O_NOCTTY 0x8000
#define O_SYNC 0x802000
#define O_DIRECTORY 0x10000
#define O_NOFOLLOW 0x20000
#define O_CLOEXEC 0x400000

#define F_DUPFD 0
#define F_GETFD 1
#define F_SETFD 2
#define F_GETFL 3
#define F_SETFL 4
#define F_GETLK 7
#define F_SETLK 8
#define F_SETLKW 9
#define F_DUPFD_CLOEXEC 1030
#define FD_CLOEXEC 1

#define F_RDLCK 1
#define F_WRLCK 2
#define F_UNLCK 3

struct flock {
    short l_type, l_whence;
    off_t l_start, l_len;
    pid_t l_pid;
    short __reserved;
};

int fcntl(int, int, ...);
int open(const char *, int, ...);
int creat(const char *, mode_t);

#ifdef __USE_POSIX2001
#define POSIX_FADV_NORMAL 0
#define POSIX_FADV_RANDOM 1
#define POSIX_FADV_SEQUENTIAL 2
#define POSIX_FADV_WILLNEED 3
#define POSIX_FADV_DONTNEED 4
#define POSIX_FADV_NOREUSE 5

int posix_fadvise(int, off_t, off_t, int);
int posix_fallocate(int, off_t, off_t);
#endif

#ifdef __USE_POSIX2008
#define AT_FDCWD (-100)
#define AT_SYMLINK_NOFOLLOW 0x100
#define AT_REMOVEDIR 0x200
#define AT_EACCESS 0x200
#define AT_SYMLINK_FOLLOW 0x400

int openat(int, const char *, int, ...);
#endif

#ifdef __USE_MISC
#define O_NDELAY 0x4004
#endif

#if defined __USE_GNU || defined _LARGEFILE64_SOURCE
#define O_LARGEFILE 0
#endif

#endif

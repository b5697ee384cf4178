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
#define O_NONBLOCK 0x4000
#define O_DIRECTORY 0x10000
#define O_NOFOLLOW 0x20000
#define O_CLOEXEC 0x400000

#define F_DUPFD 0
#define F_GETFD 1
#define F_SETFD 2
#define F_GETFL 3
#define F_SETFL 4
#define F_DUPFD_CLOEXEC 1030
#define FD_CLOEXEC 1

int fcntl(int, int, ...);
int open(const char *, int, ...);
int creat(const char *, mode_t);

#endif

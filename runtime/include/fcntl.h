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
#define O_CLOEXEC 0x400000

int open(const char *, int, ...);
int creat(const char *, mode_t);

#endif

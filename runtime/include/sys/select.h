#ifndef _SYS_SELECT_H
#define _SYS_SELECT_H

#include <bits/sigset.h>
#include <bits/timespec.h>
#include <bits/timeval.h>

typedef int suseconds_t;

#define FD_SETSIZE 1024

typedef struct {
    unsigned long __bits[FD_SETSIZE / 64];
} fd_set;

#define FD_ZERO(set) ((void)__builtin_memset((set)->__bits, 0, sizeof(fd_set)))
#define FD_SET(file, set) ((void)((set)->__bits[(file) / 64] |= 1UL << (file) % 64))
#define FD_CLR(file, set) ((void)((set)->__bits[(file) / 64] &= ~(1UL << (file) % 64)))
#define FD_ISSET(file, set) ((int)((set)->__bits[(file) / 64] >> (file) % 64 & 1))

int select(int, fd_set *, fd_set *, fd_set *, struct timeval *);
int pselect(int, fd_set *, fd_set *, fd_set *, const struct timespec *, const sigset_t *);

#endif

#ifndef _POLL_H
#define _POLL_H

#include <features.h>

typedef unsigned long nfds_t;

struct pollfd {
    int fd;
    short events, revents;
};

#define POLLIN 0x1
#define POLLPRI 0x2
#define POLLOUT 0x4
#define POLLERR 0x8
#define POLLHUP 0x10
#define POLLNVAL 0x20

#if defined __USE_XOPEN || defined __USE_POSIX2008
#define POLLRDNORM 0x40
#define POLLRDBAND 0x80
#define POLLWRNORM 0x4
#define POLLWRBAND 0x100
#endif

int poll(struct pollfd *, nfds_t, int);

#endif

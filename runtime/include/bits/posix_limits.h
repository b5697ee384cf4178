#ifndef _BITS_POSIX_LIMITS_H
#define _BITS_POSIX_LIMITS_H

#define SSIZE_MAX __LONG_MAX__
#define NAME_MAX 255
#define PATH_MAX 4096

#endif

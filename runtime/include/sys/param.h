#ifndef _SYS_PARAM_H
#define _SYS_PARAM_H

#include <bits/posix_limits.h>
#include <endian.h>
#include <limits.h>
#include <signal.h>
#include <sys/types.h>

#define NBBY CHAR_BIT
#define MAXPATHLEN PATH_MAX
#define MAXHOSTNAMELEN 64
#define MAXSYMLINKS 20

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define howmany(count, unit) (((count) + (unit) - 1) / (unit))
#define roundup(count, unit) (howmany(count, unit) * (unit))
#define powerof2(value) (((value) & ((value) - 1)) == 0)

#endif

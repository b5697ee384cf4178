#ifndef _SYS_TYPES_H
#define _SYS_TYPES_H

#include <bits/size.h>

typedef long ssize_t;
typedef long off_t;
typedef long time_t;
typedef long clock_t;
typedef int clockid_t;
typedef int pid_t;
typedef unsigned mode_t;
typedef unsigned uid_t;
typedef unsigned gid_t;
typedef unsigned nlink_t;
typedef unsigned long dev_t;
typedef unsigned long ino_t;
typedef long blksize_t;
typedef long blkcnt_t;
typedef signed char int8_t;
typedef short int16_t;
typedef int int32_t;
typedef long int64_t;
typedef unsigned char u_int8_t;
typedef unsigned short u_int16_t;
typedef unsigned u_int32_t;
typedef unsigned long u_int64_t;

#ifdef __USE_XOPEN
typedef int suseconds_t, key_t;
typedef unsigned id_t;
#endif

#if defined __USE_GNU || defined _XOPEN_SOURCE
typedef unsigned useconds_t;
#endif

#ifdef __USE_MISC
typedef char *caddr_t;
typedef long loff_t;
typedef unsigned char u_char;
typedef unsigned short u_short, ushort;
typedef unsigned u_int, uint;
typedef unsigned long u_long, ulong;
#include <bits/sigset.h>
#include <bits/timespec.h>
#include <bits/timeval.h>
#include <endian.h>
#endif

#endif

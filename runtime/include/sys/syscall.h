/* The calls that programs make through `syscall`, for want of a function in older libraries. */

#ifndef _SYS_SYSCALL_H
#define _SYS_SYSCALL_H

#define SYS_read 3
#define SYS_write 4
#define SYS_getpid 20
#define SYS_gettid 143
#define SYS_clock_gettime 257
#define SYS_getrandom 347

#endif

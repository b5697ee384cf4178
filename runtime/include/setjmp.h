/* The caller's sixteen window registers, its stack pointer and return address, and a signal
 * mask. The rest is room for glibc's setjmp, with which an object may be linked instead. */

#ifndef _SETJMP_H
#define _SETJMP_H
#define __STDC_VERSION_SETJMP_H__ 202311L

#include <features.h>

typedef long jmp_buf[80] __attribute__((__aligned__(16)));

int setjmp(jmp_buf) __attribute__((__returns_twice__));
int _setjmp(jmp_buf) __attribute__((__returns_twice__));
_Noreturn void longjmp(jmp_buf, int);
_Noreturn void _longjmp(jmp_buf, int);

#ifdef __USE_POSIX
typedef jmp_buf sigjmp_buf;
int sigsetjmp(sigjmp_buf, int) __asm__("__sigsetjmp") __attribute__((__returns_twice__));
_Noreturn void siglongjmp(sigjmp_buf, int);
#endif

#endif

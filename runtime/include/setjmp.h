/* The caller's sixteen window registers, its stack pointer and return address, and a signal
 * mask. */

#ifndef _SETJMP_H
#define _SETJMP_H

typedef long jmp_buf[20];
typedef long sigjmp_buf[20];

int setjmp(jmp_buf) __attribute__((__returns_twice__));
int _setjmp(jmp_buf) __attribute__((__returns_twice__));
int sigsetjmp(sigjmp_buf, int) __attribute__((__returns_twice__));
_Noreturn void longjmp(jmp_buf, int);
_Noreturn void _longjmp(jmp_buf, int);
_Noreturn void siglongjmp(sigjmp_buf, int);

#endif

#ifndef _BITS_ONCE_H
#define _BITS_ONCE_H

typedef int once_flag;
#define ONCE_FLAG_INIT 0

void call_once(once_flag *, void (*)(void));

#endif

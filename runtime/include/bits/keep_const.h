/* C23's search functions give a pointer to const if they are given one. */

#ifndef _BITS_KEEP_CONST_H
#define _BITS_KEEP_CONST_H

#define __KEEP_CONST(T, pointer, call) \
    ((__typeof__(_Generic(1 ? (pointer) : (void *)1, const void *: (const T *)0, \
                          default: (T *)0)))call)

#endif

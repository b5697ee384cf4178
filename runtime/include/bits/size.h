/* What nearly every standard header must define. */

#ifndef _BITS_SIZE_H
#define _BITS_SIZE_H

#include <features.h>

typedef unsigned long size_t;

#ifndef NULL
#define NULL ((void *)0)
#endif

#endif

#ifndef _BITS_MULTIBYTE_H
#define _BITS_MULTIBYTE_H

#include <bits/size.h>

/* The part of a UTF-8 or UTF-16 sequence that has been read so far. */
typedef struct {
    unsigned char __missing, __length;
    unsigned __value;
} mbstate_t;

#endif

#ifndef _BITS_LOCALE_H
#define _BITS_LOCALE_H

typedef struct __locale *locale_t;

/* What strtod and its kind take as the decimal point, in both libraries. */
extern char __decimal_point;

#endif

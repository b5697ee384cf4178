#ifndef _BITS_LOCALE_H
#define _BITS_LOCALE_H

typedef struct __locale *locale_t;

/* What strtod and its kind take as the decimal point, in both libraries. It is kept as a
 * difference, since a variable that starts at zero takes no room in an executable. */
extern char __point_difference;
#define __decimal_point ('.' + __point_difference)

#endif

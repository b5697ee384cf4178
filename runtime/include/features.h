/* Which names beyond ISO C the standard headers declare. As with glibc, a program that does not
 * ask for them is free to use them for its own. */

#ifndef _FEATURES_H
#define _FEATURES_H

#ifdef _GNU_SOURCE
#define __USE_GNU 1
#endif

#if !defined __STRICT_ANSI__ || defined _GNU_SOURCE || defined _DEFAULT_SOURCE || \
        defined _BSD_SOURCE || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE
#define __USE_POSIX 1
#endif

#endif

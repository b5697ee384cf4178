/* Which names the headers declare, by dialect and feature macro. The rules are glibc's, so a
 * program that does not ask for a name is free to use it for its own. */

#ifndef _FEATURES_H
#define _FEATURES_H

#ifdef _GNU_SOURCE
#define __USE_GNU 1
#endif

/* What BSD and System V added. Asking for a standard by name leaves it out. */
#if defined __USE_GNU || defined _DEFAULT_SOURCE || defined _BSD_SOURCE || defined _SVID_SOURCE
#define __USE_MISC 1
#elif !(defined __STRICT_ANSI__ || defined _POSIX_C_SOURCE || defined _XOPEN_SOURCE)
#define __USE_MISC 1
#endif

#if defined __USE_MISC || defined _XOPEN_SOURCE
#define __USE_XOPEN 1
#endif

#if defined __USE_XOPEN || defined _POSIX_C_SOURCE || defined _POSIX_SOURCE ||         \
        defined _REENTRANT || defined _THREAD_SAFE
#define __USE_POSIX 1
#endif

#if defined __USE_MISC || _POSIX_C_SOURCE - 0 >= 200112L || _XOPEN_SOURCE - 0 >= 600
#define __USE_POSIX2001 1
#endif

#if defined __USE_MISC || _POSIX_C_SOURCE - 0 >= 200809L || _XOPEN_SOURCE - 0 >= 700
#define __USE_POSIX2008 1
#endif

/* Asking for one of the floating-point extensions that C23 took in is asking for C23's names. */
#if __STDC_VERSION__ > 201710L || defined __USE_GNU || defined _ISOC2X_SOURCE ||       \
        defined _ISOC23_SOURCE || defined __STDC_WANT_IEC_60559_EXT__ ||               \
        defined __STDC_WANT_IEC_60559_BFP_EXT__ || defined __STDC_WANT_IEC_60559_FUNCS_EXT__
#define __USE_ISOC23 1
#endif

#if __STDC_VERSION__ >= 201112L || defined __USE_ISOC23 || defined _ISOC11_SOURCE
#define __USE_ISOC11 1
#endif

#if __STDC_VERSION__ >= 199901L || defined __USE_ISOC11 || defined __USE_POSIX2001 ||  \
        defined _ISOC99_SOURCE
#define __USE_ISOC99 1
#endif

/* Only C23 itself changes what an older function does. */
#if __STDC_VERSION__ > 201710L
#define __C23_NAME(name) __asm__("__isoc23_" #name)
#else
#define __C23_NAME(name)
#endif

#if defined __USE_GNU || defined _LARGEFILE64_SOURCE
#include <bits/large_files.h>
#endif

/* The library of ISO/IEC TR 24731-2, which allocates its results. */
#if defined __USE_GNU || __STDC_WANT_LIB_EXT2__ - 0 > 0
#define __USE_LIB_EXT2 1
#endif

/* Programs test these without including a header for them. Were they undefined, #if would compare
 * zeros and choose the wrong branch in silence. */
#define __WORDSIZE 64
#define __LITTLE_ENDIAN 1234
#define __BIG_ENDIAN 4321
#define __PDP_ENDIAN 3412
#define __BYTE_ORDER __BIG_ENDIAN
#define __FLOAT_WORD_ORDER __BIG_ENDIAN

#define __GNUC_PREREQ(major, minor) (__GNUC__ * 1000 + __GNUC_MINOR__ >= (major) * 1000 + (minor))
#define __BEGIN_DECLS
#define __END_DECLS

#endif

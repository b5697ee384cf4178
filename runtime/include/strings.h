#ifndef _STRINGS_H
#define _STRINGS_H

#include <bits/size.h>

int strcasecmp(const char *, const char *);
int strncasecmp(const char *, const char *, size_t);

#if defined __USE_XOPEN || !defined __USE_POSIX2008
int ffs(int);
#endif

#if defined __USE_MISC || !defined __USE_POSIX2008
int bcmp(const void *, const void *, size_t);
void bcopy(const void *, void *, size_t);
void bzero(void *, size_t);
char *index(const char *, int);
char *rindex(const char *, int);
#endif

#ifdef __USE_MISC
int ffsl(long);
int ffsll(long long);
#endif

#endif

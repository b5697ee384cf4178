#ifndef _STRING_H
#define _STRING_H

#include <bits/size.h>

void *memcpy(void *, const void *, size_t);
void *memmove(void *, const void *, size_t);
void *memset(void *, int, size_t);
int memcmp(const void *, const void *, size_t);
void *memchr(const void *, int, size_t);

size_t strlen(const char *);
char *strcpy(char *, const char *);
char *strncpy(char *, const char *, size_t);
char *strcat(char *, const char *);
char *strncat(char *, const char *, size_t);
int strcmp(const char *, const char *);
int strncmp(const char *, const char *, size_t);
int strcoll(const char *, const char *);
size_t strxfrm(char *, const char *, size_t);
char *strchr(const char *, int);
char *strrchr(const char *, int);
char *strstr(const char *, const char *);
char *strpbrk(const char *, const char *);
size_t strspn(const char *, const char *);
size_t strcspn(const char *, const char *);
char *strtok(char *, const char *);
char *strerror(int);

#if __STDC_VERSION__ > 201710L
void *memset_explicit(void *, int, size_t);
#endif

#if defined __USE_XOPEN || defined __USE_ISOC23
void *memccpy(void *, const void *, int, size_t);
#endif

#if defined __USE_XOPEN || defined __USE_POSIX2008 || defined __USE_ISOC23 || \
        defined __USE_LIB_EXT2
char *strdup(const char *);
#endif

#if defined __USE_POSIX2008 || defined __USE_ISOC23 || defined __USE_LIB_EXT2
char *strndup(const char *, size_t);
#endif

#ifdef __USE_POSIX
char *strtok_r(char *, const char *, char **);
#endif

#ifdef __USE_POSIX2008
size_t strnlen(const char *, size_t);
char *stpcpy(char *, const char *);
char *stpncpy(char *, const char *, size_t);
#endif

#ifdef __USE_MISC
#include <strings.h>

char *strsep(char **, const char *);
#endif

#ifdef __USE_GNU
void *mempcpy(void *, const void *, size_t);
void *memrchr(const void *, int, size_t);
void *memmem(const void *, size_t, const void *, size_t);
char *strchrnul(const char *, int);
char *strcasestr(const char *, const char *);
#endif

#endif

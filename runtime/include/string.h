#ifndef _STRING_H
#define _STRING_H
#define __STDC_VERSION_STRING_H__ 202311L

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
#include <bits/keep_const.h>

void *memset_explicit(void *, int, size_t);

#define memchr(data, ...) __KEEP_CONST(void, data, (memchr)(data, __VA_ARGS__))
#define strchr(text, ...) __KEEP_CONST(char, text, (strchr)(text, __VA_ARGS__))
#define strrchr(text, ...) __KEEP_CONST(char, text, (strrchr)(text, __VA_ARGS__))
#define strstr(text, ...) __KEEP_CONST(char, text, (strstr)(text, __VA_ARGS__))
#define strpbrk(text, ...) __KEEP_CONST(char, text, (strpbrk)(text, __VA_ARGS__))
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
char *strsignal(int);
size_t strnlen(const char *, size_t);
char *stpcpy(char *, const char *);
char *stpncpy(char *, const char *, size_t);
#endif

#ifdef __USE_MISC
#include <strings.h>

void explicit_bzero(void *, size_t);
char *strsep(char **, const char *);
#endif

#ifdef __USE_GNU
void *mempcpy(void *, const void *, size_t);
void *memrchr(const void *, int, size_t);
void *memmem(const void *, size_t, const void *, size_t);
char *strchrnul(const char *, int);
char *strcasestr(const char *, const char *);
void *rawmemchr(const void *, int);
int strverscmp(const char *, const char *);
char *strerror_r(int, char *, size_t);
#ifndef _LIBGEN_H
char *basename(const char *);
#endif

#define strdupa(text) \
    (__extension__({ \
        const char *__text = (text); \
        strcpy((char *)__builtin_alloca(strlen(__text) + 1), __text); \
    }))
#elif defined __USE_POSIX2001
int strerror_r(int, char *, size_t) __asm__("__xpg_strerror_r");
#endif

#endif

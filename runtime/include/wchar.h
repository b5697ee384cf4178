#ifndef _WCHAR_H
#define _WCHAR_H
#define __STDC_VERSION_WCHAR_H__ 202311L

#include <bits/multibyte.h>

typedef int wchar_t;
typedef unsigned wint_t;
struct __stream;
struct tm;

#define WCHAR_MIN (-2147483647 - 1)
#define WCHAR_MAX 2147483647
#define WEOF 0xffffffffU

wint_t btowc(int);
int wctob(wint_t);
int mbsinit(const mbstate_t *);
size_t mbrlen(const char *, size_t, mbstate_t *);
size_t mbrtowc(wchar_t *, const char *, size_t, mbstate_t *);
size_t wcrtomb(char *, wchar_t, mbstate_t *);
size_t mbsrtowcs(wchar_t *, const char **, size_t, mbstate_t *);
size_t wcsrtombs(char *, const wchar_t **, size_t, mbstate_t *);

size_t wcslen(const wchar_t *);
wchar_t *wcscpy(wchar_t *, const wchar_t *);
wchar_t *wcsncpy(wchar_t *, const wchar_t *, size_t);
wchar_t *wcscat(wchar_t *, const wchar_t *);
wchar_t *wcsncat(wchar_t *, const wchar_t *, size_t);
int wcscmp(const wchar_t *, const wchar_t *);
int wcsncmp(const wchar_t *, const wchar_t *, size_t);
wchar_t *wcschr(const wchar_t *, wchar_t);
wchar_t *wcsrchr(const wchar_t *, wchar_t);
wchar_t *wcsstr(const wchar_t *, const wchar_t *);
wchar_t *wcspbrk(const wchar_t *, const wchar_t *);
size_t wcsspn(const wchar_t *, const wchar_t *);
size_t wcscspn(const wchar_t *, const wchar_t *);
wchar_t *wcstok(wchar_t *, const wchar_t *, wchar_t **);
int wcscoll(const wchar_t *, const wchar_t *);
size_t wcsxfrm(wchar_t *, const wchar_t *, size_t);
wchar_t *wmemchr(const wchar_t *, wchar_t, size_t);
int wmemcmp(const wchar_t *, const wchar_t *, size_t);
wchar_t *wmemcpy(wchar_t *, const wchar_t *, size_t);
wchar_t *wmemmove(wchar_t *, const wchar_t *, size_t);
wchar_t *wmemset(wchar_t *, wchar_t, size_t);

long wcstol(const wchar_t *, wchar_t **, int) __C23_NAME(wcstol);
unsigned long wcstoul(const wchar_t *, wchar_t **, int) __C23_NAME(wcstoul);
double wcstod(const wchar_t *, wchar_t **);
size_t wcsftime(wchar_t *, size_t, const wchar_t *, const struct tm *);

wint_t fgetwc(struct __stream *);
wint_t getwc(struct __stream *);
wint_t getwchar(void);
wint_t ungetwc(wint_t, struct __stream *);
wchar_t *fgetws(wchar_t *, int, struct __stream *);
wint_t fputwc(wchar_t, struct __stream *);
wint_t putwc(wchar_t, struct __stream *);
wint_t putwchar(wchar_t);
int fputws(const wchar_t *, struct __stream *);

#if defined __USE_ISOC99 || defined __USE_XOPEN
long long wcstoll(const wchar_t *, wchar_t **, int) __C23_NAME(wcstoll);
unsigned long long wcstoull(const wchar_t *, wchar_t **, int) __C23_NAME(wcstoull);
float wcstof(const wchar_t *, wchar_t **);
long double wcstold(const wchar_t *, wchar_t **);
int fwide(struct __stream *, int);

int wprintf(const wchar_t *, ...);
int fwprintf(struct __stream *, const wchar_t *, ...);
int swprintf(wchar_t *, size_t, const wchar_t *, ...);
int vwprintf(const wchar_t *, __builtin_va_list);
int vfwprintf(struct __stream *, const wchar_t *, __builtin_va_list);
int vswprintf(wchar_t *, size_t, const wchar_t *, __builtin_va_list);

int wscanf(const wchar_t *, ...) __C23_NAME(wscanf);
int fwscanf(struct __stream *, const wchar_t *, ...) __C23_NAME(fwscanf);
int swscanf(const wchar_t *, const wchar_t *, ...) __C23_NAME(swscanf);
int vwscanf(const wchar_t *, __builtin_va_list) __C23_NAME(vwscanf);
int vfwscanf(struct __stream *, const wchar_t *, __builtin_va_list) __C23_NAME(vfwscanf);
int vswscanf(const wchar_t *, const wchar_t *, __builtin_va_list) __C23_NAME(vswscanf);
#endif

#if defined __USE_POSIX2001 || defined __USE_XOPEN
typedef struct __stream FILE;
#endif

#if defined __USE_XOPEN && !defined __USE_POSIX2008
#include <wctype.h>
#endif

#ifdef __USE_POSIX2008
wchar_t *wcsdup(const wchar_t *);
size_t wcsnlen(const wchar_t *, size_t);
int wcscasecmp(const wchar_t *, const wchar_t *);
int wcsncasecmp(const wchar_t *, const wchar_t *, size_t);
#endif

#if defined __USE_GNU || defined _XOPEN_SOURCE
int wcwidth(wchar_t);
int wcswidth(const wchar_t *, size_t);
#endif

#if __STDC_VERSION__ > 201710L
#include <bits/keep_const.h>

#define wcschr(text, ...) __KEEP_CONST(wchar_t, text, (wcschr)(text, __VA_ARGS__))
#define wcsrchr(text, ...) __KEEP_CONST(wchar_t, text, (wcsrchr)(text, __VA_ARGS__))
#define wcsstr(text, ...) __KEEP_CONST(wchar_t, text, (wcsstr)(text, __VA_ARGS__))
#define wcspbrk(text, ...) __KEEP_CONST(wchar_t, text, (wcspbrk)(text, __VA_ARGS__))
#define wmemchr(text, ...) __KEEP_CONST(wchar_t, text, (wmemchr)(text, __VA_ARGS__))
#endif

#ifdef __dfpcc__
_Decimal32 wcstod32(const wchar_t *__restrict, wchar_t **__restrict);
_Decimal64 wcstod64(const wchar_t *__restrict, wchar_t **__restrict);
_Decimal128 wcstod128(const wchar_t *__restrict, wchar_t **__restrict);
#endif

#endif

#ifndef _STDLIB_H
#define _STDLIB_H
#define __STDC_VERSION_STDLIB_H__ 202311L

#include <bits/size.h>

typedef int wchar_t;
typedef struct {
    int quot, rem;
} div_t;
typedef struct {
    long quot, rem;
} ldiv_t;

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647
#define MB_CUR_MAX ((size_t)4)

void *malloc(size_t);
void *calloc(size_t, size_t);
void *realloc(void *, size_t);
void free(void *);

_Noreturn void abort(void);
_Noreturn void exit(int);
int atexit(void (*)(void));
char *getenv(const char *);
int system(const char *);

int atoi(const char *);
long atol(const char *);
double atof(const char *);
long strtol(const char *, char **, int) __C23_NAME(strtol);
unsigned long strtoul(const char *, char **, int) __C23_NAME(strtoul);
double strtod(const char *, char **);

void qsort(void *, size_t, size_t, int (*)(const void *, const void *));
void *bsearch(const void *, const void *, size_t, size_t, int (*)(const void *, const void *));

int abs(int);
long labs(long);
div_t div(int, int);
ldiv_t ldiv(long, long);
int rand(void);
void srand(unsigned);

int mblen(const char *, size_t);
int mbtowc(wchar_t *, const char *, size_t);
int wctomb(char *, wchar_t);
size_t mbstowcs(wchar_t *, const char *, size_t);
size_t wcstombs(char *, const wchar_t *, size_t);

#ifdef __USE_ISOC99
typedef struct {
    long long quot, rem;
} lldiv_t;

_Noreturn void _Exit(int);
long long atoll(const char *);
long long strtoll(const char *, char **, int) __C23_NAME(strtoll);
unsigned long long strtoull(const char *, char **, int) __C23_NAME(strtoull);
float strtof(const char *, char **);
long double strtold(const char *, char **);
long long llabs(long long);
lldiv_t lldiv(long long, long long);
#endif

#ifdef __USE_ISOC11
void *aligned_alloc(size_t, size_t);
_Noreturn void quick_exit(int);
int at_quick_exit(void (*)(void));
#endif

#ifdef __USE_ISOC23
int strfromf(char *, size_t, const char *, float);
int strfromd(char *, size_t, const char *, double);
int strfroml(char *, size_t, const char *, long double);
#endif

#if __STDC_VERSION__ > 201710L
#include <bits/keep_const.h>
#include <bits/once.h>

void free_sized(void *, size_t);
void free_aligned_sized(void *, size_t, size_t);
size_t memalignment(const void *);

#define bsearch(key, base, ...) __KEEP_CONST(void, base, (bsearch)(key, base, __VA_ARGS__))
#endif

#ifdef __USE_POSIX2008
#include <bits/wait.h>

char *mkdtemp(char *);
#endif

#ifdef __USE_POSIX
int posix_memalign(void **, size_t, size_t);
int mkstemp(char *);
int rand_r(unsigned *);
int setenv(const char *, const char *, int);
int unsetenv(const char *);
#endif

#ifdef __USE_XOPEN
#include <sys/types.h>

long random(void);
void srandom(unsigned);
double drand48(void);
long lrand48(void);
long mrand48(void);
void srand48(long);
double erand48(unsigned short[3]);
long nrand48(unsigned short[3]);
long jrand48(unsigned short[3]);
int putenv(char *);
char *realpath(const char *, char *);
#endif

#ifdef __USE_MISC
#include <alloca.h>

void *reallocarray(void *, size_t, size_t);
int mkstemps(char *, int);
char *mktemp(char *);
int clearenv(void);
unsigned arc4random(void);
unsigned arc4random_uniform(unsigned);
void arc4random_buf(void *, size_t);
#endif

#ifdef __USE_GNU
#include <bits/locale.h>

void qsort_r(void *, size_t, size_t, int (*)(const void *, const void *, void *), void *);
int mkostemp(char *, int);
char *secure_getenv(const char *);
char *canonicalize_file_name(const char *);
float strtof_l(const char *, char **, locale_t);
double strtod_l(const char *, char **, locale_t);
long double strtold_l(const char *, char **, locale_t);
#endif

#if defined __USE_GNU || defined __STDC_WANT_IEC_60559_TYPES_EXT__
#include <bits/floatn_stdlib.h>
#endif

#ifdef __dfpcc__
#include <bits/decimal_stdlib.h>
#endif

#endif

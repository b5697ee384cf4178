#ifndef _STDIO_H
#define _STDIO_H
#define __STDC_VERSION_STDIO_H__ 202311L

#include <bits/seek.h>
#include <bits/size.h>

typedef struct __stream FILE;
typedef struct {
    long __offset, __state;
} fpos_t;

#define EOF (-1)
#define BUFSIZ 8192
#define FILENAME_MAX 4096
#define FOPEN_MAX 16
#define L_tmpnam 20
#define TMP_MAX 238328
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2
#define _PRINTF_NAN_LEN_MAX 4

extern FILE *stdin, *stdout, *stderr;
#define stdin stdin
#define stdout stdout
#define stderr stderr

FILE *fopen(const char *, const char *);
FILE *freopen(const char *, const char *, FILE *);
FILE *tmpfile(void);
char *tmpnam(char *);
int fclose(FILE *);
int fflush(FILE *);
int remove(const char *);
int rename(const char *, const char *);
void setbuf(FILE *, char *);
int setvbuf(FILE *, char *, int, size_t);

int printf(const char *, ...);
int fprintf(FILE *, const char *, ...);
int sprintf(char *, const char *, ...);
int vprintf(const char *, __builtin_va_list);
int vfprintf(FILE *, const char *, __builtin_va_list);
int vsprintf(char *, const char *, __builtin_va_list);

int scanf(const char *, ...) __C23_NAME(scanf);
int fscanf(FILE *, const char *, ...) __C23_NAME(fscanf);
int sscanf(const char *, const char *, ...) __C23_NAME(sscanf);

int fgetc(FILE *);
int getc(FILE *);
int getchar(void);
int ungetc(int, FILE *);
char *fgets(char *, int, FILE *);
size_t fread(void *, size_t, size_t, FILE *);

int fputc(int, FILE *);
int putc(int, FILE *);
int putchar(int);
int fputs(const char *, FILE *);
int puts(const char *);
size_t fwrite(const void *, size_t, size_t, FILE *);

int fseek(FILE *, long, int);
long ftell(FILE *);
void rewind(FILE *);
int fgetpos(FILE *, fpos_t *);
int fsetpos(FILE *, const fpos_t *);

void clearerr(FILE *);
int feof(FILE *);
int ferror(FILE *);
void perror(const char *);

#if defined __USE_ISOC99 || defined __USE_XOPEN
int snprintf(char *, size_t, const char *, ...);
int vsnprintf(char *, size_t, const char *, __builtin_va_list);
int vscanf(const char *, __builtin_va_list) __C23_NAME(vscanf);
int vfscanf(FILE *, const char *, __builtin_va_list) __C23_NAME(vfscanf);
int vsscanf(const char *, const char *, __builtin_va_list) __C23_NAME(vsscanf);
#endif

#if defined __USE_POSIX || defined _LARGEFILE_SOURCE
typedef long off_t;

int fseeko(FILE *, off_t, int);
off_t ftello(FILE *);
#endif

#ifdef __USE_POSIX
FILE *fdopen(int, const char *);
int fileno(FILE *);
FILE *popen(const char *, const char *);
int pclose(FILE *);

void flockfile(FILE *);
int ftrylockfile(FILE *);
void funlockfile(FILE *);
int getc_unlocked(FILE *) __asm__("getc");
int getchar_unlocked(void) __asm__("getchar");
int putc_unlocked(int, FILE *) __asm__("putc");
int putchar_unlocked(int) __asm__("putchar");
#endif

#if defined __USE_POSIX2008 || defined __USE_XOPEN
typedef __builtin_va_list va_list;
#endif

#ifdef __USE_POSIX2008
typedef long ssize_t;

int renameat(int, const char *, int, const char *);
int dprintf(int, const char *, ...);
int vdprintf(int, const char *, __builtin_va_list);
#endif

#if defined __USE_POSIX2008 || defined __USE_LIB_EXT2
long getdelim(char **, size_t *, int, FILE *);
long getline(char **, size_t *, FILE *);
FILE *fmemopen(void *, size_t, const char *);
FILE *open_memstream(char **, size_t *);
#endif

#ifdef __USE_MISC
void setlinebuf(FILE *);
int fgetc_unlocked(FILE *);
int fputc_unlocked(int, FILE *);
int feof_unlocked(FILE *);
int ferror_unlocked(FILE *);
int fflush_unlocked(FILE *);
size_t fread_unlocked(void *, size_t, size_t, FILE *);
size_t fwrite_unlocked(const void *, size_t, size_t, FILE *);
#endif

#ifdef __USE_XOPEN
#define P_tmpdir "."
#endif

#ifdef __USE_GNU
typedef struct {
    ssize_t (*read)(void *, char *, size_t);
    ssize_t (*write)(void *, const char *, size_t);
    int (*seek)(void *, off_t *, int);
    int (*close)(void *);
} cookie_io_functions_t;

FILE *fopencookie(void *, const char *, cookie_io_functions_t);
char *fgets_unlocked(char *, int, FILE *);
int fputs_unlocked(const char *, FILE *);
#endif

#ifdef __USE_LIB_EXT2
int asprintf(char **, const char *, ...);
int vasprintf(char **, const char *, __builtin_va_list);
#endif

#endif

#ifndef _STDARG_H
#define _STDARG_H
#define __STDC_VERSION_STDARG_H__ 202311L

typedef __builtin_va_list va_list;
typedef __builtin_va_list __gnuc_va_list;

#ifdef __dfpcc__
#define va_start(list, ...) __builtin_va_start(list, 0)
#else
#define va_start(list, last) __builtin_va_start(list, last)
#endif
#define va_arg(list, type) __builtin_va_arg(list, type)
#define va_end(list) __builtin_va_end(list)

#if __STDC_VERSION__ >= 199901L || !defined __STRICT_ANSI__
#define va_copy(to, from) __builtin_va_copy(to, from)
#endif

#endif

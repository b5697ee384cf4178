#ifndef _ERR_H
#define _ERR_H

#define __FORMAT_AT(position) __attribute__((__format__(__printf__, position, position + 1)))

void warn(const char *, ...) __FORMAT_AT(1);
void warnx(const char *, ...) __FORMAT_AT(1);
_Noreturn void err(int, const char *, ...) __FORMAT_AT(2);
_Noreturn void errx(int, const char *, ...) __FORMAT_AT(2);

void vwarn(const char *, __builtin_va_list);
void vwarnx(const char *, __builtin_va_list);
_Noreturn void verr(int, const char *, __builtin_va_list);
_Noreturn void verrx(int, const char *, __builtin_va_list);

#endif

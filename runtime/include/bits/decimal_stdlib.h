/* The decimal part of <stdlib.h> (C23 7.24.1). */
#ifndef __BITS_DECIMAL_STDLIB_H
#define __BITS_DECIMAL_STDLIB_H

_Decimal32 strtod32(const char *__restrict, char **__restrict);
_Decimal64 strtod64(const char *__restrict, char **__restrict);
_Decimal128 strtod128(const char *__restrict, char **__restrict);

int strfromd32(char *__restrict, __SIZE_TYPE__, const char *__restrict, _Decimal32);
int strfromd64(char *__restrict, __SIZE_TYPE__, const char *__restrict, _Decimal64);
int strfromd128(char *__restrict, __SIZE_TYPE__, const char *__restrict, _Decimal128);

#endif

/* The constants are the fields of SPARC's floating-point state register. */

#ifndef _FENV_H
#define _FENV_H
#define __STDC_VERSION_FENV_H__ 202311L

#include <features.h>

typedef unsigned long fenv_t;
typedef unsigned long fexcept_t;

#define FE_INEXACT 0x20
#define FE_DIVBYZERO 0x40
#define FE_UNDERFLOW 0x80
#define FE_OVERFLOW 0x100
#define FE_INVALID 0x200
#define FE_ALL_EXCEPT 0x3e0

#define FE_TONEAREST 0
#define FE_TOWARDZERO 0x40000000
#define FE_UPWARD (-0x7fffffff - 1)
#define FE_DOWNWARD (-0x40000000)

#define FE_DFL_ENV ((const fenv_t *)-1)

int feclearexcept(int);
int feraiseexcept(int);
int fetestexcept(int);
int fegetexceptflag(fexcept_t *, int);
int fesetexceptflag(const fexcept_t *, int);
int fegetround(void);
int fesetround(int);
int fegetenv(fenv_t *);
int fesetenv(const fenv_t *);
int feholdexcept(fenv_t *);
int feupdateenv(const fenv_t *);

#ifdef __USE_ISOC23
typedef unsigned long femode_t;
#define FE_DFL_MODE ((const femode_t *)-1)
int fesetexcept(int);
int fetestexceptflag(const fexcept_t *, int);
int fegetmode(femode_t *);
int fesetmode(const femode_t *);
#endif

#ifdef __USE_GNU
int feenableexcept(int);
int fedisableexcept(int);
int fegetexcept(void);
#endif

#ifdef __dfpcc__
#include <bits/decimal_fenv.h>
#endif

#endif

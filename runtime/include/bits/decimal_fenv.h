/* The decimal part of <fenv.h> (C23 7.6). Each mode's value is its code in DFSR. */
#ifndef __BITS_DECIMAL_FENV_H
#define __BITS_DECIMAL_FENV_H

#define FE_DEC_TONEAREST 0
#define FE_DEC_AWAYFROMZERO 1
#define FE_DEC_UPWARD 2
#define FE_DEC_DOWNWARD 3
#define FE_DEC_TOWARDZERO 4
#define FE_DEC_TONEARESTFROMZERO 5
#define FE_DEC_TONEARESTTOWARDZERO 6

int fe_dec_getround(void);
int fe_dec_setround(int);

#endif

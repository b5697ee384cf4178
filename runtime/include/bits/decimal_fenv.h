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

/* Software reads the mode from a variable, and the decimal unit from bits 7 to 5 of DFSR. */
extern int __dfp_round;

static __inline int __dfp_set_rounding(int __mode) {
    if ((unsigned)__mode > FE_DEC_TONEARESTTOWARDZERO) return 1;
    /* Even if the mode seems unchanged: assembly code may have written DFSR. */
    __dfp_round = __mode;
#ifdef __DFP_HARD__
    __asm__ __volatile__("wr %0, 0, %%asr29" : : "r"(__mode << 5) : "memory");
#endif
    return 0;
}

/* Software code must call the library, which knows whether any other part uses the unit. */
#if defined __DFP_HARD__ && defined __OPTIMIZE__
extern __inline __attribute__((__gnu_inline__)) int fe_dec_setround(int __mode) {
    return __dfp_set_rounding(__mode);
}
extern __inline __attribute__((__gnu_inline__)) int fe_dec_getround(void) { return __dfp_round; }
#endif

#endif

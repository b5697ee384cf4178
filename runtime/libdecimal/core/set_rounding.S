/* fe_dec_setround for the decimal unit, which reads the mode from bits 7 to 5 of DFSR. */
#ifdef __DFP_HARD__
        .text
        .align  4
        .global fe_dec_setround
        .type   fe_dec_setround, #function
fe_dec_setround:
        cmp     %o0, 6
        bgu,pn  %icc, 1f
         sethi  %hi(__dfp_round), %g1
        st      %o0, [%g1 + %lo(__dfp_round)]
        sll     %o0, 5, %o0
        wr      %o0, 0, %asr29
        retl
         mov    0, %o0
1:      retl
         mov    1, %o0
        .size   fe_dec_setround, . - fe_dec_setround
#endif

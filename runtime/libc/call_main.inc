/* Goes on to main with %g4 clear. Code for GCC's "embmedany" model, which the thesis's listings
 * are, adds that register to every address of data. */
        .global __call_main
        .type   __call_main, #function
__call_main:
        mov     %o7, %g1
        mov     %g0, %g4
        call    main
         mov    %g1, %o7
        .size   __call_main, . - __call_main

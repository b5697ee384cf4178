! One decimal instruction, in the form of a test for the OpenSPARC benches. Build it with
! -mbare-metal. Define OPERATION to try another instruction on the same operands.

#include "defines.h"
#include "nmacros.h"
#include "old_boot.s"

#ifndef OPERATION
#define OPERATION dfaddd
#endif

        .text
        .global main
        .type   main, #function
main:
        INIT_TH_FP_REG(%l7, %f2, 0x2234000000000285)    ! 50.5
        INIT_TH_FP_REG(%l7, %f8, 0x2230000000000045)    ! 0.45
        OPERATION %f2, %f8, %f2
        EXIT_GOOD
        .size   main, . - main

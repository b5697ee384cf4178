/* Macros for assembly tests in the form of the OpenSPARC benches'. */

#ifndef __BARE_METAL_NMACROS_H
#define __BARE_METAL_NMACROS_H

#include "defines.h"

/* Loads 64 bits into a double register, through the doubleword at `scratch`. Uses %g4 and %g5. */
#define INIT_TH_FP_REG(scratch, target, bits) \
        setx bits, %g4, %g5; stx %g5, [scratch]; ldd [scratch], target

#define EXIT_GOOD ta T_GOOD_TRAP; nop
#define EXIT_BAD mov 1, %o0; ta T_BAD_TRAP; nop

#endif

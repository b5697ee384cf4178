#include "arithmetic_dd.h"

#ifdef __DFP_FMA__
        BEGIN(HELPER(divdd3))
        call    __dfp_divide_fused
         nop
        std     %f0, [%fp + SCRATCH]
        ldx     [%fp + SCRATCH], %i0
        ret
         restore
        .size   HELPER(divdd3), . - HELPER(divdd3)
#else
DEFINE_ARITHMETIC(HELPER(divdd3), HELPER(divdd3_bits))
#endif

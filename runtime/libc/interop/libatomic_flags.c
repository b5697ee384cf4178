/* GCC's code calls this with the FSR that a compound assignment to an atomic float left. */

#include "../internal.h"
#include <fenv.h>

PUBLIC void __atomic_feraiseexcept(int status) { feraiseexcept(status & FE_ALL_EXCEPT); }

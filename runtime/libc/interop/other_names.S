/* What glibc's headers call these in the strict dialects, and in their inline functions. */

#include "jump.h"

        JUMP(__sysv_signal, signal)
        JUMP(__posix_getopt, getopt)
        JUMP(__getdelim, getdelim)

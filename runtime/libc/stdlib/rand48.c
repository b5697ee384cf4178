/* The congruential generator of 48 bits that POSIX specifies. */

#include "../internal.h"
#include <stdlib.h>

static u64 state;

static u64 step(void) { return state = (state * 0x5deece66d + 0xb) & 0xffffffffffff; }

PUBLIC void srand48(long seed) { state = (u64)(u32)seed << 16 | 0x330e; }
PUBLIC double drand48(void) { return (long)step() * 0x1p-48; }
PUBLIC long lrand48(void) { return step() >> 17; }
PUBLIC long mrand48(void) { return (int)(step() >> 16); }

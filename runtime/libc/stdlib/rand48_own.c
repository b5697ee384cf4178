/* The generator of rand48.c, on a state that the caller keeps with its low part first. */

#include "../internal.h"
#include <stdlib.h>

static u64 step(unsigned short parts[3]) {
    u64 state = ((u64)parts[2] << 32 | (u64)parts[1] << 16 | parts[0]) * 0x5deece66d + 0xb;
    for (int index = 0; index < 3; index++) parts[index] = state >> 16 * index;
    return state & 0xffffffffffff;
}

PUBLIC double erand48(unsigned short state[3]) { return (long)step(state) * 0x1p-48; }
PUBLIC long nrand48(unsigned short state[3]) { return step(state) >> 17; }
PUBLIC long jrand48(unsigned short state[3]) { return (int)(step(state) >> 16); }

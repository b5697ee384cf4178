#include "../system/system.h"
#include <stdlib.h>
#include <sys/random.h>

PUBLIC ssize_t getrandom(void *data, size_t size, unsigned flags) {
    return __system_call(SYS_GETRANDOM, data, size, flags);
}

static int fill(byte *data, size_t size) {
    for (long count; size > 0; data += count, size -= count) {
        if ((count = __system_call(SYS_GETRANDOM, data, size, 0)) < 0) return -1;
    }
    return 0;
}

PUBLIC int getentropy(void *data, size_t size) { return size > 256 ? fail(EIO) : fill(data, size); }

PUBLIC void arc4random_buf(void *data, size_t size) {
    if (fill(data, size) < 0) abort();
}

PUBLIC unsigned arc4random(void) {
    unsigned value;
    arc4random_buf(&value, sizeof value);
    return value;
}

PUBLIC unsigned arc4random_uniform(unsigned bound) {
    if (bound < 2) return 0;
    /* The values below this would make the first remainders more likely. */
    unsigned least = -bound % bound, value;
    do value = arc4random();
    while (value < least);
    return value % bound;
}

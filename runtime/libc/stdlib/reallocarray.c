#include "../internal.h"
#include <errno.h>
#include <stdckdint.h>
#include <stdlib.h>

PUBLIC void *reallocarray(void *block, size_t count, size_t size) {
    size_t total;
    if (!ckd_mul(&total, count, size)) return realloc(block, total);
    errno = ENOMEM;
    return NULL;
}

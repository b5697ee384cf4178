#include "../internal.h"
#include <malloc.h>

/* The word before a block holds its size, with that word, and four flags: see malloc.c. */
PUBLIC size_t malloc_usable_size(void *block) {
    return block ? (((size_t *)block)[-1] & ~15UL) - sizeof(size_t) : 0;
}

#include "../internal.h"
#include <stdlib.h>

PUBLIC void free_sized(void *block, size_t size) { free(block); }
PUBLIC void free_aligned_sized(void *block, size_t alignment, size_t size) { free(block); }
PUBLIC size_t memalignment(const void *pointer) { return (u64)pointer & -(u64)pointer; }

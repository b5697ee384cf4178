/* These take the place of the C library's, for the library's own calls too. */

#include "heap.h"
#include <errno.h>
#include <string.h>

/* A signalling NaN in every decimal format and both encodings, which compiled code looks for. */
#define UNSET 0xfebefebefebefebe
enum { UNSET_BYTES = 4096, ALWAYS_MOVED = 4096 };

#define ENTRY static inline __attribute__((always_inline))

static void mark_unset(byte *bytes, size_t from, size_t size) {
    u64 *word = (u64 *)bytes + (from + 7) / 8;
    u64 *end = (u64 *)(bytes + (size - from < UNSET_BYTES ? size : from + UNSET_BYTES));
    /* This may run a word into the redzone, which is wider. */
    for (; word < end; word += 2) word[0] = word[1] = UNSET;
}

ENTRY byte *allocate(size_t size, size_t alignment, enum use use, void *call, void *frame) {
    struct chunk *chunk = __sanitizer_allocate(size, alignment, use);
    if (!chunk) {
        errno = ENOMEM;
        return NULL;
    }
    trace_from(chunk->made, LENGTH(chunk->made), call, frame);
    if (use != BY_CALLOC && use != BY_REALLOC) mark_unset(chunk->bytes, 0, size);
    return chunk->bytes;
}

#define ALLOCATE(size, alignment, use) \
    allocate(size, alignment, use, __builtin_return_address(0), __builtin_frame_address(0))

ENTRY struct chunk *block_of(void *pointer, struct origin origin) {
    struct chunk *chunk = (struct chunk *)pointer - 1;
    bool has_header = (u64)pointer % LINE == 0 && (u64)chunk < __sanitizer_shadow_end &&
                      *(long *)shadow_of(chunk) == POISON;
    if (!has_header || chunk->state != LIVE || chunk->use >= DYNAMIC_ARRAY) {
        __sanitizer_bad_free(pointer, origin);
    }
    return chunk;
}

PUBLIC void *malloc(size_t size) { return ALLOCATE(size, 1, BY_MALLOC); }

PUBLIC void free(void *pointer) {
    if (!pointer) return;
    struct chunk *chunk = block_of(pointer, ENTERED("free"));
    TRACE(chunk->freed);
    __sanitizer_release(chunk);
}

PUBLIC void *calloc(size_t count, size_t size) {
    size_t total;
    if (__builtin_mul_overflow(count, size, &total)) total = -1;
    byte *bytes = ALLOCATE(total, 1, BY_CALLOC);
    if (!bytes || ((struct chunk *)bytes)[-1].class == OWN_REGION) return bytes;
    return memset(bytes, 0, total);
}

/* A block moves, so that a stale pointer to it is caught, unless that would take quadratic time. */
PUBLIC void *realloc(void *pointer, size_t size) {
    struct chunk *old = pointer ? block_of(pointer, ENTERED("realloc")) : NULL;
    size_t kept = !old ? 0 : size < size_of(old) ? size : size_of(old);
    byte *bytes = pointer;
    if (kept <= ALWAYS_MOVED || !__sanitizer_grow(old, size)) {
        bytes = NULL;
        if ((!old || size > 0) && !(bytes = ALLOCATE(size, 1, BY_REALLOC))) return NULL;
        if (old) {
            memcpy(bytes, pointer, kept);
            TRACE(old->freed);
            __sanitizer_release(old);
        }
    }
    if (size > kept) mark_unset(bytes, kept, size);
    return bytes;
}

static bool is_power_of_two(size_t number) { return number && !(number & (number - 1)); }

PUBLIC void *aligned_alloc(size_t alignment, size_t size) {
    if (is_power_of_two(alignment)) return ALLOCATE(size, alignment, BY_MEMALIGN);
    errno = EINVAL;
    return NULL;
}

PUBLIC void *memalign(size_t, size_t) __attribute__((alias("aligned_alloc")));

PUBLIC int posix_memalign(void **result, size_t alignment, size_t size) {
    if (alignment < sizeof(void *) || !is_power_of_two(alignment)) return EINVAL;
    __sanitizer_check(result, sizeof *result, WRITE, ENTERED("posix_memalign"));
    void *pointer = ALLOCATE(size, alignment, BY_MEMALIGN);
    if (!pointer) return ENOMEM;
    *result = pointer;
    return 0;
}

/* Blocks of the heap, frames of local variables, and variable-length arrays are all chunks: a
 * poisoned header, the program's bytes, and poison up to the chunk's capacity. A header is as
 * large and as aligned as what one word of shadow covers. */

#ifndef SANITIZER_HEAP_H
#define SANITIZER_HEAP_H

#include "shadow.h"

enum { LINE = 8 * GRANULE };
/* The class of a chunk that was mapped for this one use. */
enum { OWN_REGION = 255 };

enum use { BY_MALLOC, BY_CALLOC, BY_REALLOC, BY_MEMALIGN, DYNAMIC_ARRAY, FRAME };
enum state { LIVE = 0xa5, FREED = 0x5a };

/* What frontend/lower/sanitize/frames.ts tells of a function. */
struct layout {
    /* Frames that earlier calls have left. */
    struct chunk *spare;
    const char *function;
    u64 size, count;
    struct variable variables[];
};

struct chunk {
    u32 size_low;
    byte size_high, class, use, state;
    /* In the quarantine, a free list, the spare frames or the live ones. */
    struct chunk *next;
    union {
        struct {
            u32 made[7], freed[5];
        };
        struct layout *layout;
    };
    byte bytes[];
};

static inline size_t size_of(const struct chunk *chunk) {
    return (size_t)chunk->size_high << 32 | chunk->size_low;
}

/* Null if there is no memory. The bytes are usable, and the caller fills in the trace. */
struct chunk *__sanitizer_allocate(size_t size, size_t alignment, enum use);
/* Makes a chunk larger where it lies, if it has the capacity. */
bool __sanitizer_grow(struct chunk *, size_t size);
/* Poisons a chunk, and keeps it from being used again for a while. */
void __sanitizer_release(struct chunk *);
/* The chunk that an address is in or nearest to, if it is in the heap at all. */
struct chunk *__sanitizer_chunk_near(const void *);

#define TRACE(trace) \
    trace_from(trace, LENGTH(trace), __builtin_return_address(0), __builtin_frame_address(0))

#endif

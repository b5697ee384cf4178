/* Small chunks are cut in a row from regions, and keep their capacity for good. A large or very
 * aligned one has a region to itself, which goes back to the kernel. */

#include "heap.h"

struct region {
    struct region *next, **link;
    struct chunk *first;
    /* Where the chunks end, and where the region does. */
    byte *used, *end;
};

enum {
    LEAST_REDZONE = 16,
    LARGEST_SMALL = 1 << 17,
    REGION_BYTES = 1 << 20,
    QUARANTINE_BYTES = 1 << 24,
    /* Capacities step by lines, and then by a quarter of each doubling. */
    CLASS_COUNT = 48,
};
#define LARGEST_REQUEST (1UL << 39)

static struct region *regions, *current;
static struct chunk *free_chunks[CLASS_COUNT];
static struct chunk *oldest_freed, **after_newest_freed = &oldest_freed;
static size_t quarantined;

static inline size_t class_of(size_t size) {
    size_t lines = (size + LEAST_REDZONE + size / 8 + LINE - 1) / LINE - 1, doublings = 0;
    for (; lines >= 8; lines /= 2) doublings++;
    return 4 * doublings + lines;
}

static inline size_t capacity_of(size_t class) {
    return LINE * (class < 8 ? class + 1 : (class % 4 + 5) << (class / 4 - 1));
}

static inline void fill(u64 *shadow, size_t lines, long value) {
    for (u64 *end = shadow + lines; shadow < end;) *shadow++ = value;
}

static inline u64 *lines_of(const void *address) { return (u64 *)shadow_of(address); }

/* Only for the first chunk of a region. */
static inline struct region *region_of(struct chunk *chunk) {
    return ((struct region **)chunk)[-1];
}

static void recycle_oldest(void) {
    struct chunk *chunk = oldest_freed;
    if (!(oldest_freed = chunk->next)) after_newest_freed = &oldest_freed;
    quarantined -= size_of(chunk) + 2 * LINE;
    if (chunk->class != OWN_REGION) {
        chunk->next = free_chunks[chunk->class];
        free_chunks[chunk->class] = chunk;
        return;
    }
    struct region *region = region_of(chunk);
    if ((*region->link = region->next)) region->next->link = region->link;
    fill(lines_of(region), (region->end - (byte *)region) / LINE, 0);
    __system_call(SYS_MUNMAP, region, region->end - (byte *)region);
}

static struct region *new_region(size_t size, size_t alignment) {
    __sanitizer_start();
    struct region *region = __sanitizer_map(size);
    if (!region && oldest_freed) {
        while (oldest_freed) recycle_oldest();
        region = __sanitizer_map(size);
    }
    if (!region) return NULL;
    struct chunk *first = (struct chunk *)(((u64)region + 2 * LINE + alignment - 1) & -alignment);
    first--;
    *region = (struct region){regions, &regions, first, (byte *)first, (byte *)region + size};
    if (regions) regions->link = &region->next;
    ((struct region **)first)[-1] = regions = region;
    fill(lines_of(region), (first->bytes - (byte *)region) / LINE, POISON);
    return region;
}

/* The shadow of new memory is clear, and the header of the chunk to come is already poisoned. */
static struct chunk *cut(struct region *region, size_t size, size_t capacity, size_t class) {
    struct chunk *chunk = (struct chunk *)region->used;
    region->used = chunk->bytes + capacity;
    fill(lines_of(chunk->bytes) + size / LINE, capacity / LINE - size / LINE + 1, POISON);
    chunk->class = class;
    return chunk;
}

static struct chunk *take(size_t size, size_t alignment) {
    if (RARELY(size > LARGEST_SMALL || alignment > LINE)) {
        if (size > LARGEST_REQUEST || alignment > LARGEST_REQUEST) return NULL;
        size_t capacity = (size + size / 8 + 2 * LINE) & -LINE;
        if (alignment < LINE) alignment = LINE;
        struct region *region = new_region(capacity + alignment + 2 * LINE, alignment);
        return region ? cut(region, size, capacity, OWN_REGION) : NULL;
    }
    size_t class = class_of(size), capacity = capacity_of(class);
    struct chunk *chunk = free_chunks[class];
    if (chunk) {
        free_chunks[class] = chunk->next;
        fill(lines_of(chunk->bytes), size / LINE, 0);
        return chunk;
    }
    if (RARELY(!current || (size_t)(current->end - current->used) < capacity + 2 * LINE)) {
        if (!(current = new_region(REGION_BYTES, LINE))) return NULL;
    }
    return cut(current, size, capacity, class);
}

/* The shadow of the whole lines is already clear. */
static inline void set_size(struct chunk *chunk, size_t size) {
    lines_of(chunk->bytes)[size / LINE] = ~0UL >> (size % LINE & -GRANULE);
    if (size % GRANULE) *shadow_of(chunk->bytes + size) = size % GRANULE;
    chunk->size_low = size;
    chunk->size_high = size >> 32;
}

bool __sanitizer_grow(struct chunk *chunk, size_t size) {
    size_t old = size_of(chunk), capacity = chunk->class == OWN_REGION
                                                ? (size_t)(region_of(chunk)->used - chunk->bytes)
                                                : capacity_of(chunk->class);
    if (size < old || size > capacity - LEAST_REDZONE) return false;
    fill(lines_of(chunk->bytes) + old / LINE, size / LINE - old / LINE, 0);
    set_size(chunk, size);
    return true;
}

struct chunk *__sanitizer_allocate(size_t size, size_t alignment, enum use use) {
    struct chunk *chunk = take(size, alignment);
    if (!chunk) return NULL;
    set_size(chunk, size);
    chunk->use = use;
    chunk->state = LIVE;
    return chunk;
}

void __sanitizer_release(struct chunk *chunk) {
    /* The newest chunk stays, however large it is. */
    while (quarantined > QUARANTINE_BYTES) recycle_oldest();
    fill(lines_of(chunk->bytes), size_of(chunk) / LINE + 1, POISON);
    chunk->state = FREED;
    chunk->next = NULL;
    *after_newest_freed = chunk;
    after_newest_freed = &chunk->next;
    quarantined += size_of(chunk) + 2 * LINE;
}

/* It reads no header past the address, since the fault that is being reported may have hit one. */
struct chunk *__sanitizer_chunk_near(const void *pointer) {
    const byte *address = pointer;
    struct region *region = regions;
    while (region && (address < (byte *)region || address >= region->end)) region = region->next;
    if (!region) return NULL;
    struct chunk *chunk = region->first;
    while (chunk->class != OWN_REGION) {
        struct chunk *next = (struct chunk *)(chunk->bytes + capacity_of(chunk->class));
        if ((byte *)next >= region->used) break;
        if (address - (chunk->bytes + size_of(chunk)) < next->bytes - address) break;
        chunk = next;
    }
    return chunk;
}

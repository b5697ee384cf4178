/* Local variables whose addresses are used live in chunks and not on the stack. Their poison then
 * outlasts the call, which catches a use after return, and never lies under another frame. */

#include "heap.h"

/* The live frames and arrays, newest first. Compiled code reads this to mark a place. */
struct chunk *__asan_newest;

static struct chunk *allocate(size_t size, enum use use, struct origin origin) {
    struct chunk *chunk = __sanitizer_allocate(size, 1, use);
    if (!chunk) __sanitizer_stack_overflow(size, origin);
    return chunk;
}

static inline struct chunk *push(struct chunk *chunk) {
    chunk->next = __asan_newest;
    chunk->state = LIVE;
    return __asan_newest = chunk;
}

NOINLINE static struct chunk *enter_new(struct layout *layout, void *call) {
    struct chunk *frame = allocate(layout->size, FRAME, (struct origin){NULL, call});
    frame->layout = layout;
    for (u64 index = 0; index < layout->count; index++) {
        __sanitizer_poison_after(&layout->variables[index], (u64)frame);
    }
    return push(frame);
}

struct chunk *__asan_enter(struct layout *layout) {
    struct chunk *frame = layout->spare;
    if (RARELY(!frame)) return enter_new(layout, __builtin_return_address(0));
    layout->spare = frame->next;
    return push(frame);
}

static inline void pop_frame(struct chunk *frame) {
    __asan_newest = frame->next;
    frame->state = FREED;
    frame->next = frame->layout->spare;
    frame->layout->spare = frame;
}

/* Ends what is newer than `mark`, which a block's end or a longjmp has left behind. */
NOINLINE void __asan_unwind(struct chunk *mark) {
    for (struct chunk *chunk; (chunk = __asan_newest) && chunk != mark;) {
        if (chunk->use == FRAME) {
            pop_frame(chunk);
        } else {
            __asan_newest = chunk->next;
            __sanitizer_release(chunk);
        }
    }
}

void __asan_leave(struct chunk *frame) {
    if (RARELY(__asan_newest != frame)) __asan_unwind(frame);
    pop_frame(frame);
}

void *__asan_alloca(size_t size) {
    struct chunk *chunk = allocate(size, DYNAMIC_ARRAY, ENTERED(NULL));
    chunk->made[0] = (u64)__builtin_return_address(0);
    chunk->made[1] = 0;
    return push(chunk)->bytes;
}

/* Corners of GNU C in which an optimiser or a checker can quietly go wrong. */
#include <assert.h>
#include <limits.h>
#include <string.h>

#define opaque __attribute__((noinline))

int cells[4];
extern int same_cells[4] __attribute__((alias("cells")));

opaque int through_alias(int at) {
    same_cells[at] = 1;
    cells[at] = 2;
    return same_cells[at];
}

struct empty {};
int calls;
struct empty counted(void) { return calls++, (struct empty){}; }

opaque int alloca_outlives_array(int length) {
    char *kept;
    {
        volatile char array[length];
        array[0] = 0;
        kept = __builtin_alloca(16);
        memset(kept, 7, 16);
    }
    memset(__builtin_alloca(256), 0, 256);
    return *(volatile char *)kept;
}

opaque void *caller(void) { return __builtin_return_address(0); }

opaque int frame_lies_below(char *outer) {
    char local[128];
    char *frame = __builtin_frame_address(0);
    return local < frame && frame <= outer;
}

static inline int is_known(int value) { return __builtin_constant_p(value + 1); }

#define kind(x) _Generic(x, unsigned char: 1, int: 2, unsigned: 3, long: 4, default: 0)
struct { unsigned three : 3, eight : 8, whole : 32; long half : 32, wide : 40; } fields;

opaque __attribute__((optimize("no-strict-aliasing"))) int punned(int *whole, float *real) {
    *whole = 1;
    *real = 0;
    return *whole;
}

#pragma GCC optimize("wrapv")
opaque long widened(int value) { return value + 1; }

int main(int argc, char **argv) {
    assert(through_alias(1) == 2);
    struct { struct empty none; } holder = {.none = counted()};
    assert(calls == 1 && sizeof holder == 0);
    assert(alloca_outlives_array(32) == 7);

    char *first = caller(), *second = caller();
    assert((char *)main < first && first < second);
    assert(frame_lies_below(__builtin_frame_address(0)));

    assert(!is_known(argc) && !__builtin_constant_p(calls++) && calls == 1);
#ifdef __OPTIMIZE__
    assert(is_known(5));
#else
    assert(!is_known(5));
#endif

    assert(kind(fields.three) == 0 && kind(fields.eight) == 1 && kind(fields.whole) == 3);
    assert(kind(fields.half) == 2 && kind(fields.wide) == 0);

    void *volatile cell = cells;
    assert(punned(cell, cell) == 0);
    assert(widened(INT_MAX) == INT_MIN);
}

/* Jumps out of deep recursion and out of a signal handler.
 * dfpcc only: under QEMU, the build with glibc fails its last check. */

#include <assert.h>
#include <setjmp.h>
#include <signal.h>

static jmp_buf target;
static sigjmp_buf signal_target;

static int descend(int depth, int value) {
    if (depth == 0) longjmp(target, value);
    return descend(depth - 1, value) * 3 + descend(depth - 1, value);
}

/* The arguments are not changed after setjmp, so they must survive the jump. */
static long catch_at(int depth, long first, long second) {
    volatile int passes = 0;
    long product = first * second;
    switch (setjmp(target)) {
    case 0: passes++; return descend(depth, 0);
    case 1: passes++; return descend(depth, -5);
    case -5: return product + first + passes;
    default: return -1;
    }
}

static long nest(int levels, int depth) {
    return levels == 0 ? catch_at(depth, 6, 7) : nest(levels - 1, depth) * 2 - levels;
}

static void escape(int number) { siglongjmp(signal_target, number); }

int main(void) {
    for (int depth = 0; depth < 100; depth = depth * 2 + 1) {
        assert(nest(0, depth) == 50 && nest(12, depth) == 48 * 4096 + 14);
    }

    /* The second signal arrives only if the first jump restored the mask. */
    static volatile int caught;
    signal(SIGUSR1, escape);
    if (sigsetjmp(signal_target, 1)) caught++;
    if (caught < 2) raise(SIGUSR1);
    return caught != 2;
}

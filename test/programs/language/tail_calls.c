/* A tail call whose arguments change places needs a spare register. `call` overwrites %o7 before
 * its delay slot runs, so the last move cannot come from there. */

static volatile long zero;

__attribute__((noinline)) static long digits(long a, long b, long c, long d, long e, long f) {
    return ((((a * 10 + b) * 10 + c) * 10 + d) * 10 + e) * 10 + f;
}

__attribute__((noinline)) static long nothing(void) { return zero; }

#define SHUFFLE(name, ...)                                                                         \
    __attribute__((noinline)) static long name(long a, long b, long c, long d, long e, long f) {   \
        nothing();                                                                                 \
        return digits(__VA_ARGS__);                                                                \
    }

SHUFFLE(swap_ends, f, b, c, d, e, a)
SHUFFLE(swap_halves, d, e, f, a, b, c)
SHUFFLE(rotate, b, c, d, e, f, a)

int main(void) {
    long one = zero + 1;
    if (swap_ends(one, 2, 3, 4, 5, 6) != 623451) return 1;
    if (swap_halves(one, 2, 3, 4, 5, 6) != 456123) return 2;
    if (rotate(one, 2, 3, 4, 5, 6) != 234561) return 3;
    return 0;
}

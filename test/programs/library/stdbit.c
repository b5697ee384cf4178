/* Each function against a count of single bits.
 * dfpcc only: glibc 2.36 has no <stdbit.h>. */

#include <assert.h>
#include <stdbit.h>

/* How many bits equal to `bit` come first, from the top or from the bottom. */
static unsigned run(unsigned long value, unsigned width, unsigned bit, int from_top) {
    unsigned count = 0;
    while (count < width && (value >> (from_top ? width - 1 - count : count) & 1) == bit) count++;
    return count;
}

#define CHECK(T, source)                                                                  \
    do {                                                                                  \
        T x = source;                                                                     \
        unsigned width = 8 * sizeof x, ones = 0, length = width - run(x, width, 0, 1);    \
        for (unsigned place = 0; place < width; place++) ones += x >> place & 1;          \
        assert(stdc_leading_zeros(x) == run(x, width, 0, 1));                             \
        assert(stdc_leading_ones(x) == run(x, width, 1, 1));                              \
        assert(stdc_trailing_zeros(x) == run(x, width, 0, 0));                            \
        assert(stdc_trailing_ones(x) == run(x, width, 1, 0));                             \
        assert(stdc_first_leading_one(x) == (run(x, width, 0, 1) + 1) % (width + 1));     \
        assert(stdc_first_leading_zero(x) == (run(x, width, 1, 1) + 1) % (width + 1));    \
        assert(stdc_first_trailing_one(x) == (run(x, width, 0, 0) + 1) % (width + 1));    \
        assert(stdc_first_trailing_zero(x) == (run(x, width, 1, 0) + 1) % (width + 1));   \
        assert(stdc_count_ones(x) == ones && stdc_count_zeros(x) == width - ones);        \
        assert(stdc_has_single_bit(x) == (ones == 1) && stdc_bit_width(x) == length);     \
        T floor = x ? (T)1 << (length - 1) : 0;                                           \
        assert(stdc_bit_floor(x) == floor && sizeof stdc_bit_ceil(x) == sizeof x);        \
        assert(stdc_bit_ceil(x) == (x == 0 ? 1 : ones == 1 ? x : (T)(2 * floor)));        \
    } while (0)

static void check(unsigned long value) {
    CHECK(unsigned char, value);
    CHECK(unsigned, value);
    CHECK(unsigned long long, value);
}

int main(void) {
    for (int shift = 0; shift < 64; shift++) {
        for (long small = -9; small <= 9; small++) check((unsigned long)small << shift);
    }
    return 0;
}

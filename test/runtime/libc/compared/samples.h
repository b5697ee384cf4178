/* Seeded operands for the programs whose output is compared with glibc's. They are built from bits,
 * so that they owe nothing to the library under test. */

#ifndef SAMPLES_SAMPLES_H
#define SAMPLES_SAMPLES_H

#include <fenv.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#ifndef ROUNDS
#define ROUNDS 200
#endif

#define LENGTH(array) (sizeof(array) / sizeof *(array))

static const int modes[] = {FE_TONEAREST, FE_TOWARDZERO, FE_UPWARD, FE_DOWNWARD};

static uint64_t next_word(void) {
    static uint64_t state = 0x2545f4914f6cdd1d;
    state ^= state << 13;
    state ^= state >> 7;
    return state ^= state << 17;
}

static int between(int least, int most) { return least + (int)(next_word() % (most - least + 1)); }

/* Long runs of ones and zeros find the carries and the ties. */
static uint64_t patterned_word(void) {
    int kind = between(0, 5), shift = between(0, 63);
    if (kind == 0) return 0;
    if (kind == 1) return ~0UL >> shift;
    return kind == 2 ? next_word() << shift : kind == 3 ? ~0UL << shift : next_word();
}

static double double_with(int exponent, uint64_t bits) {
    bits = (bits & 0x800fffffffffffff) | (uint64_t)(exponent + 1023) << 52;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static long double long_double_with(int exponent, uint64_t high, uint64_t low) {
    uint64_t words[] = {(high & 0x8000ffffffffffff) | (uint64_t)(exponent + 16383) << 48, low};
    long double value;
    memcpy(&value, words, sizeof value);
    return value;
}

/* Mostly moderate, and sometimes at an end of the range, where zeros, infinities and NaNs are. */
static int any_exponent(int bias) {
    int kind = between(0, 9);
    if (kind == 0) return between(-bias, -bias + 2);
    if (kind == 1) return between(bias - 1, bias + 1);
    return kind == 2 ? between(-bias, bias) : kind < 6 ? between(-70, 70) : between(-4, 4);
}

static double any_double(void) {
    int exponent = any_exponent(1023);
    return double_with(exponent, patterned_word());
}

static long double any_long_double(void) {
    int exponent = any_exponent(16383);
    uint64_t high = patterned_word();
    return long_double_with(exponent, high, patterned_word());
}

/* Prints an object's bytes, then the flags. */
static void show(const void *object, size_t size) {
    const unsigned char *bytes = object;
    putchar(' ');
    for (size_t index = 0; index < size; index++) {
        putchar("0123456789abcdef"[bytes[index] / 16]);
        putchar("0123456789abcdef"[bytes[index] % 16]);
    }
    printf("/%x", fetestexcept(FE_ALL_EXCEPT));
}

#define SHOW(type, expression)                    \
    do {                                          \
        feclearexcept(FE_ALL_EXCEPT);             \
        volatile type shown = (expression);       \
        show((const void *)&shown, sizeof shown); \
    } while (0)

#endif

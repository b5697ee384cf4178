/* What C23 added to the library, with the values that the standard gives. */

#define __STDC_WANT_IEC_60559_EXT__
#include <assert.h>
#include <errno.h>
#include <fenv.h>
#include <float.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tgmath.h>
#include <time.h>
#include <uchar.h>
#include <wchar.h>

#define HAS_TYPE(expression, type) _Generic(expression, type: true, default: false)

static_assert(__STDC_VERSION_STDIO_H__ == 202311L && __STDC_VERSION_MATH_H__ == 202311L);
static_assert(CR_DECIMAL_DIG >= DECIMAL_DIG + 3);
static_assert(HAS_TYPE(strchr((const char *)"", 0), const char *));
static_assert(HAS_TYPE(strstr("", ""), char *) && HAS_TYPE(memchr(nullptr, 0, 0), void *));
static_assert(HAS_TYPE(sinpi(1.F), float) && HAS_TYPE(fmaximum(1, 2.L), long double));

static bool is_same(double x, double y) {
    return isnan(y) ? isnan(x) : x == y && !signbit(x) == !signbit(y);
}

#define GIVES(call, value, flags)                                                        \
    do {                                                                                 \
        feclearexcept(FE_ALL_EXCEPT);                                                    \
        assert(is_same(call, value) && fetestexcept(FE_INVALID | FE_DIVBYZERO) == flags); \
    } while (0)

/* Annex F's special cases. */
static void mathematics(void) {
    GIVES(sinpi(-3.), -0., 0);
    GIVES(cospi(1.5), 0., 0);
    GIVES(cospi(1e300), 1, 0);
    GIVES(tanpi(1.), -0., 0);
    GIVES(tanpi(1.5), -INFINITY, FE_DIVBYZERO);
    GIVES(tanpi(-0.5), -INFINITY, FE_DIVBYZERO);
    GIVES(sinpi(INFINITY), NAN, FE_INVALID);
    GIVES(acospi(1.), 0., 0);
    GIVES(asinpi(2.), NAN, FE_INVALID);
    GIVES(atanpi(-INFINITY), -0.5, 0);
    GIVES(atan2pi(-0., -0.), -1, 0);
    GIVES(atan2pi(INFINITY, -INFINITY), 0.75, 0);
    GIVES(exp2m1(-INFINITY), -1, 0);
    GIVES(exp10m1(-0.), -0., 0);
    GIVES(exp10m1(3.), 999, 0);
    GIVES(log2p1(7.), 3, 0);
    GIVES(log2p1(-0.), -0., 0);
    GIVES(log10p1(-1.), -INFINITY, FE_DIVBYZERO);
    GIVES(rsqrt(-0.), -INFINITY, FE_DIVBYZERO);
    GIVES(rsqrt(INFINITY), 0., 0);
    GIVES(powr(0., 0.), NAN, FE_INVALID);
    GIVES(powr(1., NAN), NAN, 0);
    GIVES(powr(-0., -3.), INFINITY, FE_DIVBYZERO);
    GIVES(pown(NAN, 0), 1, 0);
    GIVES(pown(-0., -3), -INFINITY, FE_DIVBYZERO);
    GIVES(compoundn(-1., -2), INFINITY, FE_DIVBYZERO);
    GIVES(compoundn(-2., 0), NAN, FE_INVALID);
    GIVES(compoundn(NAN, 0), 1, 0);
    GIVES(rootn(-27., 3), -3, 0);
    GIVES(rootn(-0., 2), 0., 0);
    GIVES(rootn(-INFINITY, -3), -0., 0);
    GIVES(rootn(-1., 4), NAN, FE_INVALID);
    GIVES(fromfp(-128.4, FP_INT_TONEAREST, 8), -128, 0);
    GIVES(fromfp(127.5, FP_INT_TONEAREST, 8), NAN, FE_INVALID);
    GIVES(ufromfp(254.5, FP_INT_TONEARESTFROMZERO, 8), 255, 0);
    GIVES(ufromfpx(-0.5, FP_INT_DOWNWARD, 8), NAN, FE_INVALID);
    GIVES(fdiv(1., 0.), INFINITY, FE_DIVBYZERO);
}

static void text(void) {
    char bytes[40], *end;
    int32_t number;
    assert(strtol("-0b101", &end, 0) == -5 && strtoull("0B11", &end, 2) == 3 && !*end);
    assert(strtol("0b2", &end, 0) == 0 && *end == 'b' && strtol("0b1", &end, 16) == 0xb1);
    assert(wcstoumax(L"0b110", nullptr, 0) == 6);
    assert(sscanf("0b111", "%" SCNi32, &number) == 1 && number == 7);
    assert(swscanf(L"0b11", L"%i", &number) == 1 && number == 3);
    sprintf(bytes, "%" PRIb32 " %#" PRIB64, 5, 2L);
    assert(strcmp(bytes, "101 0B10") == 0);

    mbstate_t state = {};
    char8_t unit;
    assert(mbrtoc8(&unit, "\u20ac", 3, &state) == 3 && unit == 0xe2);
    assert(mbrtoc8(&unit, "", 1, &state) == (size_t)-3 && unit == 0x82);
    assert(mbrtoc8(&unit, "", 1, &state) == (size_t)-3 && unit == 0xac && mbsinit(&state));
    assert(c8rtomb(bytes, 0xc2, &state) == 0 && c8rtomb(bytes, 0xa3, &state) == 2);
    assert(c8rtomb(bytes, 0xa3, &state) == (size_t)-1 && errno == EILSEQ);
}

int main() {
    struct timespec resolution;
    mathematics();
    text();
    assert(timespec_getres(&resolution, TIME_UTC) == TIME_UTC && resolution.tv_nsec > 0);
    assert(timespec_getres(&resolution, 99) == 0);
    struct timespec real, steady;
    assert(timespec_get(&real, TIME_UTC) == TIME_UTC && timespec_get(&steady, 0) == 0);
    assert(timespec_get(&steady, TIME_MONOTONIC) == TIME_MONOTONIC && steady.tv_sec < real.tv_sec);
    assert(timespec_get(&steady, TIME_ACTIVE) == TIME_ACTIVE && steady.tv_sec < 3600);
    assert(timespec_getres(&resolution, TIME_THREAD_ACTIVE) == TIME_THREAD_ACTIVE);
    void *block = aligned_alloc(256, 256);
    assert(memalignment(block) >= 256 && memalignment(nullptr) == 0);
    free_aligned_sized(block, 256, 256);
    block = malloc(10);
    free_sized(block, 10);
    assert(malloc(10) == block);
}

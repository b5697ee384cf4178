/* The functions of C23 that work on a number's encoding: neighbours, total order and payloads. */

#include "forms.h"
#include <string.h>

/* An encoding of any of the three types, at the top of two words. */
struct encoding {
    u64 high, low;
};

static inline int exponent_bits(size_t size) { return size == 4 ? 8 : size == 8 ? 11 : 15; }

static struct encoding load(const void *x, size_t size) {
    struct encoding bits = {0, 0};
    memcpy(&bits, x, size);
    return bits;
}

/* Moves a number that is no NaN to its neighbour, unless it is the infinity on that side. */
static void step(void *x, size_t size, struct wide value, bool down) {
    if (value.kind == INFINITE && value.negative == down) return;
    struct encoding bits = load(x, size), unit = {0, 1};
    shift_left(&unit.high, &unit.low, 128 - 8 * size);
    struct encoding less = {unit.low ? ~0UL : -unit.high, -unit.low};
    if (value.kind == ZERO) bits.high = (u64)down << 63;
    else if (value.negative != down) unit = less;
    add_words(&bits.high, &bits.low, unit.high, unit.low);
    memcpy(x, &bits, size);
}

static bool is_in_order(struct encoding x, struct encoding y, bool by_magnitude) {
    if (by_magnitude) {
        x.high &= ~TOP_BIT;
        y.high &= ~TOP_BIT;
    }
    if ((x.high ^ y.high) & TOP_BIT) return x.high & TOP_BIT;
    if (x.high == y.high && x.low == y.low) return true;
    return (x.high == y.high ? x.low < y.low : x.high < y.high) != x.high >> 63;
}

/* The fraction without its first bit, which tells a quiet NaN. */
static int payload_bits(size_t size) { return 8 * size - exponent_bits(size) - 2; }

static struct wide payload_of(struct wide x, size_t size) {
    if (!is_nan(x)) return negate(ONE);
    return from_words(x.high & (QUIET_BIT - 1), x.low, payload_bits(size) - 126, false);
}

static int set_payload(void *x, size_t size, struct wide payload, bool is_quiet) {
    struct encoding bits = {0, 0};
    int width = payload_bits(size);
    bool fits = payload.kind == ZERO ? is_quiet : payload.kind == NONZERO && is_integer(payload) &&
                                                      payload.exponent < width;
    fits &= !payload.negative;
    if (fits && payload.kind == NONZERO) {
        bits = (struct encoding){payload.high, payload.low};
        shift_right(&bits.high, &bits.low, 8 * size - 1 - payload.exponent);
    }
    if (fits) bits.high |= (~0UL << 1 | is_quiet) << (62 - exponent_bits(size)) & ~TOP_BIT;
    memcpy(x, &bits, size);
    return !fits;
}

#define FORMS(type, suffix, type_name, unused)                                                  \
    static type next##suffix(type x, bool down) {                                               \
        struct wide value = from_##type_name(x);                                                \
        if (is_nan(value)) return to_##type_name(value, FLAGS_ONLY);                            \
        step(&x, sizeof x, value, down);                                                        \
        return x;                                                                               \
    }                                                                                           \
    PUBLIC type nextup##suffix(type x) { return next##suffix(x, false); }                       \
    PUBLIC type nextdown##suffix(type x) { return next##suffix(x, true); }                      \
    PUBLIC int totalorder##suffix(const type *x, const type *y) {                               \
        return is_in_order(load(x, sizeof *x), load(y, sizeof *y), false);                      \
    }                                                                                           \
    PUBLIC int totalordermag##suffix(const type *x, const type *y) {                            \
        return is_in_order(load(x, sizeof *x), load(y, sizeof *y), true);                       \
    }                                                                                           \
    PUBLIC type getpayload##suffix(const type *x) {                                             \
        return to_##type_name(payload_of(from_##type_name(*x), sizeof *x), FLAGS_ONLY);         \
    }                                                                                           \
    PUBLIC int setpayload##suffix(type *x, type payload) {                                      \
        return set_payload(x, sizeof *x, from_##type_name(payload), true);                      \
    }                                                                                           \
    PUBLIC int setpayloadsig##suffix(type *x, type payload) {                                   \
        return set_payload(x, sizeof *x, from_##type_name(payload), false);                     \
    }                                                                                           \
    PUBLIC int canonicalize##suffix(type *result, const type *x) {                              \
        *result = to_##type_name(from_##type_name(*x), FLAGS_ONLY);                             \
        return 0;                                                                               \
    }

FOR_EACH_TYPE(FORMS, )

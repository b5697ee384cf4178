/* Reports of undefined operations, and the tests that are too long to stand in line. */

#include "site.h"
#include <bits/decimal_io.h>
#include <fenv.h>
#include <string.h>

/* Only a program with decimals has any to convert. */
__attribute__((weak)) __typeof__(__dfp_to_digits) __dfp_to_digits;

/* This file serves both encodings. So a decimal goes through `...` as its bits, and these are not
 * string literals, by which the compiler would mark the object as DPD. */
static const char decimal_formats[][5] = {{'%', 'H', 'a'}, {'%', 'D', 'a'}, {'%', 'D', 'D', 'a'}};

static void print_wide(__int128 value) {
    const long split = 1000000000000000000;
    __int128 high = value / split;
    long low = value % split;
    if (!high) return __sanitizer_print("%ld", low);
    print_wide(high);
    __sanitizer_print("%018ld", low < 0 ? -low : low);
}

static void print_value(enum kind kind, const union cell *value) {
    u64 high = value->words[0];
    switch (kind) {
    case NONE: break;
    case SIGNED: return __sanitizer_print("%ld", high);
    case UNSIGNED: return __sanitizer_print("%lu", high);
    case WIDE: return print_wide(value->wide);
    case ADDRESS: return __sanitizer_print("%#lx", high);
    case F32: return __sanitizer_print("%g", value->f32);
    case F64: return __sanitizer_print("%g", value->f64);
    case F128: return __sanitizer_print("%Lg", value->f128);
    case D32: return __sanitizer_print(decimal_formats[0], (u64)value->word);
    case D64: return __sanitizer_print(decimal_formats[1], high);
    case D128: return __sanitizer_print(decimal_formats[2], value->f128);
    }
}

void __sanitizer_report(struct site *site, enum finding finding, const char *title,
                        const union cell *values, struct origin origin) {
    if (!(site->pending & finding)) return;
    site->pending &= ~finding;
    fenv_t environment;
    feholdexcept(&environment);
    __sanitizer_print("%s:%u:%u: runtime error: %s", site->file, site->line, site->column, title);
    const char *text = site->message;
    for (const char *mark; (mark = strchr(text, '%')); text = mark + 2) {
        __sanitizer_print("%.*s", (int)(mark - text), text);
        print_value(site->kinds[mark[1] - '0'], &values[mark[1] - '0']);
    }
    __sanitizer_print("%s\n", text);
    u32 trace[TRACE_DEPTH];
    __sanitizer_trace(trace, origin);
    __sanitizer_print_trace(NULL, trace, TRACE_DEPTH);
    fesetenv(&environment);
    if (site->fatal & finding) __sanitizer_stop();
}

static void report_integers(struct site *site, u64 first, u64 second, struct origin origin) {
    union cell values[] = {{{first}}, {{second}}};
    __sanitizer_report(site, UNDEFINED, "", values, origin);
}

void __ubsan_report(struct site *site, u64 first, u64 second) {
    if (site->pending) report_integers(site, first, second, ENTERED(NULL));
}

void __ubsan_check_product(struct site *site, long left, long right) {
    long product = (u64)left * right;
    int padding = 64 - site->detail;
    bool wraps = left == -1 ? right && product == right : left && product / left != right;
    if (wraps || (long)((u64)product << padding) >> padding != product) {
        report_integers(site, left, right, ENTERED(NULL));
    }
}

/* The integer part of a floating value, which is worked out without touching a flag. */
struct whole {
    bool is_negative, is_huge;
    u64 magnitude;
};

static struct whole whole_of_binary(enum kind kind, const union cell *value) {
    int exponent_bits = kind == F32 ? 8 : kind == F64 ? 11 : 15;
    u64 high = kind == F32 ? (u64)value->word << 32 : value->words[0];
    u64 low = kind == F128 ? value->words[1] : 0;
    int exponent = (high << 1 >> (64 - exponent_bits)) - ((1 << (exponent_bits - 1)) - 1);
    u64 significand = 1UL << 63 | high << exponent_bits | low >> (64 - exponent_bits);
    bool is_word = exponent >= 0 && exponent < 64;
    return (struct whole){high >> 63, exponent >= 64, is_word ? significand >> (63 - exponent) : 0};
}

static struct whole whole_of_decimal(enum kind kind, const union cell *value) {
    struct __dfp_digits number;
    __dfp_to_digits(&number, value, 4 << (kind - D32), __DFP_ALL_DIGITS, 0);
    struct whole whole = {number.negative, number.kind != __DFP_FINITE, 0};
    for (int index = 0; !whole.is_huge && index < number.count + number.exponent; index++) {
        u64 digit = index < number.count ? number.digits[index] - '0' : 0;
        whole.is_huge = whole.magnitude > (~0UL - digit) / 10;
        whole.magnitude = 10 * whole.magnitude + digit;
    }
    return whole;
}

void __ubsan_check_conversion(struct site *site, const union cell *value) {
    if (!site->pending) return;
    enum kind kind = site->kinds[0];
    struct whole whole = (kind >= D32 ? whole_of_decimal : whole_of_binary)(kind, value);
    u64 limit = ~0UL >> (64 - site->detail) >> site->is_signed;
    if (whole.is_negative) limit = site->is_signed ? limit + 1 : 0;
    if (whole.is_huge || whole.magnitude > limit) {
        __sanitizer_report(site, UNDEFINED, "", value, ENTERED(NULL));
    }
}

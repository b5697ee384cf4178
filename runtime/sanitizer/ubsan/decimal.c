/* Judges a decimal result that is a NaN or an infinity, or that fills its format and so may have
 * been rounded. It works on encodings and digits, and never on the flags, which are the program's.
 *
 * The first value of a site is the result, and the others are its operands. */

#include "site.h"
#include <bits/decimal_io.h>

/* The bits of a sum's `detail`. With three operands, the first two are factors. */
enum { IS_SUM = 1, SUBTRACTS = 2 };

enum class { FINITE, INFINITE, QUIET_NAN, SIGNALING_NAN };

/* A sum is expected to round a term that is itself rounded, such as a quotient. So a term counts as
 * exact only if it has few places, or is short and not part of a fused operation. Compiled code
 * (frontend/lower/sanitize/decimal.ts) tests the same limits more loosely, before it calls. */
static const struct format {
    byte exponent_bits, short_digits, few_places;
    short bias;
} formats[] = {[D32] = {8, 3, 2, 101}, [D64] = {10, 9, 4, 398}, [D128] = {14, 18, 8, 6176}};

static inline u64 first_word(enum kind kind, const union cell *value) {
    return kind == F32 || kind == D32 ? (u64)value->word << 32 : value->words[0];
}

static inline enum class class_of(enum kind kind, const union cell *value) {
    u64 bits = first_word(kind, value) << 1;
    if (kind >= D32) {
        if (bits >> 60 != 15) return FINITE;
        return bits >> 59 == 30 ? INFINITE : bits >> 58 & 1 ? SIGNALING_NAN : QUIET_NAN;
    }
    int exponent_bits = kind == F32 ? 8 : kind == F64 ? 11 : 15;
    if (kind < F32 || ~bits >> (64 - exponent_bits)) return FINITE;
    return bits << exponent_bits || (kind == F128 && value->words[1]) ? QUIET_NAN : INFINITE;
}

NOINLINE static void check_special(struct site *site, const union cell *values,
                                   struct origin origin) {
    bool is_nan = class_of(site->kinds[0], values) != INFINITE;
    for (int index = 1; index < 4 && site->kinds[index]; index++) {
        enum class class = class_of(site->kinds[index], &values[index]);
        if (is_nan ? class == QUIET_NAN : class != FINITE) return;
    }
    if (is_nan) __sanitizer_report(site, MADE_NAN, "a NaN is made: ", values, origin);
    else __sanitizer_report(site, MADE_INFINITY, "an infinity is made: ", values, origin);
}

/* Digits are numbers here, with the least significant first. */
struct term {
    int sign, exponent, count;
    byte digits[2 * 34];
};

static void read_term(struct term *term, enum kind kind, const union cell *value) {
    *term = (struct term){.sign = 1};
    if (kind < D32) {
        u64 bits = value->words[0], rest = kind == SIGNED && (long)bits < 0 ? -bits : bits;
        for (; rest; rest /= 10) term->digits[term->count++] = rest % 10;
        return;
    }
    struct __dfp_digits number;
    __dfp_to_digits(&number, value, 4 << (kind - D32), __DFP_ALL_DIGITS, 0);
    if (number.negative) term->sign = -1;
    term->exponent = number.exponent;
    while (number.count > 0) term->digits[term->count++] = number.digits[--number.count] - '0';
}

static void multiply(struct term *term, const struct term *factor) {
    struct term product = {term->sign * factor->sign, term->exponent + factor->exponent};
    for (int row = 0; row < factor->count; row++) {
        for (int column = 0, carry = 0; column <= term->count; column++) {
            carry += product.digits[row + column] + factor->digits[row] * term->digits[column];
            product.digits[row + column] = carry % 10;
            carry /= 10;
        }
    }
    product.count = term->count + factor->count;
    while (product.count > 1 && product.digits[product.count - 1] == 0) product.count--;
    *term = product;
}

static int digit_at(const struct term *term, int place) {
    unsigned index = place - term->exponent;
    return index < (unsigned)term->count ? term->sign * term->digits[index] : 0;
}

static bool has_digits_below(const struct term *term, int place) {
    for (int index = 0; index < term->count && term->exponent + index < place; index++) {
        if (term->digits[index]) return true;
    }
    return false;
}

static bool sum_has_digits_below(const struct term *left, const struct term *right, int place) {
    int at = left->exponent < right->exponent ? left->exponent : right->exponent;
    for (int carry = 0; at < place; at++, carry /= 10) {
        carry += digit_at(left, at) + digit_at(right, at);
        if (carry % 10) return true;
    }
    return false;
}

static bool loses_exact_digits(const struct site *site, const struct term *term, int place) {
    const struct format *format = &formats[site->kinds[0]];
    bool is_short = !site->kinds[3] && term->count <= format->short_digits;
    return (is_short || term->exponent >= -format->few_places) && has_digits_below(term, place);
}

NOINLINE static void check_digits(struct site *site, const union cell *values, int place,
                                  struct origin origin) {
    struct term left, right;
    read_term(&left, site->kinds[1], &values[1]);
    if (site->detail & IS_SUM) {
        read_term(&right, site->kinds[2], &values[2]);
        if (site->kinds[3]) {
            multiply(&left, &right);
            read_term(&right, site->kinds[3], &values[3]);
        }
        if (site->detail & SUBTRACTS) right.sign = -right.sign;
        if (!loses_exact_digits(site, &left, place) && !loses_exact_digits(site, &right, place))
            return;
        if (!sum_has_digits_below(&left, &right, place)) return;
    } else if (!has_digits_below(&left, place)) return;
    __sanitizer_report(site, DROPPED_DIGITS, "digits are dropped: ", values, origin);
}

/* What the encoding shows at a glance. */
struct shape {
    int exponent;
    bool may_be_short;
};

static inline struct shape shape_of(const struct site *site, const union cell *value) {
    const struct format *format = &formats[site->kinds[0]];
    u64 bits = first_word(site->kinds[0], value) << 1;
    int width = format->exponent_bits;
    u64 from_exponent = bits >> 62 == 3 ? bits << 2 : bits;
    int exponent = from_exponent >> (64 - width);
    if (!site->is_bid) exponent = from_exponent >> 62 << (width - 2) | bits << 5 >> (66 - width);
    /* Ten bits hold three digits in either encoding. */
    int long_bits = site->kinds[0] == D32 ? 10 : site->kinds[0] == D64 ? 20 : 46;
    return (struct shape){exponent - format->bias, bits << (width + 3) >> (64 - long_bits) == 0};
}

/* This spares most sums the reading of their digits. */
static bool may_lose_exact_digits(const struct site *site, const union cell *values, int place) {
    struct shape terms[] = {shape_of(site, &values[1]), shape_of(site, &values[2])};
    if (site->kinds[3]) {
        terms[0].exponent += terms[1].exponent;
        terms[1] = shape_of(site, &values[3]);
        terms[0].may_be_short = terms[1].may_be_short = false;
    }
    int least = -formats[site->kinds[0]].few_places;
    for (int index = 0; index < 2; index++) {
        struct shape term = terms[index];
        if (term.exponent < place && (term.may_be_short || term.exponent >= least)) return true;
    }
    return false;
}

void __ubsan_check_decimal(struct site *site, const union cell *values) {
    if (!site->pending) return;
    if (class_of(site->kinds[0], values) != FINITE) {
        check_special(site, values, ENTERED(NULL));
        return;
    }
    if (!(site->pending & DROPPED_DIGITS)) return;
    int place = shape_of(site, values).exponent;
    if (site->detail & IS_SUM && !may_lose_exact_digits(site, values, place)) return;
    check_digits(site, values, place, ENTERED(NULL));
}

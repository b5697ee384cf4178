/* Reading numbers from text (C23 7.24.1.6), in one pass and constant space: digits beyond those
 * that can affect rounding only set the sticky bit. */
#include <bits/locale.h>
#include <stddef.h>

#include "../fast/amount.h"
#include "../fast/decimal128.h"
#include "../fast/decimal32.h"
#include "library.h"

/* A written exponent saturates here, far beyond the length of any string. */
#define EXPONENT_LIMIT 100000000000000000l

/* Any greater power of two overflows or underflows every format alike. */
enum { BINARY_EXPONENT_LIMIT = 22000 };

static char lower_case(char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; }

/* The value of a digit or letter, or 36 for any other character. */
static int digit_value(char c) {
    if (c >= '0' && c <= '9') return c - '0';
    c = lower_case(c);
    return c >= 'a' && c <= 'z' ? c - 'a' + 10 : 36;
}

/* Moves past a word, in either case, if the text starts with it. */
static bool skip_word(const char **text, const char *word) {
    const char *at = *text;
    for (; *word; word++) {
        if (lower_case(*at++) != *word) return false;
    }
    *text = at;
    return true;
}

INLINE const char *skip_spaces(const char *text) {
    while (*text == ' ' || (*text >= '\t' && *text <= '\r')) text++;
    return text;
}

static bool starts_significand(const char *text, int radix) {
    return digit_value(text[*text == __decimal_point]) < radix;
}

/* Reads digits and a point. The exponent of x then counts powers of the radix. Digits gather in a
 * word before they join the coefficient. */
INLINE const char *read_significand(struct number *x, const char *text, int radix, long limbs) {
    uint64_t group = 0, scale = 1;
    bool fraction = false;
    for (;; text++) {
        int digit = digit_value(*text);
        if (RARELY(digit >= radix)) {
            if (*text != __decimal_point || fraction) break;
            fraction = true;
            continue;
        }
        x->exponent -= fraction;
        if (x->coefficient.length >= limbs) {
            x->sticky |= digit != 0;
            x->exponent++;
            continue;
        }
        group = group * radix + digit;
        scale *= radix;
        if (RARELY(scale >> 28 != 0)) {
            __nat_scale(&x->coefficient, scale, group);
            group = 0;
            scale = 1;
        }
    }
    __nat_scale(&x->coefficient, scale, group);
    return text;
}

static long read_exponent(const char **text, char letter) {
    const char *at = *text;
    if (lower_case(*at++) != letter) return 0;
    bool negative = *at == '-';
    if (negative || *at == '+') at++;
    long value = 0;
    for (; digit_value(*at) < 10; *text = ++at) value = min(value * 10 + *at - '0', EXPONENT_LIMIT);
    return negative ? -value : value;
}

static const char *read_decimal(struct number *x, const char *text) {
    text = read_significand(x, text, 10, 5);
    x->exponent += read_exponent(&text, 'e');
    return text;
}

static const char *read_hexadecimal(struct number *x, const char *text, long precision) {
    text = read_significand(x, text, 16, 15);
    long exponent = 4 * x->exponent + read_exponent(&text, 'p');
    x->exponent = 0;
    __dfp_scale_by_two(x, max(min(exponent, BINARY_EXPONENT_LIMIT), -BINARY_EXPONENT_LIMIT));
    if (!x->sticky) __dfp_prefer_exponent(x, 0, precision);
    return text;
}

/* Makes x a NaN and skips a d-char-sequence, which is the payload if it is a number that fits. */
static const char *read_payload(struct number *x, const char *text, long precision) {
    x->kind = __DFP_QUIET_NAN;
    bool usable = true;
    for (; digit_value(*text) < 36 || *text == '_'; text++) {
        usable = usable && digit_value(*text) < 10 && digits_of(x) < precision - 1;
        if (usable) __nat_scale(&x->coefficient, 10, digit_value(*text));
    }
    if (!usable) x->coefficient.length = 0;
    return text;
}

static const char *read_nan(struct number *x, const char *text, long precision) {
    x->kind = __DFP_QUIET_NAN;
    if (*text != '(') return text;
    const char *end = read_payload(x, text + 1, precision);
    if (*end == ')') return end + 1;
    x->coefficient.length = 0;
    return text;
}

/* Returns the end of the subject sequence, or null if there is none. */
static const char *read_number(struct number *x, const char *text, long precision) {
    text = skip_spaces(text);
    __dfp_set(x, *text == '-', 0, 0);
    if (*text == '-' || *text == '+') text++;

    if (text[0] == '0' && lower_case(text[1]) == 'x' && starts_significand(text + 2, 16)) {
        return read_hexadecimal(x, text + 2, precision);
    }
    if (starts_significand(text, 10)) return read_decimal(x, text);
    if (skip_word(&text, "nan")) return read_nan(x, text, precision);
    if (skip_word(&text, "inf")) {
        skip_word(&text, "inity");
        x->kind = __DFP_INFINITE;
        return text;
    }
    x->negative = false;
    return NULL;
}

OUT_OF_LINE void read_generally(void *value, int size, const char *text, char **end) {
    const struct format *format = format_of_size(size);
    struct number x;
    const char *rest = read_number(&x, text, format->precision);
    if (end) *end = (char *)(rest ? rest : text);
    begin_call();
    __dfp_store(value, &x, format);
    __dfp_end_call();
}

/* Appends a digit to a word, which wraps if there are too many, and moves past it. */
INLINE bool read_digit(const char **text, uint64_t *word) {
    uint64_t digit = *(const unsigned char *)*text - (uint64_t)'0';
    if (RARELY(digit > 9)) return false;
    *word = *word * 10 + digit;
    ++*text;
    return true;
}

/* A taken branch costs almost as much as a digit, so there are four to a pass. */
INLINE const char *read_digits(const char *text, uint64_t *word) {
    while (read_digit(&text, word) && read_digit(&text, word) && read_digit(&text, word) &&
           read_digit(&text, word)) {
    }
    return text;
}

/* A sign, digits and a point. */
struct numeral {
    uint64_t sign, word;
    long digits, places;
    const char *end;
};

INLINE struct numeral read_numeral(const char *text) {
    struct numeral n = {0};
    if (RARELY(*text < '.')) {
        text = skip_spaces(text);
        n.sign = *text == '-' ? SIGN : 0;
        text += *text == '-' || *text == '+';
    }
    n.end = read_digits(text, &n.word);
    n.digits = n.end - text;
    if (USUALLY(*n.end == __decimal_point)) {
        text = n.end + 1;
        n.end = read_digits(text, &n.word);
        n.places = n.end - text;
        n.digits += n.places;
    }
    return n;
}

INLINE bool fits_word(struct numeral n) { return (uint64_t)(n.digits - 1) < 18; }

/* Most text has a few digits and a small exponent, so that it fits a word and is within range. */
__attribute__((noinline))
void __dfp_from_text(void *value, int size, const char *text, char **end) {
    struct numeral n = read_numeral(text);
    char next = *n.end | ('a' - 'A');
    if (RARELY(next == 'e')) n.places -= read_exponent(&n.end, 'e');
    if (RARELY(!fits_word(n) || next == 'x' || n.places < -64 || n.places > 64)) {
        read_generally(value, size, text, end);
        return;
    }
    if (end) *end = (char *)n.end;
    if (USUALLY(size == 8)) {
        *(uint64_t *)value = pack_amount(n.sign, SCALE_OF_ONE - n.places, n.word);
    } else if (size == 4) {
        *(_Decimal32 *)value = pack_word32(n.sign, BIAS32 - n.places, n.word);
    } else {
        *(_Decimal128 *)value = __dfp_pack128(n.sign, BIAS128 - n.places, (struct pair){0, n.word});
    }
}

static void make_nan(void *value, const char *tag, const struct format *format) {
    struct number x;
    __dfp_set(&x, false, 0, 0);
    if (*read_payload(&x, tag, format->precision) != '\0') x.coefficient.length = 0;
    __dfp_encode(value, &x, format);
}

#define READER(T, name)                                                                            \
    T name(const char *restrict text, char **restrict end) {                                       \
        T result;                                                                                  \
        __dfp_from_text(&result, sizeof result, text, end);                                        \
        return result;                                                                             \
    }

PUBLIC READER(_Decimal32, strtod32)
PUBLIC READER(_Decimal128, strtod128)
OUT_OF_LINE READER(_Decimal64, read_any64)

/* A numeral that no letter follows is read without a call. */
PUBLIC _Decimal64 strtod64(const char *restrict text, char **restrict end) {
    struct numeral n = read_numeral(text);
    if (RARELY(!fits_word(n)) || RARELY(*n.end >= 'A')) return read_any64(text, end);
    if (end) *end = (char *)n.end;
    return from_bits(pack_amount(n.sign, SCALE_OF_ONE - n.places, n.word));
}

#define DEFINE(T, N, format, ...)                                                                  \
    PUBLIC T nan##N(const char *tag) {                                                             \
        T result;                                                                                  \
        make_nan(&result, tag, format);                                                            \
        return result;                                                                             \
    }

EACH_WIDTH(DEFINE, )

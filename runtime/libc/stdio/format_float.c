/* printf's floating conversions. A value of either radix first becomes a string of decimal digits,
 * rounded once in its radix's own mode, and the two then share the layout. */

#include "../float/big_decimal.h"
#include "../float/wide.h"
#include "format.h"
#include <bits/decimal_io.h>
#include <fenv.h>
#include <string.h>

/* Linked only into a program that has decimal values. */
__attribute__((weak)) void __dfp_to_digits(struct __dfp_digits *, const void *, int,
                                           enum __dfp_cut, int);
__attribute__((weak)) long __dfp_write_plain(char *, u64, u64, long, long);

enum { DEFAULT_PRECISION = 6 };

/* The value text * 10^exponent. There is no leading zero, unless the value is zero. */
struct digits {
    char *text;
    long count, exponent;
    bool negative;
};

/* The power of ten that the first digit stands for. */
static long magnitude(const struct digits *digits) { return digits->count + digits->exponent - 1; }

static char style_of(const struct printer *printer) { return to_lower(printer->conversion); }
static bool is_upper_case(const struct printer *printer) { return printer->conversion < 'a'; }

static void print_special(struct printer *printer, bool negative, bool infinite) {
    const char *names = is_upper_case(printer) ? "NANINF" : "naninf";
    printer->flags &= ~ZERO_PAD;
    long padding = __begin_field(printer, sign_of(printer, negative), 3);
    __print_text(printer, names + 3 * infinite, 3);
    end_field(printer, padding);
}

/* Prints `count` digits from an index on. Indices outside the text hold zeros. */
static void print_run(struct printer *printer, const struct digits *digits, long from, long count) {
    long leading = from >= 0 ? 0 : -from < count ? -from : count;
    if (leading > 0) __print_repeated(printer, '0', leading);
    from += leading;
    count -= leading;
    long stored = digits->count - from < count ? digits->count - from : count;
    if (stored > 0) {
        __print_text(printer, digits->text + from, stored);
        count -= stored;
    }
    if (count > 0) __print_repeated(printer, '0', count);
}

/* Prints digits with the point after the first `point` of them, and then a suffix. */
static void print_number(struct printer *printer, const char *prefix, const struct digits *digits,
                         long point, long decimals, const char *suffix, size_t suffix_size) {
    long whole = point > 0 ? point : 1;
    bool has_point = decimals > 0 || printer->flags & ALTERNATE;
    long padding = __begin_field(printer, prefix, whole + has_point + decimals + suffix_size);
    print_run(printer, digits, point - whole, whole);
    if (has_point) __print_text(printer, ".", 1);
    print_run(printer, digits, point, decimals);
    if (suffix_size > 0) __print_text(printer, suffix, suffix_size);
    end_field(printer, padding);
}

static void print_with_exponent(struct printer *printer, const char *prefix,
                                const struct digits *digits, long decimals, char letter,
                                long exponent) {
    char buffer[24];
    char *end = buffer + sizeof buffer;
    char *start = __write_decimal(end, exponent < 0 ? -exponent : exponent);
    while (end - start < (style_of(printer) == 'a' ? 1 : 2)) *--start = '0';
    *--start = exponent < 0 ? '-' : '+';
    *--start = is_upper_case(printer) ? letter - 'a' + 'A' : letter;
    print_number(printer, prefix, digits, 1, decimals, start, end - start);
}

static void print_fixed(struct printer *printer, const struct digits *digits, long decimals) {
    const char *sign = sign_of(printer, digits->negative);
    print_number(printer, sign, digits, magnitude(digits) + 1, decimals, "", 0);
}

static void print_scientific(struct printer *printer, const struct digits *digits, long decimals) {
    const char *sign = sign_of(printer, digits->negative);
    print_with_exponent(printer, sign, digits, decimals, 'e', magnitude(digits));
}

static void print_general(struct printer *printer, struct digits *digits) {
    long power = magnitude(digits), shown = printer->precision;
    if (!(printer->flags & ALTERNATE)) {
        for (shown = digits->count; shown > 1 && digits->text[shown - 1] == '0';) shown--;
    }
    if (power < -4 || power >= printer->precision) print_scientific(printer, digits, shown - 1);
    else print_fixed(printer, digits, shown - 1 > power ? shown - 1 - power : 0);
}

/* Lays out digits that are already rounded for %e, %f or %g. */
static void print_rounded(struct printer *printer, struct digits *digits) {
    if (digits->text[0] == '0') digits->exponent = 0;
    if (style_of(printer) == 'f') print_fixed(printer, digits, printer->precision);
    else if (style_of(printer) == 'e') print_scientific(printer, digits, printer->precision);
    else print_general(printer, digits);
}

static long significant_digits(const struct printer *printer) {
    return printer->precision + (long)(style_of(printer) == 'e');
}

/* %Da shows the quantum (C23 7.23.6.1). */
static void print_quantum(struct printer *printer, const struct digits *digits) {
    if (digits->exponent <= 0 && digits->exponent >= -(digits->count + 5)) {
        print_fixed(printer, digits, -digits->exponent);
    } else {
        print_scientific(printer, digits, digits->count - 1);
    }
}

/* The usual forms of a decimal64 go straight into the stream's buffer. */
static bool print_plain(struct printer *printer, u64 bits) {
    char style = style_of(printer);
    bool is_plain = style == 'f' || (style == 'a' && printer->precision == NO_PRECISION);
    if (!is_plain || printer->flags != 0) return false;
    FILE *stream = printer->stream;
    byte *next = stream->write_next;
    long length = __dfp_write_plain((char *)next, stream->write_end - next, bits,
                                    printer->precision, printer->width);
    stream->write_next = next + length;
    printer->count += length;
    return length != 0;
}

static void print_decimal(struct printer *printer, va_list *arguments) {
    /* Unnamed arguments travel as bits, so the library needs no decimal type and no encoding. */
    union {
        u32 decimal32;
        u64 decimal64;
        long double decimal128;
    } value;
    int size = printer->length.bytes;
    if (size == 4) value.decimal32 = va_arg(*arguments, u32);
    else if (size == 8) value.decimal64 = va_arg(*arguments, u64);
    else value.decimal128 = va_arg(*arguments, long double);
    if (!__dfp_to_digits) {
        printer->failed = true;
        return;
    }
    if (size == 8 && print_plain(printer, value.decimal64)) return;

    /* No decimal value has this many places, so a larger precision rounds nothing either. */
    enum { EVERY_PLACE = 10000 };
    char style = style_of(printer);
    long wanted = significant_digits(printer);
    enum __dfp_cut cut = style == 'f' ? __DFP_FRACTION_DIGITS
                         : wanted > 0 ? __DFP_SIGNIFICANT_DIGITS
                                      : __DFP_ALL_DIGITS;
    struct __dfp_digits parts;
    __dfp_to_digits(&parts, &value, size, cut, wanted < EVERY_PLACE ? wanted : EVERY_PLACE);
    if (parts.kind != __DFP_FINITE) {
        print_special(printer, parts.negative, parts.kind == __DFP_INFINITE);
        return;
    }
    struct digits digits = {parts.digits, parts.count, parts.exponent, parts.negative};
    if (style == 'a') print_quantum(printer, &digits);
    else print_rounded(printer, &digits);
}

/* Whether dropping the digits from index `kept` on, which may be negative, rounds the rest up. */
static bool rounds_up(const struct digits *digits, long kept, int base) {
    int first = kept >= 0 ? digit_value(digits->text[kept]) : 0;
    bool rest = false;
    for (long index = kept >= 0 ? kept + 1 : 0; index < digits->count && !rest; index++) {
        rest = digits->text[index] != '0';
    }
    bool odd = kept > 0 && digit_value(digits->text[kept - 1]) & 1;
    bool half = first >= base / 2;
    return rounds_away(current_rounding(), digits->negative, odd, half,
                       rest || first != (half ? base / 2 : 0));
}

static void round_to_digits(struct digits *digits, long kept) {
    if (kept >= digits->count) return;
    bool up = rounds_up(digits, kept, 10);
    digits->exponent += digits->count - kept;
    digits->count = kept > 0 ? kept : 0;
    for (; up && digits->count > 0 && digits->text[digits->count - 1] == '9'; digits->count--) {
        digits->exponent++;
    }
    if (digits->count == 0) digits->text[digits->count++] = '0';
    digits->text[digits->count - 1] += up;
}

static void print_binary(struct printer *printer, struct wide value) {
    struct big_decimal exact;
    char text[MOST_EXACT_DIGITS + LIMB_DIGITS];
    __big_decimal_from_binary(&exact, value.high, value.low, value.exponent - 127);
    struct digits digits = {text, __big_decimal_text(&exact, text), exact.exponent, value.negative};
    long before_point = style_of(printer) == 'f' ? magnitude(&digits) + 1 : 0;
    round_to_digits(&digits, before_point + significant_digits(printer));
    print_rounded(printer, &digits);
}

/* %a, with the leading digit 1, or 0 for a subnormal number. */
static void print_hexadecimal(struct printer *printer, struct wide value, int least_exponent) {
    enum { FRACTION_DIGITS = 28 };
    int exponent = value.kind == ZERO ? 0 : value.exponent;
    if (exponent < least_exponent) {
        shift_right_sticky(&value.high, &value.low, least_exponent - exponent);
        exponent = least_exponent;
    }
    const char *set = digit_set(printer);
    char text[1 + FRACTION_DIGITS];
    struct digits digits = {text, 1, 0, value.negative};
    text[0] = set[value.high >> 63];
    for (shift_left(&value.high, &value.low, 1); value.high | value.low;) {
        text[digits.count++] = set[value.high >> 60];
        shift_left(&value.high, &value.low, 4);
    }
    long decimals = printer->precision == NO_PRECISION ? digits.count - 1 : printer->precision;
    if (decimals + 1 < digits.count && rounds_up(&digits, decimals + 1, 16)) {
        char *last = text + decimals;
        while (*last == set[15]) *last-- = '0';
        *last = set[digit_value(*last) + 1];
    }
    char prefix[4];
    strcat(strcpy(prefix, sign_of(printer, value.negative)), is_upper_case(printer) ? "0X" : "0x");
    print_with_exponent(printer, prefix, &digits, decimals, 'p', exponent);
}

void __format_float(struct printer *printer, va_list *arguments) {
    char style = style_of(printer);
    if (style != 'a' && printer->precision == NO_PRECISION) printer->precision = DEFAULT_PRECISION;
    if (style == 'g' && printer->precision == 0) printer->precision = 1;
    if (printer->length.kind == DECIMAL) {
        print_decimal(printer, arguments);
        return;
    }
    bool is_long = printer->length.kind == LONG_DOUBLE;
    struct wide value = is_long ? from_long_double(va_arg(*arguments, long double))
                                : from_double(va_arg(*arguments, double));
    if (!is_finite(value)) print_special(printer, value.negative, value.kind == INFINITE);
    else if (style == 'a') print_hexadecimal(printer, value, is_long ? -16382 : -1022);
    else print_binary(printer, value);
}

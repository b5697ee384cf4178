/* Amounts of money, as POSIX specifies them. The modifiers H, D and DD take decimal amounts. */

#include "locale.h"
#include <monetary.h>
#include <stdlib.h>
#include <string.h>

/* Where the sign stands: the values of sign_posn. */
enum { BRACKETS, BEFORE_ALL, AFTER_ALL, BEFORE_SYMBOL, AFTER_SYMBOL };
/* The values of sep_by_space. */
enum { NO_SPACE, BESIDE_VALUE, BESIDE_SIGN };

struct request {
    const struct lconv *money;
    char fill;
    bool ungrouped, bracketed, without_symbol, left_justified, international;
    int width, left_precision, right_precision;
    struct length length;
};

/* What stands before and after the number. */
struct affixes {
    char before[16], after[16];
};

/* Keeps what fits, and counts it all. */
struct output {
    char *text;
    size_t size, length;
};

static void put(struct output *output, const char *text, size_t length) {
    if (output->length + length < output->size) memcpy(output->text + output->length, text, length);
    output->length += length;
}

static void put_text(struct output *output, const char *text) { put(output, text, strlen(text)); }

static void pad(struct output *output, char fill, long count) {
    for (; count > 0 && output->length < output->size; count--) put(output, &fill, 1);
}

static int or_default(char value, int usual) { return value == CHAR_MAX ? usual : value; }

#define CONVENTION(name, usual)                                                                    \
    or_default(request->international ? (negative ? money->int_n_##name : money->int_p_##name)     \
                                      : (negative ? money->n_##name : money->p_##name), usual)

static struct affixes affixes_of(const struct request *request, bool negative) {
    const struct lconv *money = request->money;
    bool precedes = CONVENTION(cs_precedes, true);
    int spacing = CONVENTION(sep_by_space, NO_SPACE);
    int place = request->bracketed ? BRACKETS : CONVENTION(sign_posn, BEFORE_ALL);
    const char *sign = !negative ? money->positive_sign : *money->negative_sign ?
                                   money->negative_sign : "-";
    char symbol[8] = "";
    if (request->without_symbol) spacing = NO_SPACE;
    else if (request->international) strncat(symbol, money->int_curr_symbol, 3);
    else strcat(symbol, money->currency_symbol);

    struct affixes affixes = {"", ""};
    char *near = precedes ? affixes.before : affixes.after;
    char *far = precedes ? affixes.after : affixes.before;
    const char *gap = spacing == BESIDE_VALUE ? " " : "";
    const char *sign_gap = spacing == BESIDE_SIGN ? " " : "";
    bool leads = place == BEFORE_SYMBOL || (place == BEFORE_ALL && precedes);
    bool trails = place == AFTER_SYMBOL || (place == AFTER_ALL && !precedes);
    if (place == BRACKETS && negative) strcat(affixes.before, "(");
    if (!precedes) strcat(near, gap);
    if (leads) strcat(strcat(near, sign), sign_gap);
    strcat(near, symbol);
    if (trails) strcat(strcat(near, sign_gap), sign);
    if (precedes) strcat(near, gap);
    if (place == BRACKETS && negative) strcat(affixes.after, ")");
    if (place != BRACKETS && !leads && !trails) {
        strcat(strcat(far, precedes ? sign_gap : sign), precedes ? sign : sign_gap);
    }
    return affixes;
}

static long count_separators(const char *grouping, size_t digits) {
    long count = 0;
    while (digits > 1) count += starts_group(grouping, --digits);
    return count;
}

/* `number` is as printf writes it. */
static void put_amount(struct output *output, const struct request *request, const char *number) {
    const struct lconv *money = request->money;
    bool negative = *number == '-';
    number += negative;
    const char *grouping = request->ungrouped || !is_digit(*number) ? "" : money->mon_grouping;
    struct affixes own = affixes_of(request, negative), other = affixes_of(request, !negative);
    size_t whole = is_digit(*number) ? strspn(number, "0123456789") : strlen(number);
    long room = request->left_precision;

    /* With a left precision, amounts of either sign line up. */
    if (room >= 0) pad(output, ' ', strlen(other.before) - strlen(own.before));
    put_text(output, own.before);
    if (room > (long)whole && (size_t)room < output->size) {
        room += count_separators(grouping, room) - count_separators(grouping, whole);
    }
    pad(output, request->fill, room - whole);
    for (size_t at = 0; at < whole; at++) {
        bool is_split = at > 0 && starts_group(grouping, whole - at);
        if (is_split) put_text(output, money->mon_thousands_sep);
        put(output, number + at, 1);
    }
    if (number[whole]) {
        put_text(output, *money->mon_decimal_point ? money->mon_decimal_point : ".");
        put_text(output, number + whole + 1);
    }
    put_text(output, own.after);
    if (room >= 0) pad(output, ' ', strlen(other.after) - strlen(own.after));
}

/* Reads from after the percent sign. Returns false if the specification is wrong. */
static bool read_request(struct request *request, const char **format) {
    bool has_plus = false;
    for (;;) {
        if (accept(format, '=')) request->fill = **format ? *(*format)++ : '\0';
        else if (accept(format, '^')) request->ungrouped = true;
        else if (accept(format, '+')) has_plus = true;
        else if (accept(format, '(')) request->bracketed = true;
        else if (accept(format, '!')) request->without_symbol = true;
        else if (accept(format, '-')) request->left_justified = true;
        else break;
    }
    request->width = read_number(format);
    if (accept(format, '#')) {
        if (!is_digit(**format)) return false;
        request->left_precision = read_number(format);
    }
    if (accept(format, '.')) {
        if (!is_digit(**format)) return false;
        request->right_precision = read_number(format);
    }
    if (**format && strchr("LHD", **format)) request->length = read_length(format);
    request->international = accept(format, 'i');
    return !(has_plus && request->bracketed) && (request->international || accept(format, 'n'));
}

/* Has printf round the next argument, and returns the text in allocated memory. */
static char *next_number(const struct request *request, va_list *arguments) {
    const struct lconv *money = request->money;
    char usual = request->international ? money->int_frac_digits : money->frac_digits, *text;
    int places = request->right_precision >= 0 ? request->right_precision : or_default(usual, 2);
    int bytes = request->length.bytes, length;
    bool is_long = request->length.kind == LONG_DOUBLE;
    /* A decimal format as one literal would mark this object with an encoding. */
    char format[sizeof "%.*" + 3] = "%.*";
    strcat(format, is_long ? "Lf" : bytes == 16 ? "DDf" : bytes == 8 ? "Df" : bytes ? "Hf" : "f");
    if (is_long || bytes == 16) {
        length = asprintf(&text, format, places, va_arg(*arguments, long double));
    } else {
        /* Any narrower amount fills one slot, which is passed on as it is. */
        length = asprintf(&text, format, places, va_arg(*arguments, u64));
    }
    return length < 0 ? NULL : text;
}

static ssize_t format_money(char *text, size_t size, locale_t locale, const char *format,
                            va_list arguments) {
    struct output output = {text, size, 0};
    while (*format && output.length < size) {
        if (!accept(&format, '%') || *format == '%') {
            put(&output, format++, 1);
            continue;
        }
        struct request request = {conventions_of(locale, LC_MONETARY), ' ',
                                  .left_precision = -1, .right_precision = -1};
        if (!read_request(&request, &format)) return fail(EINVAL);
        if (request.right_precision > 0 && (size_t)request.right_precision >= size) {
            return fail(E2BIG);
        }
        char *number = next_number(&request, &arguments);
        if (!number) return -1;
        size_t start = output.length;
        put_amount(&output, &request, number);
        long padding = request.width - (long)(output.length - start);
        if (padding > 0 && !request.left_justified) {
            output.length = start;
            pad(&output, ' ', padding);
            put_amount(&output, &request, number);
        } else {
            pad(&output, ' ', padding);
        }
        free(number);
    }
    if (output.length >= size) return fail(E2BIG);
    text[output.length] = '\0';
    return output.length;
}

PUBLIC ssize_t strfmon(char *text, size_t size, const char *format, ...) {
    FORWARD(format_money, text, size, __current_locale, format);
}

PUBLIC ssize_t strfmon_l(char *text, size_t size, locale_t locale, const char *format, ...) {
    FORWARD(format_money, text, size, locale, format);
}

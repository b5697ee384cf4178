/* printf's numbers outside the C locale. Each is first written as it would be there, and then
 * copied with the locale's decimal point and, for the flag ', its groups. */

#include "locale.h"
#include <stdlib.h>
#include <string.h>

static void print_plain_integer(struct printer *printer, va_list *arguments) {
    int shift = (64 - 8 * printer->length.bytes) & 63;
    u64 bits = va_arg(*arguments, u64) << shift;
    bool is_signed = printer->conversion != 'u', negative = is_signed && (long)bits < 0;
    char digits[20], *end = digits + sizeof digits;
    char *start = __write_decimal(end, negative ? -(u64)((long)bits >> shift) : bits >> shift);
    if (printer->precision == NO_PRECISION) printer->precision = 1;
    else printer->flags &= ~ZERO_PAD;
    __begin_field(printer, is_signed ? sign_of(printer, negative) : "", 0);
    __print_repeated(printer, '0', printer->precision - (end - start));
    __print_text(printer, start, end - start);
}

static bool is_floating(char conversion) { return conversion && strchr("aAeEfFgG", conversion); }

/* Writes at most `size` bytes, unpadded, and returns the printer as it is after them. */
static struct printer print_plain(struct printer printer, char *text, size_t size, va_list *from) {
    FILE stream = {.write_next = (byte *)text, .write_end = (byte *)text + size,
                   .descriptor = NO_DESCRIPTOR};
    printer.stream = &stream;
    printer.count = printer.width = 0;
    if (is_floating(printer.conversion)) __format_float(&printer, from);
    else print_plain_integer(&printer, from);
    return printer;
}

static void copy_localized(struct printer *printer, const char *text) {
    const struct lconv *numeric = conventions_of(__current_locale, LC_NUMERIC);
    const char *separator = numeric->thousands_sep;
    char prefix[sizeof "-0x"] = "";
    size_t start = strspn(text, "+- ");
    if (text[start] == '0' && to_lower(text[start + 1]) == 'x') start += 2;
    memcpy(prefix, text, start);
    text += start;

    /* Leading zeros are not grouped. */
    size_t whole = strspn(text, "0123456789"), length = strlen(text), separators = 0;
    size_t grouped = printer->flags & GROUPED ? whole - strspn(text, "0") : 0;
    for (size_t left = 1; left < grouped; left++) {
        separators += starts_group(numeric->grouping, left);
    }
    size_t size = strlen(separator), counted = printer->counting == COUNTS_BYTES ? size : 1;
    long padding = __begin_field(printer, prefix, length + separators * counted);
    for (size_t at = 0; at < length; at++) {
        if (at < whole && whole - at < grouped && starts_group(numeric->grouping, whole - at)) {
            __print_text(printer, separator, size);
        }
        __print_text(printer, text[at] == '.' ? numeric->decimal_point : text + at, 1);
    }
    printer->count -= separators * (size - counted);
    end_field(printer, padding);
}

bool __print_localized(struct printer *printer, va_list *arguments) {
    char conversion = printer->conversion, room[128], *text = room;
    bool is_whole = conversion == 'd' || conversion == 'i' || conversion == 'u';
    if (!is_floating(conversion) && !(is_whole && printer->flags & GROUPED)) return false;
    va_list again;
    va_copy(again, *arguments);
    struct printer plain = print_plain(*printer, room, sizeof room, arguments);
    if (plain.count >= sizeof room && (text = malloc(plain.count + 1))) {
        print_plain(*printer, text, plain.count, &again);
    }
    printer->flags = plain.flags;
    printer->failed = plain.failed || !text;
    if (!printer->failed) {
        text[plain.count] = '\0';
        copy_localized(printer, text);
    }
    if (text != room) free(text);
    return true;
}

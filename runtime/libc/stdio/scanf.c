/* The loop over a scanf format, and the integer conversions. */

#include "scan.h"
#include <stdarg.h>

int __base_with_0b = 2;

enum outcome { MATCHED, MISMATCHED, OUT_OF_INPUT };

static void skip_space(struct scanner *scanner) {
    while (is_space(peek(scanner))) advance(scanner);
}

static bool skip_if(struct scanner *scanner, char wanted) {
    return to_lower(peek(scanner)) == wanted && advance(scanner);
}

/* Base 0 is chosen by the prefix. A number out of range saturates, as it does in strtol. */
static bool scan_integer(struct scanner *scanner, int base, bool is_signed, int bytes,
                         void *target) {
    bool negative = !skip_if(scanner, '+') && skip_if(scanner, '-');
    bool has_digits = skip_if(scanner, '0');
    if (has_digits && (base == 0 || base == 16) && skip_if(scanner, 'x')) {
        base = 16;
        has_digits = false;
    } else if (has_digits && (base == 2 || base == __base_with_0b) && skip_if(scanner, 'b')) {
        base = 2;
        has_digits = false;
    } else if (base == 0) {
        base = has_digits ? 8 : 10;
    }
    u64 value = 0, largest = is_signed ? (u64)LONG_MAX + negative : ULONG_MAX;
    bool overflowed = false;
    for (; digit_value(peek(scanner)) < base; has_digits = true) {
        int digit = digit_value(advance(scanner));
        if (value >> 57 && value > (largest - digit) / base) overflowed = true;
        value = value * base + digit;
    }
    if (overflowed) value = largest;
    else if (negative) value = -value;
    if (has_digits && target) store_integer(target, bytes, value);
    return has_digits;
}

static bool convert(struct scanner *scanner, const char **format, struct length length,
                    void *target) {
    if (**format == 'c' || **format == 's' || **format == '[') {
        return __scan_text(scanner, format, length.kind == LONG, target);
    }
    switch (to_lower(*(*format)++)) {
    case 'd': return scan_integer(scanner, 10, true, length.bytes, target);
    case 'i': return scan_integer(scanner, 0, true, length.bytes, target);
    case 'u': return scan_integer(scanner, 10, false, length.bytes, target);
    case 'b': return scan_integer(scanner, 2, false, length.bytes, target);
    case 'o': return scan_integer(scanner, 8, false, length.bytes, target);
    case 'x': return scan_integer(scanner, 16, false, length.bytes, target);
    case 'p': return scan_integer(scanner, 16, false, sizeof(void *), target);
    case 'a':
    case 'e':
    case 'f':
    case 'g': return __scan_float(scanner, length, target);
    default: return false;
    }
}

static enum outcome match_character(struct scanner *scanner, int wanted) {
    int next = peek(scanner);
    if (next != wanted) return next == EOF ? OUT_OF_INPUT : MISMATCHED;
    advance(scanner);
    return MATCHED;
}

/* A format numbers all of its arguments or none, so a numbered one leaves the list at its start. */
static void *next_target(va_list *arguments, int position) {
    if (position == 0) return va_arg(*arguments, void *);
    va_list rest;
    va_copy(rest, *arguments);
    while (--position > 0) (void)va_arg(rest, void *);
    return va_arg(rest, void *);
}

/* Carries out the specification that follows a percent sign. */
static enum outcome scan_field(struct scanner *scanner, const char **format, va_list *arguments,
                               int *assigned) {
    if (accept(format, '%')) {
        skip_space(scanner);
        return match_character(scanner, '%');
    }
    int position = read_position(format);
    void *target = accept(format, '*') ? NULL : next_target(arguments, position);
    int width = read_number(format);
    struct length length = read_length(format);
    if (accept(format, 'n')) {
        if (target) store_integer(target, length.bytes, scanner->count);
        return MATCHED;
    }
    if (**format != 'c' && **format != '[') skip_space(scanner);
    if (peek(scanner) == EOF) return OUT_OF_INPUT;
    if (width == 0 && **format == 'c') width = 1;
    if (width > 0) scanner->limit = scanner->count + width;
    if (!convert(scanner, format, length, target)) return MISMATCHED;
    scanner->limit = ULONG_MAX;
    *assigned += target != NULL;
    return MATCHED;
}

int __scan(FILE *stream, enum counting counting, const char *format, va_list arguments) {
    struct scanner scanner = {stream, counting, 0, ULONG_MAX};
    enum outcome outcome = MATCHED;
    int assigned = 0;
    while (outcome == MATCHED && *format) {
        int directive = __format_character(&scanner, &format);
        if (is_space(directive)) skip_space(&scanner);
        else if (directive == '%') outcome = scan_field(&scanner, &format, &arguments, &assigned);
        else outcome = match_character(&scanner, directive);
    }
    return outcome == OUT_OF_INPUT && assigned == 0 ? EOF : assigned;
}

PUBLIC int vfscanf(FILE *stream, const char *format, va_list arguments) {
    return __scan(stream, COUNTS_BYTES, format, arguments);
}

PUBLIC int vsscanf(const char *text, const char *format, va_list arguments) {
    FILE stream = {
        .read_next = (byte *)text, .read_end = (byte *)text, .descriptor = NO_DESCRIPTOR};
    return vfscanf(&stream, format, arguments);
}

PUBLIC int vscanf(const char *format, va_list arguments) {
    return vfscanf(stdin, format, arguments);
}

PUBLIC int scanf(const char *format, ...) { FORWARD(vfscanf, stdin, format); }
PUBLIC int fscanf(FILE *stream, const char *format, ...) { FORWARD(vfscanf, stream, format); }
PUBLIC int sscanf(const char *text, const char *format, ...) { FORWARD(vsscanf, text, format); }

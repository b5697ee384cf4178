/* The loop over a scanf format, and every conversion but the floating ones. */

#include "scan.h"
#include <stdarg.h>
#include <string.h>
#include <wchar.h>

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
    } else if (has_digits && base == 2 && skip_if(scanner, 'b')) {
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

/* Reads from after the opening bracket. Returns the place after the closing one, or null. */
static const char *read_set(const char *format, bool set[256]) {
    bool member = !accept(&format, '^');
    memset(set, !member, 256);
    const byte *first = (const byte *)format, *next = first;
    for (; *next != ']' || next == first; next++) {
        if (!*next) return NULL;
        if (*next == '-' && next != first && next[1] != ']' && next[-1] <= next[1]) {
            memset(set + next[-1], member, next[1] - next[-1]);
        } else {
            set[*next] = member;
        }
    }
    return (const char *)next + 1;
}

/* %c, %s and %[, the last of which has a set. */
static bool scan_text(struct scanner *scanner, char conversion, const bool *set, bool wide,
                      void *target) {
    mbstate_t state = {0};
    size_t stored = 0;
    for (int next; (next = peek(scanner)) != EOF;) {
        if (conversion == 's' ? is_space(next) : conversion == '[' && !set[next]) break;
        char character = advance(scanner);
        if (wide) {
            wchar_t *place = target ? (wchar_t *)target + stored : NULL;
            size_t size = mbrtowc(place, &character, 1, &state);
            if (size == (size_t)-1) return false;
            if (size == (size_t)-2) {
                /* The width counts characters, not bytes. */
                if (scanner->limit != ULONG_MAX) scanner->limit++;
                continue;
            }
        } else if (target) {
            ((char *)target)[stored] = character;
        }
        stored++;
    }
    if (conversion == 'c') return scanner->count == scanner->limit;
    if (stored > 0 && target) {
        if (wide) ((wchar_t *)target)[stored] = 0;
        else ((char *)target)[stored] = '\0';
    }
    return stored > 0;
}

static bool convert(struct scanner *scanner, const char **format, struct length length,
                    void *target) {
    char conversion = *(*format)++;
    bool wide = length.kind == LONG;
    bool set[256];
    switch (to_lower(conversion)) {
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
    case 'c':
    case 's': return scan_text(scanner, to_lower(conversion), NULL, wide, target);
    case '[':
        *format = read_set(*format, set);
        return *format && scan_text(scanner, '[', set, wide, target);
    default: return false;
    }
}

static enum outcome match_character(struct scanner *scanner, byte wanted) {
    int next = peek(scanner);
    if (next != wanted) return next == EOF ? OUT_OF_INPUT : MISMATCHED;
    advance(scanner);
    return MATCHED;
}

/* Carries out the specification that follows a percent sign. */
static enum outcome scan_field(struct scanner *scanner, const char **format, va_list *arguments,
                               int *assigned) {
    if (accept(format, '%')) {
        skip_space(scanner);
        return match_character(scanner, '%');
    }
    void *target = accept(format, '*') ? NULL : va_arg(*arguments, void *);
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

PUBLIC int vfscanf(FILE *stream, const char *format, va_list arguments) {
    struct scanner scanner = {stream, 0, ULONG_MAX};
    enum outcome outcome = MATCHED;
    int assigned = 0;
    while (outcome == MATCHED && *format) {
        char directive = *format++;
        if (is_space(directive)) skip_space(&scanner);
        else if (directive == '%') outcome = scan_field(&scanner, &format, &arguments, &assigned);
        else outcome = match_character(&scanner, directive);
    }
    return outcome == OUT_OF_INPUT && assigned == 0 ? EOF : assigned;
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

/* The loop over a printf format, and every conversion but the floating ones. */

#include "format.h"
#include <errno.h>
#include <string.h>
#include <wchar.h>

bool (*__convert_in_locale)(struct printer *, va_list *);

void __print_text(struct printer *printer, const char *text, size_t size) {
    FILE *stream = printer->stream;
    byte *next = stream->write_next;
    printer->count += size;
    /* Most pieces are a few bytes, which a loop copies sooner than a call would. */
    if (size <= 16 && size <= (size_t)(stream->write_end - next)) {
        stream->write_next = next + size;
        for (size_t index = 0; index < size; index++) next[index] = text[index];
    } else if (__stream_write(stream, text, size) < size) {
        printer->failed = true;
    }
}

void __print_repeated(struct printer *printer, char character, long count) {
    const char *run = character == '0' ? "0000000000000000" : "                ";
    for (; count > 0; count -= 16) __print_text(printer, run, count < 16 ? count : 16);
}

long __begin_field(struct printer *printer, const char *prefix, size_t size) {
    size_t prefix_size = 0;
    while (prefix[prefix_size]) prefix_size++;
    long padding = printer->width - (long)(prefix_size + size);
    int alignment = printer->flags & (LEFT | ZERO_PAD);
    if (padding > 0 && alignment == 0) __print_repeated(printer, ' ', padding);
    if (prefix_size > 0) __print_text(printer, prefix, prefix_size);
    if (padding > 0 && alignment == ZERO_PAD) __print_repeated(printer, '0', padding);
    return alignment & LEFT ? padding : 0;
}

char *__write_decimal(char *end, u64 value) {
    for (; value >> 32; value /= 10) *--end = '0' + value % 10;
    while (value) {
        /* Division by ten, exact below 2^32. */
        u64 tenth = value * 0xcccccccd >> 35;
        *--end = '0' + (value - tenth * 10);
        value = tenth;
    }
    return end;
}

static bool continues_character(char next) { return (next & 0xc0) == 0x80; }

/* How much UTF-8 text counts for in a width, a precision or the total. */
static inline size_t length_of(const struct printer *printer, const char *text, size_t size) {
    if (printer->counting == COUNTS_BYTES) return size;
    size_t length = 0;
    while (size > 0) length += !continues_character(text[--size]);
    return length;
}

/* Prints text that may go beyond ASCII. */
static inline void print_encoded(struct printer *printer, const char *text, size_t size) {
    printer->count -= size - length_of(printer, text, size);
    __print_text(printer, text, size);
}

static void print_bytes(struct printer *printer, const char *text, size_t size) {
    printer->flags &= ~ZERO_PAD;
    long padding = __begin_field(printer, "", length_of(printer, text, size));
    print_encoded(printer, text, size);
    end_field(printer, padding);
}

static size_t length_limit(const struct printer *printer) {
    return printer->precision == NO_PRECISION ? ULONG_MAX : (size_t)printer->precision;
}

/* The bytes in the first `count` characters of a string. */
static size_t size_of_characters(const char *text, size_t count) {
    size_t size = 0;
    while (text[size] && (continues_character(text[size]) || count-- > 0)) size++;
    return size;
}

static void print_string(struct printer *printer, const char *text) {
    size_t limit = length_limit(printer);
    if (!text) text = limit < sizeof "(null)" - 1 ? "" : "(null)";
    if (printer->counting == COUNTS_CHARACTERS) limit = size_of_characters(text, limit);
    const char *end = memchr(text, '\0', limit);
    print_bytes(printer, text, end ? (size_t)(end - text) : limit);
}

static size_t encode(struct printer *printer, char *bytes, wchar_t character) {
    size_t size = wcrtomb(bytes, character, NULL);
    if (size != (size_t)-1) return size;
    printer->failed = true;
    return 0;
}

static void print_wide_string(struct printer *printer, const wchar_t *text) {
    char bytes[MB_LEN_MAX];
    size_t limit = length_limit(printer), length = 0, count = 0;
    for (; length < limit && text[count]; count++) {
        size_t more = length_of(printer, bytes, encode(printer, bytes, text[count]));
        if (printer->failed) return;
        if (length + more > limit) break;
        length += more;
    }
    printer->flags &= ~ZERO_PAD;
    long padding = __begin_field(printer, "", length);
    for (size_t index = 0; index < count; index++) {
        print_encoded(printer, bytes, encode(printer, bytes, text[index]));
    }
    end_field(printer, padding);
}

static void print_character(struct printer *printer, int character) {
    char bytes[MB_LEN_MAX];
    bytes[0] = character;
    size_t size = printer->length.kind == LONG ? encode(printer, bytes, character) : 1;
    print_bytes(printer, bytes, size);
}

/* `digit_bits` is the logarithm of the base, or 0 for base ten. */
static void print_integer(struct printer *printer, const char *prefix, u64 value, int digit_bits) {
    char buffer[64];
    char *end = buffer + sizeof buffer, *start = end;
    if (digit_bits == 0) {
        start = __write_decimal(end, value);
    } else {
        const char *digits = digit_set(printer);
        for (; value; value >>= digit_bits) *--start = digits[value & ((1 << digit_bits) - 1)];
    }
    if (printer->precision == NO_PRECISION) printer->precision = 1;
    else printer->flags &= ~ZERO_PAD;
    long zeros = printer->precision - (end - start);
    if (zeros <= 0) zeros = printer->conversion == 'o' && printer->flags & ALTERNATE;
    long padding = __begin_field(printer, prefix, zeros + (end - start));
    if (zeros > 0) __print_repeated(printer, '0', zeros);
    __print_text(printer, start, end - start);
    end_field(printer, padding);
}

/* Every integer argument fills a slot of eight bytes, so any of them can be read as a long. This
 * moves its own bits to the top, for the caller to shift back with or without the sign. */
static inline u64 integer_argument(struct printer *printer, va_list *arguments, int *shift) {
    *shift = (64 - 8 * printer->length.bytes) & 63;
    return va_arg(*arguments, u64) << *shift;
}

static void print_signed(struct printer *printer, va_list *arguments) {
    int shift;
    long value = integer_argument(printer, arguments, &shift);
    value >>= shift;
    print_integer(printer, sign_of(printer, value < 0), value < 0 ? -(u64)value : (u64)value, 0);
}

static void print_unsigned(struct printer *printer, va_list *arguments, int digit_bits,
                           const char *alternate_prefix) {
    int shift;
    u64 value = integer_argument(printer, arguments, &shift);
    bool prefixed = value != 0 && printer->flags & ALTERNATE;
    print_integer(printer, prefixed ? alternate_prefix : "", value >> shift, digit_bits);
}

/* Returns false for a conversion that does not exist. */
static bool convert(struct printer *printer, va_list *arguments) {
    switch (printer->conversion) {
    case 'd':
    case 'i': print_signed(printer, arguments); return true;
    case 'u': print_unsigned(printer, arguments, 0, ""); return true;
    case 'o': print_unsigned(printer, arguments, 3, ""); return true;
    case 'x': print_unsigned(printer, arguments, 4, "0x"); return true;
    case 'X': print_unsigned(printer, arguments, 4, "0X"); return true;
    case 'b': print_unsigned(printer, arguments, 1, "0b"); return true;
    case 'B': print_unsigned(printer, arguments, 1, "0B"); return true;
    case 'c': print_character(printer, va_arg(*arguments, int)); return true;
    case 's': {
        const void *text = va_arg(*arguments, const void *);
        if (text && printer->length.kind == LONG) print_wide_string(printer, text);
        else print_string(printer, text);
        return true;
    }
    case 'p': {
        void *pointer = va_arg(*arguments, void *);
        if (pointer) print_integer(printer, "0x", (u64)pointer, 4);
        else print_bytes(printer, "(nil)", 5);
        return true;
    }
    case 'n':
        store_integer(va_arg(*arguments, void *), printer->length.bytes, printer->count);
        return true;
    case 'm': print_string(printer, strerror(errno)); return true;
    case '%': __print_text(printer, "%", 1); return true;
    case 'a':
    case 'A':
    case 'e':
    case 'E':
    case 'f':
    case 'F':
    case 'g':
    case 'G': __format_float(printer, arguments); return true;
    default: return false;
    }
}

static int read_flags(const char **format) {
    for (int flags = 0;; ++*format) {
        switch (**format) {
        case '-': flags |= LEFT; break;
        case '+': flags |= PLUS; break;
        case ' ': flags |= SPACE; break;
        case '#': flags |= ALTERNATE; break;
        case '0': flags |= ZERO_PAD; break;
        case '\'': flags |= GROUPED; break;
        default: return flags;
        }
    }
}

/* Whether the format converts its argument of this number as a value of sixteen bytes. */
static bool is_wide_argument(const char *format, int number) {
    while (*format) {
        if (*format++ != '%' || accept(&format, '%') || read_number(&format) != number) continue;
        if (*format != '$') continue;
        while (*format && *format < 'A' && *format != '%') format++;
        struct length length = read_length(&format);
        bool is_floating = *format == 'a' || *format == 'A' || (to_lower(*format) - 'e') < 3U;
        return length.bytes == 16 || (length.kind == LONG_DOUBLE && is_floating);
    }
    return false;
}

/* Moves to a numbered argument. */
NOINLINE static void seek_argument(const struct printer *printer, va_list *arguments, int number) {
    va_copy(*arguments, printer->first_argument);
    for (int earlier = 1; earlier < number; earlier++) {
        if (is_wide_argument(printer->format, earlier)) (void)va_arg(*arguments, long double);
        else (void)va_arg(*arguments, long);
    }
}

/* A width or a precision. */
static inline int read_amount(struct printer *printer, const char **format, va_list *arguments) {
    if (!accept(format, '*')) return read_number(format);
    int position = read_position(format);
    if (position) seek_argument(printer, arguments, position);
    return va_arg(*arguments, int);
}

/* Reads from after the percent sign, and returns the place of the conversion's letter. */
static const char *read_specification(struct printer *printer, const char *format,
                                      va_list *arguments) {
    int position = read_position(&format);
    printer->flags = read_flags(&format);
    printer->width = read_amount(printer, &format, arguments);
    if (printer->width < 0) {
        printer->flags |= LEFT;
        printer->width = printer->width == INT_MIN ? INT_MAX : -printer->width;
    }
    printer->precision = NO_PRECISION;
    if (accept(&format, '.')) {
        int precision = read_amount(printer, &format, arguments);
        if (precision >= 0) printer->precision = precision;
    }
    if (position) seek_argument(printer, arguments, position);
    printer->length = read_length(&format);
    printer->conversion = *format;
    return format;
}

int __format(FILE *stream, enum counting counting, const char *format, va_list arguments) {
    struct printer printer = {.stream = stream, .format = format, .counting = counting};
    va_copy(printer.first_argument, arguments);
    while (*format && !printer.failed) {
        const char *start = format;
        if (*format != '%') {
            while (*format && *format != '%') format++;
            print_encoded(&printer, start, format - start);
            continue;
        }
        format = read_specification(&printer, format + 1, &arguments);
        if (*format) format++;
        if (__convert_in_locale && __convert_in_locale(&printer, &arguments)) continue;
        /* An unknown specification is shown as it was written. */
        if (!convert(&printer, &arguments)) __print_text(&printer, start, format - start);
    }
    if (__stream_end_write(stream) != 0 || printer.failed) return -1;
    if (printer.count <= INT_MAX) return printer.count;
    errno = EOVERFLOW;
    return -1;
}

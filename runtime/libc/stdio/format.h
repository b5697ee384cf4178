/* The inside of printf. */

#ifndef LIBC_FORMAT_H
#define LIBC_FORMAT_H

#include "conversion.h"
#include "stream.h"
#include <stdarg.h>

enum { LEFT = 1, PLUS = 2, SPACE = 4, ALTERNATE = 8, ZERO_PAD = 16, GROUPED = 32 };
enum { NO_PRECISION = -1 };

/* One call of printf, and the conversion that it has reached. */
struct printer {
    FILE *stream;
    const char *format;
    va_list first_argument;
    enum counting counting;
    size_t count;
    bool failed;
    int flags, width, precision;
    struct length length;
    char conversion;
};

int __format(FILE *, enum counting, const char *format, va_list);
void __format_float(struct printer *, va_list *);

/* Set while the locale has its own way with numbers. Returns false if it leaves one alone. */
extern bool (*__convert_in_locale)(struct printer *, va_list *);

void __print_text(struct printer *, const char *text, size_t size);
void __print_repeated(struct printer *, char character, long count);

/* A field is a prefix, such as a sign, and a body of `size` bytes that the caller prints between
 * these two calls. They add the padding, and the first returns what the second needs. */
long __begin_field(struct printer *, const char *prefix, size_t size);

static inline void end_field(struct printer *printer, long padding) {
    if (padding > 0) __print_repeated(printer, ' ', padding);
}

static inline const char *sign_of(const struct printer *printer, bool negative) {
    return negative ? "-" : printer->flags & PLUS ? "+" : printer->flags & SPACE ? " " : "";
}

static inline const char *digit_set(const struct printer *printer) {
    return printer->conversion < 'a' ? "0123456789ABCDEF" : "0123456789abcdef";
}

/* Writes a number backwards from `end` and returns its start. Zero has no digits. */
char *__write_decimal(char *end, u64 value);

#endif

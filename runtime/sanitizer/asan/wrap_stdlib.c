#include "wrap.h"
#include <stdlib.h>

typedef int comparison(const void *, const void *);

CONVERTS(long, strtol, base)
CONVERTS(long long, strtoll, base)
CONVERTS(unsigned long, strtoul, base)
CONVERTS(unsigned long long, strtoull, base)
CONVERTS(float, strtof)
CONVERTS(double, strtod)
CONVERTS(long double, strtold)

static size_t integer_length(const char *text) {
    const char *end = text;
    while (is_space(*end)) end++;
    if (*end == '+' || *end == '-') end++;
    while (is_digit(*end)) end++;
    return end - text;
}

BEFORE(int, atoi, (const char *text), (text), READS(text, integer_length(text) + 1))
BEFORE(long, atol, (const char *text), (text), READS(text, integer_length(text) + 1))
BEFORE(long long, atoll, (const char *text), (text), READS(text, integer_length(text) + 1))

double WRAP(atof)(const char *text) {
    char *end;
    double result = strtod(text, &end);
    READS(text, end - text + 1);
    return result;
}

BEFORE(char *, getenv, (const char *name), (name), READS_TEXT(name))
BEFORE(void, qsort, (void *base, size_t count, size_t size, comparison *compare),
       (base, count, size, compare), WRITES(base, count * size))
BEFORE(int, strfromd, (char *to, size_t size, const char *format, double value),
       (to, size, format, value), WRITES(to, size))

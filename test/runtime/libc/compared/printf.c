/* Random combinations of flags, widths, precisions and values, in every rounding mode. */

#include "samples.h"
#include <errno.h>

static const char *random_format(const char *length, const char *conversions) {
    static char format[32];
    char *next = format;
    *next++ = '%';
    for (const char *flag = "-+ #0"; *flag; flag++) {
        if (between(0, 3) == 0) *next++ = *flag;
    }
    if (between(0, 1)) next += sprintf(next, "%d", between(1, 30));
    if (between(0, 2)) next += sprintf(next, ".%d", between(0, between(0, 3) ? 8 : 60));
    sprintf(next, "%s%c|", length, conversions[between(0, strlen(conversions) - 1)]);
    fputs(format, stdout);
    return format;
}

#define PRINT(length, conversions, value)                        \
    do {                                                         \
        const char *format = random_format(length, conversions); \
        printf(" %d\n", printf(format, value));                  \
    } while (0)

int main(void) {
    for (int round = 0; round < ROUNDS; round++) {
        fesetround(modes[round % 4]);
        PRINT("hh", "diuoxX", (int)patterned_word());
        PRINT("h", "diuoxX", (int)patterned_word());
        PRINT("", "diuoxXbB", (int)patterned_word());
        PRINT("l", "diuoxXb", patterned_word());
        PRINT("z", "du", patterned_word());
        PRINT("", "s", &"a string of some length"[between(0, 23)]);
        PRINT("", "c", between('!', '~'));
        PRINT("", "aAeEfFgG", any_double());
        PRINT("", "efg", between(-20000, 20000) / 16.);
        PRINT("L", "aAeEgG", any_long_double());
    }
    printf("%p %20p %-20p| %*d %-*d| %.*f %.*s\n", NULL, (void *)0x1234, (void *)1, -5, 1, 4, 2, -1,
           0.5, 2, "abc");
    errno = ENOENT;
    printf("%m|%30m|%-9.5m|%d\n", 7);
    printf("%.1074f\n%Lf\n%.11600Le\n", 0x1p-1074, 0x1.8p16383L, 0x1.fffp-16383L);
    return 0;
}

/* Text that lies on, just above and just below the boundaries between neighbouring numbers. */

#include "samples.h"
#include <errno.h>
#include <stdlib.h>

#define PARSE(type, function)         \
    errno = 0;                        \
    SHOW(type, function(text, &end)); \
    printf(" %d %d", (int)(end - text), errno == ERANGE)

static void parse(const char *text) {
    char *end;
    printf("%.60s", text);
    PARSE(float, strtof);
    PARSE(double, strtod);
    PARSE(long double, strtold);
    putchar('\n');
}

int main(void) {
    static const char *const texts[] = {
        "", "-", ".", "+.e1", " \t-0", "0e99999999999999999999", "1e", "1e+", "1.5.5", "0x",
        "0x.p1",
        "0x.8", "0X1P-1074", "0x1p-1075", "0x1.00000000000008000000000000000000001p0", "0x1p99999",
        "inf", "-INFINITY", "infinit", "nan", "-NaN(", "nan(0x12)", "nan(1z)", "nan()", "1e400",
        "1e-400", "1e5000", "-1e-5000", "1e99999999999999999999", "9007199254740993", "1e23",
        "0.000000000000000000000000000000000000000000001e45", "1.7976931348623159e308",
        "2.4703282292062328e-324", "1.18973149535723176508575932662800702e4932", "6.5e-4966",
    };
    static char text[2000];
    for (size_t index = 0; index < LENGTH(texts); index++) parse(texts[index]);
    for (int round = 0; round < ROUNDS; round++) {
        fesetround(modes[round % 4]);
        int digits = between(0, 40);
        sprintf(text, "%.*e", digits, any_double());
        parse(text);
        sprintf(text, "%.*Le", digits, any_long_double());
        parse(text);
        sprintf(text, "%.*La", digits, any_long_double());
        parse(text);
        int exponent = between(-1022, 1023);
        uint64_t high = next_word();
        uint64_t midway = next_word() >> 60 << 60 | 1UL << 59;
        sprintf(text, "%.800Le", long_double_with(exponent, high, midway));
        parse(text);
        text[800] = '1';
        parse(text);
    }
    return 0;
}

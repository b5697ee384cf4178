/* Truncation, counts, and conversions whose text the standard fixes. */

#include <assert.h>
#include <float.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

static char text[100];

#define EXPECT(expected, ...)                                                 \
    assert(snprintf(text, sizeof text, __VA_ARGS__) == sizeof expected - 1 && \
           strcmp(text, expected) == 0)

int main(void) {
    EXPECT("-9223372036854775808 ffffffff 0377", "%ld %x %#hho", LONG_MIN, -1, -1);
    EXPECT("[  +007] [7    ] [] [0]", "[%+6.3d] [%-05d] [%.0d] [%#.0o]", 7, 7, 0, 0);
    EXPECT("0 2 2 0.12 1e+01", "%.0f %.0f %.0f %.2f %.0e", 0.5, 1.5, 2.5, 0.125, 9.5);
    EXPECT("0.1000000000000000055511151231257827", "%.34f", 0.1);
    EXPECT("100000 1e+06 0.0001 1e-05 1.00", "%g %g %g %g %#.3g", 1e5, 1e6, 1e-4, 1e-5, 1.0);
    EXPECT("1.797693e+308 4.94066e-324", "%e %g", DBL_MAX, DBL_TRUE_MIN);
    EXPECT("0.333333333333333333333333333333333317", "%.36Lf", 1 / 3.0L);
    EXPECT("-0X1.8P+1 0x0p+0", "%A %a", -3.0, 0.0);

    int count;
    memset(text, '?', sizeof text);
    assert(snprintf(text, 4, "%5s%n%d", "ab", &count, 12) == 7 && count == 5);
    assert(memcmp(text, "   \0?", 5) == 0);
    assert(snprintf(NULL, 0, "%20000d", 1) == 20000);
    return 0;
}

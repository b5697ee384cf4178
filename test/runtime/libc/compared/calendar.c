/* Dates on either side of the epoch, and fields out of range. */

#include "samples.h"
#include <time.h>

int main(void) {
    static const char format[] = "%a %A %b %B %c %C %d %D %e %F %g %G %h %H %I %j %m %M %p %r "
                                 "%R %S %T %u %U %V %w %W %x %X %y %Y %z %% %Ey %Od "
                                 "%k %l %P %s %-d %-H %-j %-l";
    char text[400];
    for (int round = 0; round < ROUNDS; round++) {
        struct tm date = {0};
        date.tm_year = between(-800, 800);
        date.tm_mon = round % 2 ? 0 : between(-30, 30);
        date.tm_mday = between(-6, 8);
        date.tm_hour = between(-30, 30);
        date.tm_sec = between(-5000, 5000);
        time_t time = timegm(&date);
        size_t length = strftime(text, sizeof text, format, gmtime(&time));
        printf("%ld %zu %s %s", (long)time, length, text, asctime(&date));
        printf("%zu\n", strftime(text, between(0, 20), "%F", &date));
    }
    return 0;
}

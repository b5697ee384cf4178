/* Reading integers, the character classes, rand and the error texts. */

#include "samples.h"
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>

int main(void) {
    static const char *const texts[] = {
        "", " ", "+", "-0", "  42abc", "0x", "0xg", "0X1f", "-017", "089", "zz", "- 1", "101",
        "9223372036854775807", "9223372036854775808", "-9223372036854775808",
        "-9223372036854775809",
        "18446744073709551615", "18446744073709551616", "-18446744073709551615", "3w5e11264sgsg",
    };
    static const int bases[] = {0, 2, 8, 10, 16, 36};
    for (size_t text = 0; text < LENGTH(texts); text++) {
        for (size_t base = 0; base < LENGTH(bases); base++) {
            char *end;
            errno = 0;
            long value = strtol(texts[text], &end, bases[base]);
            printf("'%s' %d: %ld %d %d", texts[text], bases[base], value, (int)(end - texts[text]),
                   errno);
            errno = 0;
            unsigned long magnitude = strtoul(texts[text], NULL, bases[base]);
            printf(" %lu %d\n", magnitude, errno);
        }
    }
    for (int c = EOF; c < 256; c++) {
        printf("%d %d%d%d%d%d%d%d%d%d%d%d%d %d %d\n", c, !isalnum(c), !isalpha(c), !isblank(c),
               !iscntrl(c), !isdigit(c), !isgraph(c), !islower(c), !isprint(c), !ispunct(c),
               !isspace(c), !isupper(c), !isxdigit(c), tolower(c), toupper(c));
    }
    for (int round = 0; round < ROUNDS; round++) {
        printf("%d\n", rand());
        if (round % 40 == 39) srand(patterned_word());
    }
    printf("%s; %s; %s\n", strerror(ENOENT), strerror(EILSEQ), strerror(-7));
    return 0;
}

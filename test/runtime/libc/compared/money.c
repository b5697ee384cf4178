/* Numbers and amounts in each locale. money.txt is what glibc 2.36 prints, under QEMU, with the
 * locales that `localedef --big-endian` makes. */

#include <locale.h>
#include <monetary.h>
#include <stdio.h>
#include <stdlib.h>

static void show(const char *format) {
    static const double amounts[] = {1234567.891, -12.5};
    for (int at = 0; at < 2; at++) {
        char text[100];
        printf(strfmon(text, sizeof text, format, amounts[at]) < 0 ? " fails" : " [%s]", text);
    }
}

int main(void) {
    static const char *const names[] = {"C", "en_US.UTF-8", "en_GB.UTF-8", "en_IN.UTF-8",
                                        "de_DE.UTF-8", "de_CH.UTF-8", "fr_FR.UTF-8", "ja_JP.UTF-8"};
    for (int at = 0; at < 8; at++) {
        char *end;
        double read = 0;
        printf("%s", setlocale(LC_ALL, names[at]));
        printf(" %'d %'lu %'.2f %.2f %'g %'.1e %a", -1234567, 999UL, 1234567.891, 1e3, 1e5, 1e5,
               1.5);
        sscanf("2,5", "%lf", &read);
        printf(" %g %g %g\n", strtod("1,5", &end), strtod("1.5", &end), read);
        show("%n"), show("%i"), show("%(n"), puts("");
        show("%^-14.0i"), show("%=*^#8n"), show("%+(n"), puts("");
    }
    setlocale(LC_ALL, "en_US.UTF-8");
    printf("[%'12d] [%'-12d] [%'012d] [%'+012.1f] [%'5f]\n", 12345, 12345, 12345, 12345., 1 / 0.);
    show("%16n"), show("%=0#5n"), show("%#9.3i"), show("100%% %!.0n"), show("%d"), puts("");
}

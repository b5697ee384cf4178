/* Decimal amounts in locales, and the names that libdfp adds. */

#define _GNU_SOURCE
#define __STDC_WANT_DEC_FP__
#include <assert.h>
#include <dfp/math.h>
#include <errno.h>
#include <locale.h>
#include <monetary.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char text[400];

#define GIVES(function, expected, ...) \
    assert(function(text, sizeof text, __VA_ARGS__) == strlen(expected) && !strcmp(text, expected))

char *decoded64(_Decimal64, char *);

static void locales(void) {
    GIVES(snprintf, "1234567.50", "%'.2Df", 1234567.5DD);
    assert(!setlocale(LC_ALL, "xx_XX") && setlocale(LC_ALL, "en_US.utf8"));
    GIVES(snprintf, "1,234,567.50 -1,000 100", "%'.2Df %'.0Hf %'DDg", 1234567.5DD, -999.5DF, 1E2DL);
    assert(snprintf(text, sizeof text, "%'.0Df", 1E299DD) == 399 && !strncmp(text, "100,000,", 8));
    GIVES(strfmon, "$2.68 -$1,000.00 USD 0.10", "%Dn %Hn %DDi", 2.675DD, -1E3DF, 0.1DL);
    /* POSIX's own example. */
    GIVES(strfmon, " $   123.45 ($ 3,456.78)", "%(#5Dn%(#5Dn", 123.45DD, -3456.781DD);
    assert(strfmon(text, 5, "%Dn", 1.DD) == -1 && errno == E2BIG);

    assert(setlocale(LC_NUMERIC, "de_DE.UTF-8"));
    char *mixed = strdup(setlocale(LC_ALL, NULL));
    assert(setlocale(LC_ALL, "C") && setlocale(LC_ALL, mixed));
    assert(*localeconv()->decimal_point == ',' && *localeconv()->currency_symbol == '$');
    GIVES(snprintf, "1.234,50", "%'Da", strtod64("1234,50", NULL));
    GIVES(strfromd64, "0,25", "%.2f", 0.25DD);
    GIVES(strfromd64, "0,2", "%.1f", 0.25DD);
    assert(strtod128("1,5e-70", NULL) == 1.5E-70DL && strtod32("1.5", NULL) == 1);

    locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
    assert(strtod_l("1.5", NULL, plain) == 1.5 && strtod("1.5", NULL) == 1);
    assert(uselocale(plain) == LC_GLOBAL_LOCALE && strtod64("1.5", NULL) == 1.5DD);
    uselocale(LC_GLOBAL_LOCALE);
    setenv("LANG", "en_IN.UTF-8", 1);
    unsetenv("LC_ALL");
    unsetenv("LC_NUMERIC");
    assert(setlocale(LC_NUMERIC, ""));
    GIVES(snprintf, "1,23,45,678", "%'.0Df", 12345678.DD);
}

int main(void) {
    volatile _Decimal64 debit = -8.25DD, credit = 3.10DD, missing = DEC_NAN;
    assert(fmaxmagd64(debit, credit) == debit && fminmagd64(debit, credit) == credit);
    assert(fmaxmagd64(missing, credit) == credit && isnand64(fminmagd64(__builtin_nansd64(""), 1)));
    assert(fpclassifyd32(0) == FP_ZERO && isinfd128(-HUGE_VAL_D128) && !finited64(missing));
    assert(islessd64(debit, credit) && isunorderedd64(debit, missing) && signbitd64(debit));
    assert(M_PIdl == acosd128(-1) && M_Edl == expd128(1) && M_LN10dl == logd128(10));
    assert(!strcmp(decoded64(100.0DD, text), "+0,000,000,000,001,000E-1"));
    locales();
}

/* strtodN, strfromdN and the wide forms (C23 7.24.1 and 7.31). dfpcc only. */

#include <assert.h>
#include <errno.h>
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

static_assert(__STDC_IEC_60559_DFP__ == 202311L, "the whole library is there");

static int shows(_Decimal64 value, const char *format, const char *expected) {
    char text[64];
    int length = strfromd64(text, sizeof text, format, value);
    return length == (int)strlen(expected) && strcmp(text, expected) == 0;
}

static int reads(const char *text, const char *expected, const char *rest, int flags) {
    char *end;
    errno = 0;
    feclearexcept(FE_ALL_EXCEPT);
    _Decimal64 value = strtod64(text, &end);
    int range_error = flags & (FE_OVERFLOW | FE_UNDERFLOW);
    return fetestexcept(FE_ALL_EXCEPT) == flags && errno == (range_error ? ERANGE : 0) &&
           strcmp(end, rest) == 0 && shows(value, "%a", expected);
}

static void subject_sequences(void) {
    assert(reads(" \t+001.200x", "1.200", "x", 0) && reads("-.0e-3", "-0.0000", "", 0));
    assert(reads("5.e", "5", "e", 0) && reads("5e+", "5", "e+", 0));
    assert(reads("1.2.3", "1.2", ".3", 0));
    assert(reads(" -.e5", "0", " -.e5", 0) && reads("", "0", "", 0));
    assert(reads("-INFinity", "-inf", "", 0) && reads("infinit", "inf", "init", 0));
    assert(reads("nan(a_1)x", "nan", "x", 0) && reads("-NaN(1", "-nan", "(1", 0));
    assert(reads("0x1.8p+4", "24", "", 0) && reads("0X.1", "0.0625", "", 0));
    assert(reads("0xg", "0", "xg", 0) && reads("0x1p", "1", "p", 0));
    assert(reads("0x1p64", "1.844674407370955e+19", "", FE_INEXACT));

    _Decimal32 tagged = strtod32("nan(123456)", NULL), overlong = strtod32("nan(1234567)", NULL);
    assert(getpayloadd32(&tagged) == 123456 && getpayloadd32(&overlong) == 0);
}

static void ends_of_the_range(void) {
    assert(reads("1.0E-398", "1e-398", "", 0) && reads("1e384", "1.000000000000000e+384", "", 0));
    assert(reads("1e385", "inf", "", FE_OVERFLOW | FE_INEXACT));
    assert(reads("5e-399", "0e-398", "", FE_UNDERFLOW | FE_INEXACT));
    assert(reads("1e99999999999999999999999999", "inf", "", FE_OVERFLOW | FE_INEXACT));
    assert(reads("-1e-99999999999999999999999999", "-0e-398", "", FE_UNDERFLOW | FE_INEXACT));
    assert(reads("0x1p-99999999999999999999999", "0e-398", "", FE_UNDERFLOW | FE_INEXACT));
    assert(reads("0e99999999999999999999999999", "0e+369", "", 0));
}

static void a_million_digits(void) {
    enum { ZEROS = 1000000 };
    static char text[ZEROS + 64];
    memset(text, '0', ZEROS);
    memcpy(text, "10000000000000005", 17);
    strcpy(text + ZEROS, "1e-1000000");
    assert(reads(text, "1.000000000000001", "", FE_INEXACT));
    memset(text, '0', ZEROS);
    text[1] = '.';
    strcpy(text + ZEROS, "25e1000000");
    assert(reads(text, "25", "", 0));
}

static void formats(void) {
    assert(shows(1.20DD, "%a", "1.20") && shows(1.25DD, "%.1f", "1.2"));
    assert(shows(1e3DD, "%G", "1000"));
    assert(shows(9.99DD, "%.2a", "10") && shows(1234.5DD, "%.e", "1e+03"));
    fe_dec_setround(FE_DEC_UPWARD);
    assert(shows(0.001DD, "%.2f", "0.01") && shows(-0.001DD, "%.2f", "-0.00"));
    fe_dec_setround(FE_DEC_TONEAREST);

    char text[8];
    assert(strfromd128(text, sizeof text, "%a", DEC128_MAX) == 41 && strcmp(text, "9.99999") == 0);
    assert(strfromd32(text, sizeof text, "%A", 1.5e9DF) == 6 && strcmp(text, "1.5E+9") == 0);
    assert(strfromd32(NULL, 0, "%f", 1.DF) == 8);
    assert(strfromd32(text, sizeof text, "%s", 1.DF) < 0 && errno == EINVAL);
}

static void wide_text(void) {
    wchar_t text[64], *end;
    _Decimal32 rate = wcstod32(L" 0.12345650\u20ac", &end);
    assert(*end == 0x20ac && shows(wcstod64(L"-1.20e+3-1", &end), "%a", "-1.20e+3") && *end == '-');
    assert(swprintf(text, 64, L"%Ha %8.2DDf", rate, wcstod128(L"19.995", NULL)) == 18);
    assert(wcscmp(text, L"0.1234565    20.00") == 0);
    _Decimal64 price;
    assert(swscanf(text, L"%*Hf%Df", &price) == 1 && shows(price, "%a", "20.00"));
}

int main(void) {
    subject_sequences();
    ends_of_the_range();
    a_million_digits();
    formats();
    wide_text();
}

/* Wide streams, formats and numerals, within ASCII. */

#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <time.h>
#include <wchar.h>
#include <wctype.h>

static int same(const wchar_t *a, const wchar_t *b) { return a && wcscmp(a, b) == 0; }

static void streams(void) {
    FILE *file = tmpfile(), *bytes = tmpfile();
    wchar_t line[8];
    double rate;
    assert(fwide(file, 0) == 0 && fwprintf(file, L"%5.2f %ls\n", 1.5, L"rate") == 11);
    assert(fwide(file, -1) > 0 && fputc('x', bytes) == 'x' && fwide(bytes, 1) < 0);
    assert(fputws(L"one\ntwo", file) >= 0 && putwc('!', file) == '!');
    rewind(file);
    assert(fwscanf(file, L"%lf %7ls ", &rate, line) == 2 && rate == 1.5 && same(line, L"rate"));
    assert(getwc(file) == 'o' && ungetwc('O', file) == 'O' && ungetwc(WEOF, file) == WEOF);
    assert(same(fgetws(line, 8, file), L"One\n") && same(fgetws(line, 3, file), L"tw"));
    assert(same(fgetws(line, 8, file), L"o!") && !fgetws(line, 8, file) && feof(file));
    assert(fwscanf(file, L"%lf", &rate) == EOF);
}

static void formats(void) {
    static wchar_t text[20000];
    char word[8];
    int number, count;
    assert(swprintf(text, 99, L"%-4s|%3c|%#x|%.2ls", "ab", 'c', 255, L"wide") == 16);
    assert(same(text, L"ab  |  c|0xff|wi"));
    assert(swprintf(text, 4, L"%d", 123) == 3 && swprintf(text, 4, L"%d", 1234) < 0);
    assert(swprintf(text, 20000, L"%19999d", 7) == 19999 && same(text + 19997, L" 7"));
    assert(swscanf(L"0x1f, left", L"%i, %[a-l]%n", &number, word, &count) == 2);
    assert(number == 31 && word[2] == 'f' && word[3] == '\0' && count == 9);
    assert(swscanf(L"", L"%d", &number) == EOF && swscanf(L"x", L"%d", &number) == 0);

    struct tm date = {.tm_year = 124, .tm_mon = 1, .tm_mday = 29};
    assert(wcsftime(text, 12, L"%d %b %Y", &date) == 11 && same(text, L"29 Feb 2024"));
    assert(wcsftime(text, 11, L"%d %b %Y", &date) == 0);
}

static void numerals(void) {
    const wchar_t *sum = L"  -1.5e+2+0x1p-2+nan(1)", *none = L" +x";
    wchar_t *end, digits[200] = {0};
    assert(wcstod(sum, &end) == -150 && wcstof(end, &end) == 0.25 && end == sum + 16);
    assert(wcstold(end, &end) != 0 && *end == 0);
    assert(wcstol(none, &end, 10) == 0 && end == none && wcstoul(none, &end, 36) == 33);
    assert(wcstoimax(L"017\u0131", &end, 0) == 15 && *end == 0x131);
    wmemset(digits, '0', 198)[198] = '7';
    assert(wcstoll(digits, &end, 10) == 7 && end == digits + 199);
    assert(wcstoull(L"18446744073709551616", NULL, 10) == UINT64_MAX && errno == ERANGE);
}

static void strings(void) {
    wchar_t *list = wcsdup(L",a,,bc;"), *rest, key[4];
    assert(wcsspn(list, L"a,") == 4 && wcscspn(list, L"c") == 5 && !wcspbrk(list, L"xy"));
    assert(same(wcstok(list, L",", &rest), L"a") && same(wcstok(NULL, L",;", &rest), L"bc"));
    assert(!wcstok(NULL, L",", &rest) && !wcstok(NULL, L",", &rest));
    assert(wcsxfrm(key, L"abc", 4) == 3 && wcscoll(key, L"abd") < 0);
    assert(iswctype('f', wctype("xdigit")) && !iswctype('g', wctype("xdigit")));
    assert(iswctype('5', wctype("alnum")) && !wctype("vowel") && !wctrans("title"));
    assert(towctrans('a', wctrans("toupper")) == 'A' && towctrans('A', wctrans("tolower")) == 'a');
}

int main(void) {
    streams();
    formats();
    numerals();
    strings();
    return 0;
}

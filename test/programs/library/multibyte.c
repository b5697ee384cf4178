/* UTF-8, UTF-16 and wide strings.
 * dfpcc only: a cross build of glibc has no UTF-8 locale to load. */

#include <assert.h>
#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uchar.h>
#include <wchar.h>

static const char encoded[] = "a\xc3\xa9\xe2\x82\xac\xf0\x9f\x92\xb6";
static const wchar_t decoded[] = {'a', 0xe9, 0x20ac, 0x1f4b6, 0};

/* A width, a precision and a count are of characters, however many bytes those take. */
static void wide_formats(void) {
    wchar_t text[32], word[8], rest[8];
    char bytes[16];
    int count;
    assert(swprintf(text, 32, L"\u20ac%5.3ls|%-4.2s|%2lc%n", decoded, encoded, 0xe9, &count) == 14);
    assert(wcscmp(text, L"\u20ac  a\u00e9\u20ac|a\u00e9  | \u00e9") == 0 && count == 14);
    assert(swprintf(text, 5, L"%ls", decoded) == 4 && swprintf(text, 4, L"%ls", decoded) == -1);
    assert(swprintf(text, 32, L"%s", "\xff") == -1 && errno == EILSEQ);

    assert(swscanf(decoded, L"%l[a\u00e0-\u00ff]%n%ls", word, &count, rest) == 2 && count == 2);
    assert(wcscmp(word, L"a\u00e9") == 0 && wcscmp(rest, decoded + 2) == 0);
    assert(swscanf(decoded, L"%3s", bytes) == 1 && strcmp(bytes, "a\xc3\xa9\xe2\x82\xac") == 0);
    assert(sscanf(encoded, "%3ls", word) == 1 && wcscmp(word, L"a\u00e9\u20ac") == 0);
}

static void wide_streams(void) {
    FILE *file = tmpfile();
    wchar_t line[8];
    assert(fputws(decoded, file) >= 0 && ftell(file) == 10 && fputc(0xe2, file) == 0xe2);
    rewind(file);
    /* The two characters share their first byte, which the mismatch must leave unread. */
    assert(fwscanf(file, L"a\u00e8%lc", line) == 0 && fgetwc(file) == 0xe9);
    assert(ungetwc(0x1f4b6, file) == 0x1f4b6 && fgetws(line, 4, file) == line);
    assert(wcscmp(line, L"\U0001f4b6\u20ac\U0001f4b6") == 0);
    errno = 0;
    assert(fgetwc(file) == WEOF && errno == EILSEQ && ferror(file));
}

int main(void) {
    wchar_t wide[8];
    char bytes[16];
    assert(setlocale(LC_ALL, "C.UTF-8") && !setlocale(LC_ALL, "no such locale"));
    assert(strcmp(localeconv()->decimal_point, ".") == 0);
    assert(mbstowcs(wide, encoded, 8) == 4 && wcscmp(wide, decoded) == 0);
    assert(wcstombs(bytes, decoded, 16) == 10 && strcmp(bytes, encoded) == 0);
    assert(wcstombs(bytes, decoded, 5) == 3 && wcstombs(NULL, decoded, 0) == 10);
    assert(mblen("\xc0\x80", 2) == -1 && mblen("\xe0\x80\x80", 3) == -1);
    assert(mblen("\xed\xa0\x80", 3) == -1 && errno == EILSEQ);

    mbstate_t state = {0};
    assert(mbrtowc(wide, encoded + 3, 2, &state) == (size_t)-2 && !mbsinit(&state));
    assert(mbrtowc(wide, encoded + 5, 5, &state) == 1 && wide[0] == 0x20ac && mbsinit(&state));
    char16_t high, low;
    assert(mbrtoc16(&high, encoded + 6, 4, &state) == 4 && high == 0xd83d);
    assert(mbrtoc16(&low, "", 1, &state) == (size_t)-3 && low == 0xdcb6);
    state = (mbstate_t){0};
    assert(c16rtomb(bytes, high, &state) == 0 && c16rtomb(bytes, low, &state) == 4);
    assert(memcmp(bytes, encoded + 6, 4) == 0);

    assert(sprintf(bytes, "%5.4ls%lc", decoded, 0xe9) == 7);
    assert(strcmp(bytes, "  a\xc3\xa9\xc3\xa9") == 0);
    assert(sscanf(encoded, "%ls", wide) == 1 && wcscmp(wide, decoded) == 0);
    assert(wcslen(wcsncat(wide, decoded, 2)) == 6 && wcsrchr(wide, 'a') == wide + 4);
    assert(wcsstr(wide, decoded + 3) == wide + 3 && wcschr(wide, 'b') == NULL);
    wide_formats();
    wide_streams();
    return 0;
}

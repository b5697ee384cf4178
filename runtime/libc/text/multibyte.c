/* The other multibyte conversions, all in terms of mbrtowc and wcrtomb. Between the two halves of a
 * UTF-16 pair, a state's value holds one of them. */

#include "utf8.h"
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <uchar.h>
#include <wchar.h>

PUBLIC wint_t btowc(int character) { return (u32)character < 0x80 ? (wint_t)character : WEOF; }
PUBLIC int wctob(wint_t character) { return character < 0x80 ? (int)character : -1; }

PUBLIC int mbsinit(const mbstate_t *state) {
    return !state || (state->__missing == 0 && state->__value == 0);
}

PUBLIC size_t mbrlen(const char *bytes, size_t size, mbstate_t *state) {
    static mbstate_t own_state;
    return mbrtowc(NULL, bytes, size, state ? state : &own_state);
}

PUBLIC int mbtowc(wchar_t *result, const char *bytes, size_t size) {
    size_t length = mbrtowc(result, bytes, size, &(mbstate_t){0});
    return length == INCOMPLETE ? illegal_sequence() : length;
}

PUBLIC int mblen(const char *bytes, size_t size) { return mbtowc(NULL, bytes, size); }
PUBLIC int wctomb(char *bytes, wchar_t wide) { return bytes ? wcrtomb(bytes, wide, NULL) : 0; }

PUBLIC size_t mbsrtowcs(wchar_t *to, const char **from, size_t limit, mbstate_t *state) {
    const char *next = *from;
    size_t count = 0;
    for (; !to || count < limit; count++) {
        size_t length = mbrtowc(to ? to + count : NULL, next, MB_LEN_MAX, state);
        if (length == ILLEGAL) return ILLEGAL;
        next = length == 0 ? NULL : next + length;
        if (to) *from = next;
        if (!next) break;
    }
    return count;
}

PUBLIC size_t wcsrtombs(char *to, const wchar_t **from, size_t limit, mbstate_t *state) {
    size_t size = 0;
    for (const wchar_t *next = *from; !to || size < limit; next++) {
        char bytes[MB_LEN_MAX];
        size_t length = wcrtomb(bytes, *next, state);
        if (length == ILLEGAL) return ILLEGAL;
        if (to) {
            if (length > limit - size) break;
            memcpy(to + size, bytes, length);
            *from = *next ? next + 1 : NULL;
        }
        if (!*next) break;
        size += length;
    }
    return size;
}

PUBLIC size_t mbstowcs(wchar_t *to, const char *from, size_t limit) {
    return mbsrtowcs(to, &from, limit, &(mbstate_t){0});
}

PUBLIC size_t wcstombs(char *to, const wchar_t *from, size_t limit) {
    return wcsrtombs(to, &from, limit, NULL);
}

PUBLIC size_t mbrtoc32(char32_t *result, const char *bytes, size_t size, mbstate_t *state) {
    static mbstate_t own_state;
    return mbrtowc((wchar_t *)result, bytes, size, state ? state : &own_state);
}

PUBLIC size_t c32rtomb(char *bytes, char32_t character, mbstate_t *state) {
    return wcrtomb(bytes, character, state);
}

PUBLIC size_t mbrtoc16(char16_t *result, const char *bytes, size_t size, mbstate_t *state) {
    static mbstate_t own_state;
    if (!state) state = &own_state;
    wchar_t code = state->__value;
    size_t length = FROM_STATE;
    if (state->__missing == 0 && code != 0) {
        state->__value = 0;
    } else {
        length = mbrtowc(&code, bytes, size, state);
        if (length == ILLEGAL || length == INCOMPLETE) return length;
        if (code >= 0x10000) {
            state->__value = LOW_SURROGATES + code % SURROGATE_COUNT;
            code = HIGH_SURROGATES + (code - 0x10000) / SURROGATE_COUNT;
        }
    }
    if (result && bytes) *result = code;
    return length;
}

PUBLIC size_t c16rtomb(char *bytes, char16_t unit, mbstate_t *state) {
    static mbstate_t own_state;
    if (!state) state = &own_state;
    u32 high = state->__value, low = unit - LOW_SURROGATES;
    state->__value = 0;
    if (high && bytes) {
        if (low >= SURROGATE_COUNT) return illegal_sequence();
        return wcrtomb(bytes, 0x10000 + (high - HIGH_SURROGATES) * SURROGATE_COUNT + low, NULL);
    }
    bool is_high = unit >= HIGH_SURROGATES && unit < LOW_SURROGATES;
    if (!bytes || !is_high) return wcrtomb(bytes, unit, NULL);
    state->__value = unit;
    return 0;
}

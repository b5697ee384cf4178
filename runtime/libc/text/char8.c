/* C23's conversions to UTF-8, which is also the multibyte encoding. */

#include "utf8.h"
#include <limits.h>
#include <uchar.h>
#include <wchar.h>

/* Between calls, a state's value holds the bytes still to be given, the next one lowest. */
PUBLIC size_t mbrtoc8(char8_t *result, const char *bytes, size_t size, mbstate_t *state) {
    static mbstate_t own_state;
    if (!state) state = &own_state;
    size_t length = FROM_STATE;
    if (state->__missing != 0 || state->__value == 0) {
        wchar_t code = 0;
        char units[MB_LEN_MAX];
        length = mbrtowc(&code, bytes, size, state);
        if (length == ILLEGAL || length == INCOMPLETE) return length;
        state->__value = 0;
        for (size_t count = wcrtomb(units, code, NULL); count > 0;) {
            state->__value = state->__value << 8 | (byte)units[--count];
        }
    }
    if (result && bytes) *result = state->__value;
    state->__value >>= 8;
    return length;
}

PUBLIC size_t c8rtomb(char *bytes, char8_t unit, mbstate_t *state) {
    static mbstate_t own_state;
    if (!state) state = &own_state;
    if (!bytes) {
        *state = (mbstate_t){0};
        return 1;
    }
    wchar_t code;
    size_t length = mbrtowc(&code, (const char *)&unit, 1, state);
    return length == ILLEGAL ? ILLEGAL : length == INCOMPLETE ? 0 : wcrtomb(bytes, code, NULL);
}

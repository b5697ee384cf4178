/* One character to and from UTF-8. */

#include "utf8.h"
#include <wchar.h>

PUBLIC size_t wcrtomb(char *bytes, wchar_t character, mbstate_t *state) {
    (void)state;
    if (!bytes) return 1;
    int length = encoded_length(character);
    if (length == 0) return illegal_sequence();
    for (int index = length - 1; index > 0; index--, character >>= 6) {
        bytes[index] = 0x80 | (character & 0x3f);
    }
    bytes[0] = length == 1 ? character : 0xff00 >> length | character;
    return length;
}

PUBLIC size_t mbrtowc(wchar_t *result, const char *bytes, size_t size, mbstate_t *state) {
    static mbstate_t own_state;
    if (!state) state = &own_state;
    if (!bytes) return mbrtowc(NULL, "", 1, state);
    for (size_t used = 0; used < size;) {
        byte next = bytes[used++];
        if (state->__missing == 0) {
            if ((next >= 0x80 && next < 0xc2) || next > 0xf4) return illegal_sequence();
            state->__length = 1 + (next >= 0xc0) + (next >= 0xe0) + (next >= 0xf0);
            state->__missing = state->__length;
            state->__value = next < 0x80 ? next : next & 0x7f >> state->__length;
        } else if (next >> 6 == 2) {
            state->__value = state->__value << 6 | (next & 0x3f);
        } else {
            *state = (mbstate_t){0};
            return illegal_sequence();
        }
        if (--state->__missing > 0) continue;
        mbstate_t whole = *state;
        *state = (mbstate_t){0};
        if (encoded_length(whole.__value) != whole.__length) return illegal_sequence();
        if (result) *result = whole.__value;
        return whole.__value == 0 ? 0 : used;
    }
    return INCOMPLETE;
}

#include "../internal.h"
#include <bits/wide_numeral.h>
#include <stdlib.h>

/* A sign may only begin a numeral or its exponent, so that the copy for a term of a long sum stops
 * at that term. */
static bool may_continue(const wchar_t *first, size_t index) {
    wchar_t next = first[index];
    if (next != '+' && next != '-') {
        if (next == __decimal_point) return true;
        return digit_value(next) < 36 || next == '_' || next == '(' || next == ')';
    }
    return index == 0 || to_lower(first[index - 1]) == 'e' || to_lower(first[index - 1]) == 'p';
}

void __begin_numeral(struct __numeral *numeral, const wchar_t *text) {
    numeral->start = text;
    while (is_space(*text)) text++;
    numeral->first = text;
    size_t length = 0;
    while (may_continue(text, length)) length++;
    numeral->text = length < sizeof numeral->room ? numeral->room : malloc(length + 1);
    if (!numeral->text) {
        /* Nothing is converted, and errno says why. */
        numeral->text = numeral->room;
        length = 0;
    }
    for (size_t index = 0; index < length; index++) numeral->text[index] = text[index];
    numeral->text[length] = '\0';
}

void __end_numeral(struct __numeral *numeral, wchar_t **end) {
    size_t used = numeral->end - numeral->text;
    if (end) *end = (wchar_t *)(used > 0 ? numeral->first + used : numeral->start);
    if (numeral->text != numeral->room) free(numeral->text);
}

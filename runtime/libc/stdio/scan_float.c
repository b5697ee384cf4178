/* scanf's floating conversions collect an item's text and leave its value to the strtod family. */

#include "scan.h"
#include <bits/decimal_io.h>
#include <stdlib.h>
#include <string.h>

/* Linked only into a program that has decimal values. */
__attribute__((weak)) void __dfp_from_text(void *, int, const char *, char **);

/* Every digit can affect the rounding, so text that outgrows the stack's room moves to the heap. */
struct item {
    struct scanner *scanner;
    char *text, *allocated;
    size_t length, capacity;
};

static bool take(struct item *item) {
    if (item->length + 2 > item->capacity) {
        char *larger = malloc(2 * item->capacity);
        if (!larger) return false;
        memcpy(larger, item->text, item->length);
        free(item->allocated);
        item->text = item->allocated = larger;
        item->capacity *= 2;
    }
    item->text[item->length++] = advance(item->scanner);
    item->text[item->length] = '\0';
    return true;
}

static bool take_if(struct item *item, char wanted) {
    return to_lower(peek(item->scanner)) == wanted && take(item);
}

static bool take_word(struct item *item, const char *word) {
    while (*word && take_if(item, *word)) word++;
    return !*word;
}

static bool take_digits(struct item *item, int base) {
    size_t before = item->length;
    while (digit_value(peek(item->scanner)) < base && take(item)) continue;
    return item->length > before;
}

static void take_sign(struct item *item) {
    if (!take_if(item, '+')) take_if(item, '-');
}

static bool take_number(struct item *item) {
    take_sign(item);
    if (take_if(item, 'i')) {
        return take_word(item, "nf") && (!take_if(item, 'i') || take_word(item, "nity"));
    }
    if (take_if(item, 'n')) {
        if (!take_word(item, "an")) return false;
        if (!take_if(item, '(')) return true;
        while (take_digits(item, 36) || take_if(item, '_')) continue;
        return take_if(item, ')');
    }
    bool has_digits = take_if(item, '0');
    int base = has_digits && take_if(item, 'x') ? 16 : 10;
    has_digits = take_digits(item, base) || (has_digits && base == 10);
    if (take_if(item, __decimal_point) && take_digits(item, base)) has_digits = true;
    if (!has_digits || !take_if(item, base == 16 ? 'p' : 'e')) return has_digits;
    take_sign(item);
    return take_digits(item, 10);
}

static bool store(void *target, struct length length, const char *text) {
    switch (length.kind) {
    case PLAIN: *(float *)target = strtof(text, NULL); break;
    case LONG: *(double *)target = strtod(text, NULL); break;
    case LONG_DOUBLE: *(long double *)target = strtold(text, NULL); break;
    case DECIMAL:
        if (!__dfp_from_text) return false;
        __dfp_from_text(target, length.bytes, text, NULL);
        break;
    }
    return true;
}

bool __scan_float(struct scanner *scanner, struct length length, void *target) {
    char room[64];
    struct item item = {.scanner = scanner, .text = room, .capacity = sizeof room};
    bool matched = take_number(&item);
    if (matched && target) matched = store(target, length, item.text);
    if (item.allocated) free(item.allocated);
    return matched;
}

/* Character classes of the C locale, narrow and wide. Nothing outside ASCII is in any class. */

#include "../internal.h"
#include <ctype.h>
#include <wctype.h>

static inline bool is_between(unsigned character, unsigned first, unsigned last) {
    return character - first <= last - first;
}

static inline bool is_letter(int character) { return is_between(character | 32, 'a', 'z'); }

#define DEFINE_CLASS(name, test)                \
    PUBLIC int is##name(int c) { return test; } \
    PUBLIC int isw##name(wint_t c) { return test; }

DEFINE_CLASS(alnum, is_letter(c) || is_digit(c))
DEFINE_CLASS(alpha, is_letter(c))
DEFINE_CLASS(blank, c == ' ' || c == '\t')
DEFINE_CLASS(cntrl, is_between(c, 0, 31) || c == 127)
DEFINE_CLASS(digit, is_digit(c))
DEFINE_CLASS(graph, is_between(c, '!', '~'))
DEFINE_CLASS(lower, is_between(c, 'a', 'z'))
DEFINE_CLASS(print, is_between(c, ' ', '~'))
DEFINE_CLASS(punct, is_between(c, '!', '~') && !is_letter(c) && !is_digit(c))
DEFINE_CLASS(space, is_space(c))
DEFINE_CLASS(upper, is_between(c, 'A', 'Z'))
DEFINE_CLASS(xdigit, digit_value(c) < 16)

PUBLIC int isascii(int c) { return is_between(c, 0, 127); }
PUBLIC int toascii(int c) { return c & 127; }
PUBLIC int tolower(int c) { return to_lower(c); }
PUBLIC int toupper(int c) { return is_between(c, 'a', 'z') ? c - 32 : c; }
PUBLIC wint_t towlower(wint_t c) { return tolower(c); }
PUBLIC wint_t towupper(wint_t c) { return toupper(c); }

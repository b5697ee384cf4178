#include "bracket.h"
#include <regex.h>
#include <string.h>
#include <wctype.h>

/* An element is a byte, or else IS_CLASS or an error, negated. */
enum { IS_CLASS = -100 };

static int add_class(const char *start, size_t length, struct byte_set *set) {
    char name[sizeof "xdigit"] = "";
    wctype_t class = length < sizeof name ? wctype(memcpy(name, start, length)) : 0;
    if (!class) return -REG_ECTYPE;
    for (int value = 0; value < 128; value++) {
        if (iswctype(value, class)) add_byte(set, value);
    }
    return IS_CLASS;
}

static int read_element(const char **pattern, int rules, struct byte_set *set) {
    const char *text = *pattern;
    if (text[0] == '[' && text[1] && strchr(":.=", text[1])) {
        const char *end = text[2] ? strstr(text + 3, (char[]){text[1], ']', '\0'}) : NULL;
        if (!end) return -REG_EBRACK;
        *pattern = end + 2;
        if (text[1] == ':') return add_class(text + 2, end - text - 2, set);
        return end == text + 3 ? (byte)text[2] : -REG_ECOLLATE;
    }
    if (*text == '\\' && rules & BACKSLASH_QUOTES) text++;
    *pattern = text + 1;
    return *text ? (byte)*text : -REG_EBRACK;
}

int __read_bracket(const char **pattern, int rules, struct byte_set *set) {
    *set = (struct byte_set){{0}};
    bool negated = **pattern == '^' || (**pattern == '!' && rules & BANG_NEGATES);
    *pattern += negated;
    do {
        int first = read_element(pattern, rules, set), last = first;
        if (first < 0 && first != IS_CLASS) return -first;
        if (**pattern == '-' && (*pattern)[1] != ']' && first >= 0) {
            ++*pattern;
            last = read_element(pattern, rules, set);
            if (last < 0 && last != IS_CLASS) return -last;
            if (last < first && !(rules & BANG_NEGATES)) return REG_ERANGE;
        }
        for (; first >= 0 && first <= last; first++) add_byte(set, first);
    } while (**pattern != ']');
    ++*pattern;
    for (int upper = 'A'; upper <= 'Z' && rules & FOLDS_CASE; upper++) {
        if (!has_byte(set, upper) && !has_byte(set, to_lower(upper))) continue;
        add_byte(set, upper);
        add_byte(set, to_lower(upper));
    }
    if (negated && rules & NEGATION_SPARES_NEWLINE) add_byte(set, '\n');
    for (size_t word = 0; negated && word < LENGTH(set->words); word++) set->words[word] ^= ~0UL;
    return 0;
}

#include "bracket.h"
#include <fnmatch.h>
#include <regex.h>

/* Whether only the character itself can match it, and no wildcard. */
static bool is_protected(const char *name, const char *next, int flags) {
    bool by_names = flags & FNM_PATHNAME;
    if (*next == '.') return flags & FNM_PERIOD && (next == name || (by_names && next[-1] == '/'));
    return !*next || (*next == '/' && by_names);
}

/* Matches one character against what is next in the pattern, which is not a star. */
static bool matches_one(const char **pattern, byte character, bool protected, int flags) {
    int wanted = (byte)*(*pattern)++;
    if (wanted == '?') return !protected;
    if (wanted == '[') {
        struct byte_set set;
        const char *after = *pattern;
        int rules = BANG_NEGATES | (flags & FNM_CASEFOLD ? FOLDS_CASE : 0);
        if (!(flags & FNM_NOESCAPE)) rules |= BACKSLASH_QUOTES;
        int fault = __read_bracket(&after, rules, &set);
        if (fault == REG_EBRACK) return character == '[';
        *pattern = after;
        return !fault && !protected && has_byte(&set, character);
    }
    if (wanted == '\\' && !(flags & FNM_NOESCAPE)) wanted = (byte)*(*pattern)++;
    if (flags & FNM_CASEFOLD) return wanted && to_lower(wanted) == to_lower(character);
    return wanted && wanted == character;
}

/* After a mismatch only the last star need take more, since it can take what an earlier could. */
PUBLIC int fnmatch(const char *pattern, const char *name, int flags) {
    const char *next = name, *after_star = NULL, *taken = NULL;
    for (;;) {
        bool protected = is_protected(name, next, flags);
        if (*pattern == '*' && !(protected && *next == '.')) {
            after_star = ++pattern;
            taken = next;
        } else if (!*pattern && (!*next || (*next == '/' && flags & FNM_LEADING_DIR))) {
            return 0;
        } else if (*next && *pattern != '*' && matches_one(&pattern, *next, protected, flags)) {
            next++;
        } else if (after_star && !is_protected(name, taken, flags)) {
            pattern = after_star;
            next = ++taken;
        } else {
            return FNM_NOMATCH;
        }
    }
}

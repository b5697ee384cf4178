/* The functions that take a set of characters. */

#include "../internal.h"
#include <string.h>

/* The length of the longest prefix that is all inside, or all outside, the set. */
static size_t span(const char *text, const char *members, bool inside) {
    /* The terminator is on whichever side ends the span. */
    u64 set[4] = {!inside};
    for (const byte *next = (const byte *)members; *next; next++) {
        set[*next / 64] |= 1UL << *next % 64;
    }
    const byte *next = (const byte *)text;
    while ((set[*next / 64] >> *next % 64 & 1) == inside) next++;
    return (const char *)next - text;
}

PUBLIC size_t strspn(const char *text, const char *members) { return span(text, members, true); }
PUBLIC size_t strcspn(const char *text, const char *members) { return span(text, members, false); }

PUBLIC char *strpbrk(const char *text, const char *members) {
    text += span(text, members, false);
    return *text ? (char *)text : NULL;
}

static char *next_token(char *text, const char *separators, char **rest) {
    if (!text && !(text = *rest)) return NULL;
    text += span(text, separators, true);
    *rest = text + span(text, separators, false);
    if (**rest) *(*rest)++ = '\0';
    return *text ? text : NULL;
}

PUBLIC char *strtok_r(char *text, const char *separators, char **rest) {
    return next_token(text, separators, rest);
}

PUBLIC char *strtok(char *text, const char *separators) {
    static char *rest;
    return next_token(text, separators, &rest);
}

PUBLIC char *strsep(char **rest, const char *separators) {
    char *field = *rest;
    if (field && (*rest = strpbrk(field, separators))) *(*rest)++ = '\0';
    return field;
}

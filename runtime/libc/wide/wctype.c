/* Character classes and mappings by name. */

#include "../internal.h"
#include <string.h>
#include <wctype.h>

#define CLASS(name) {#name, isw##name}

static const struct {
    const char *name;
    int (*test)(wint_t);
} classes[] = {CLASS(alnum), CLASS(alpha), CLASS(blank), CLASS(cntrl), CLASS(digit), CLASS(graph),
               CLASS(lower), CLASS(print), CLASS(punct), CLASS(space), CLASS(upper), CLASS(xdigit)};

PUBLIC wctype_t wctype(const char *name) {
    wctype_t class = LENGTH(classes);
    while (class > 0 && strcmp(name, classes[class - 1].name) != 0) class--;
    return class;
}

PUBLIC int iswctype(wint_t character, wctype_t class) {
    return class > 0 && classes[class - 1].test(character);
}

/* A mapping is the address of one of these. */
static const int lowering, raising;

PUBLIC wctrans_t wctrans(const char *name) {
    if (strcmp(name, "tolower") == 0) return &lowering;
    return strcmp(name, "toupper") == 0 ? &raising : NULL;
}

PUBLIC wint_t towctrans(wint_t character, wctrans_t mapping) {
    if (mapping == &lowering) return towlower(character);
    return mapping == &raising ? towupper(character) : character;
}

/* A locale changes how numbers and money are written. In all else, each is the C locale, with
 * UTF-8 as its multibyte encoding. */

#ifndef LIBC_LOCALE_H
#define LIBC_LOCALE_H

#include "../stdio/format.h"
#include <locale.h>

enum { CATEGORIES = LC_ALL };

/* After the decimal point, every member has the value that means "not available". */
#define C_CONVENTIONS                                                      \
    {".", "", "", "", "", "", "", "", "", "",                              \
     CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, \
     CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX}

struct conventions {
    const char *name;
    struct lconv values;
};

struct __locale {
    const struct conventions *categories[CATEGORIES];
};

/* The first is C's. The last has no name. */
extern const struct conventions __conventions[];

/* What setlocale changes, and what is in force: that one, unless uselocale has chosen another. */
extern struct __locale __global_locale;
extern locale_t __current_locale;

/* Changes the categories in a mask of LC_*_MASK, or else changes nothing and returns false. */
bool __choose_locale(locale_t, int mask, const char *name);

/* Puts a locale in force, or brings its changes into force. */
void __use_locale(locale_t);

static inline const struct lconv *conventions_of(locale_t locale, int category) {
    return &locale->categories[category]->values;
}

/* Whether a separator stands before the last `count` digits of a whole number. */
static inline bool starts_group(const char *grouping, size_t count) {
    while (*grouping > 0 && *grouping != CHAR_MAX && count > (size_t)*grouping) {
        count -= *grouping;
        if (grouping[1]) grouping++;
    }
    return count > 0 && count == (size_t)*grouping && *grouping != CHAR_MAX;
}

bool __print_localized(struct printer *, va_list *);

#endif
